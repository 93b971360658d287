package dev.leadwise.recordings.arrays;

import dev.leadwise.recordings.text.RowSource;

/** A table of binary numbers, which can also be read with no object for each row. */
public interface ArraySource extends RowSource {
  /** The number of rows. */
  long length();

  /** All columns, anew at each call. */
  ArraySamples samples();
}
