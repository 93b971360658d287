package dev.leadwise.recordings.tracks;

import java.io.Closeable;
import java.io.IOException;

/** The stored numbers of one file's channels, read once from start to end. */
public interface Frames extends Closeable {
  /** How many samples each channel had when the file was opened. */
  long length();

  /** Puts the next {@code count} samples of each channel at the start of its array. */
  void read(double[][] channels, int count) throws IOException;
}
