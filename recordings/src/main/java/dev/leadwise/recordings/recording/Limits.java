package dev.leadwise.recordings.recording;

/** Bounds on what a file may ask for, well above real use. */
public final class Limits {
  public static final int CHANNELS = 2048;
  public static final int VARIABLES = 512;
  public static final double RATE_HZ = 100_000;
  public static final int LINE_CHARACTERS = 1 << 20;
  public static final int LINE_CELLS = 1 << 18;
  public static final int LABEL_CHARACTERS = 200;
  public static final int GAP_DAYS = 7;
  public static final double GAP_SECONDS = GAP_DAYS * 86_400.0;

  private static final double LEAST_RATE_HZ = 1e-5;

  private Limits() {}

  public static void checkChannels(long count) throws InputException {
    if (count < 1) {
      throw new InputException("There are no channels.");
    }
    if (count > CHANNELS) {
      throw new InputException("The file has %d channels, and the limit is %d.", count, CHANNELS);
    }
  }

  public static void checkRate(double rateHz) throws InputException {
    if (!(rateHz >= LEAST_RATE_HZ && rateHz <= RATE_HZ)) {
      throw new InputException(
          "A sampling rate of %.6g Hz is outside the limits of %.5f to %.0f Hz.",
          rateHz, LEAST_RATE_HZ, RATE_HZ);
    }
  }

  public static void checkGap(double seconds) throws InputException {
    if (!(seconds <= GAP_SECONDS)) {
      throw new InputException(
          "The recording has a gap of %.4g days, and the limit is %d. Split it there.",
          seconds / 86_400, GAP_DAYS);
    }
  }
}
