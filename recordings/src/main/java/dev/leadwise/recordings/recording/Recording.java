package dev.leadwise.recordings.recording;

import dev.leadwise.recordings.messages.Message;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Channels that start together, read once from start to end. Sample i of a channel is at {@code i /
 * rateHz} seconds: a gap is filled with missing samples. Not thread-safe.
 */
public interface Recording extends Closeable {
  /** The date of a clock that has none, as in EDF+. */
  LocalDate UNKNOWN_DATE = LocalDate.of(1985, 1, 1);

  List<Channel> channels();

  /** The time of the first sample on the recording's own clock, where it has one. */
  @Nullable LocalDateTime start();

  /**
   * The reading at the first sample of a clock that counts elapsed time, such as a device's uptime.
   */
  default double originSeconds() {
    return 0;
  }

  /** The files that it is read from. */
  List<Path> files();

  /** What was repaired or assumed so far. */
  List<Message> warnings();

  /** The length as far as it is known before reading, for showing progress. */
  double expectedSeconds();

  /** Passes on the next short stretch of all channels, in the file's units; false at the end. */
  boolean readNext(SampleSink sink) throws IOException;
}
