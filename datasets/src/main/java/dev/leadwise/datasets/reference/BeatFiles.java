package dev.leadwise.datasets.reference;

import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.text.Numbers;
import dev.leadwise.recordings.text.Rows;
import dev.leadwise.recordings.text.TextTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The reference beats that lie beside a recording. */
public final class BeatFiles {
  public static final String SUFFIX = ".beats.csv";

  private static final double MARKED_REACH_SECONDS = 0.25;

  private BeatFiles() {}

  /**
   * From {@code NAME.beats.csv}, or else from {@code NAME.atr} or {@code NAME.ii}; null with none.
   * Beside a table, the annotations still say where the beats are unmarked.
   */
  public static @Nullable ReferenceBeats beside(Path recording) throws IOException {
    String name = Inputs.name(recording);
    Path table = recording.resolveSibling(name + SUFFIX);
    Path annotations = recording.resolveSibling(name + ".atr");
    Path header = recording.resolveSibling(name + ".hea");
    Path waves = recording.resolveSibling(name + ".ii");
    ReferenceBeats annotated = null;
    if (Files.exists(header) && Files.exists(annotations)) {
      annotated = WfdbAnnotations.read(annotations, header);
    } else if (Files.exists(header) && Files.exists(waves)) {
      annotated = withoutEnds(WfdbAnnotations.read(waves, header).seconds());
    }
    return Files.exists(table)
        ? new ReferenceBeats(read(table), annotated == null ? List.of() : annotated.unmarked())
        : annotated;
  }

  /** LUDB's wave marks often leave out the first and the last beat of a record. */
  private static ReferenceBeats withoutEnds(double[] beats) {
    double first = beats.length == 0 ? 0 : beats[0] - MARKED_REACH_SECONDS;
    double last = beats.length == 0 ? 0 : beats[beats.length - 1] + MARKED_REACH_SECONDS;
    return new ReferenceBeats(
        beats,
        List.of(
            new ReferenceBeats.Span(Double.NEGATIVE_INFINITY, first),
            new ReferenceBeats.Span(last, Double.POSITIVE_INFINITY)));
  }

  /** Whether a file is a table of beat times, with at most a column of text beside them. */
  public static boolean holdsOnlyBeats(Path path) {
    try (Rows rows = new TextTable(path).open()) {
      List<String> header = rows.next();
      List<String> first = rows.next();
      return header != null
          && first != null
          && header.contains("time_s")
          && first.stream().filter(Numbers::isNumber).count() == 1;
    } catch (IOException e) {
      // It is tried as a recording, which reports what is wrong with it.
      return false;
    }
  }

  public static double[] read(Path path) throws IOException {
    SideTable table = new SideTable(path, "time_s");
    double[] seconds = new double[table.rows()];
    for (int row = 0; row < seconds.length; row++) {
      seconds[row] = table.number(row, "time_s");
    }
    return Arrays.stream(seconds).sorted().distinct().toArray();
  }

  public static void write(Path path, double[] seconds) throws IOException {
    Files.writeString(
        path,
        Arrays.stream(seconds)
            .mapToObj(s -> Text.number(s, 4) + "\n")
            .collect(Collectors.joining("", "time_s\n", "")));
  }
}
