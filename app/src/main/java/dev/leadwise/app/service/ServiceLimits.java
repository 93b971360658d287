package dev.leadwise.app.service;

import java.time.Duration;

/**
 * The limits that an operator can set.
 *
 * @param threads how many segments are judged at once
 * @param requests how many may be at work or waiting
 * @param memoryBytes what streams and the signals of requests may hold together
 */
public record ServiceLimits(
    int threads, int streams, int requests, long uploadBytes, Duration idle, long memoryBytes) {
  public static final int STREAMS = 1000;
  public static final int REQUESTS = 32;
  public static final int UPLOAD_MEGABYTES = 2048;
  public static final int IDLE_SECONDS = 60;

  static final int SIGNALS_BYTES = 32 << 20;
  static final int MESSAGE_BYTES = 1 << 20;
  static final int CHANNELS = 64;
  static final double RATE_HZ = 16_384;
  static final int RECORDING_DAYS = 31;

  /** The rest of the heap is for the work itself. */
  public static long shareOfHeap() {
    return Runtime.getRuntime().maxMemory() / 2;
  }
}
