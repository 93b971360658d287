package dev.leadwise.recordings;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file that the file may not.
 *
 * @param rateHz of a table; NaN to take it from the file
 * @param accFile the accelerometer's own file; null to look for one beside the recording
 */
public record ReadOptions(double rateHz, @Nullable Path accFile) {
  public static final ReadOptions NONE = new ReadOptions(Double.NaN, null);
}
