package dev.leadwise.recordings.arrays;

import java.io.Closeable;
import java.io.IOException;

/** The samples of an array, read once along its longer side. */
public interface ArraySamples extends Closeable {

  /** Puts the next sample of each channel into the row, from that position on. */
  void next(double[] row, int from) throws IOException;

  @Override
  default void close() throws IOException {}
}
