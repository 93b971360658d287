package dev.leadwise.recordings.text;

import dev.leadwise.recordings.messages.Message;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table that can be read more than once. */
@FunctionalInterface
public interface RowSource {
  /** The label of a column that counts from 1970 on a local clock, and not in UTC. */
  String WALL_CLOCK = "wall clock";

  Rows open() throws IOException;

  /** Null if the headings and the rate are to be found in the rows. */
  default @Nullable StatedHeader header() {
    return null;
  }

  /** The zone in which the file's times since 1970 were taken; null if it states none. */
  default @Nullable ZoneId zone() {
    return null;
  }

  /** The files beside the table that describe it. */
  default List<Path> sidecars() {
    return List.of();
  }

  /** What was assumed or left out in making rows of the file. */
  default List<Message> warnings() {
    return List.of();
  }

  /** Why the file gives no rate, for the case that the table has no time column. */
  default String whyNoRate() {
    return "the table has no time column";
  }

  /** A second table in the same file, with a rate of its own; null if there is none. */
  default @Nullable RowSource accelerometer() {
    return null;
  }
}
