package dev.leadwise.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.Rows;
import dev.leadwise.recordings.text.TableFormat;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/**
 * MATLAB files of level 5. The longest numeric arrays are the columns, along their longer side. The
 * format stores one column after another, so it cannot stream and is held in memory.
 */
public final class Mat implements TableFormat {
  private static final String FORMAT = "MAT";
  private static final int MOST_MEGABYTES = 96;
  private static final Pattern RATE =
      Pattern.compile(
          "(?i)fs|sr|s_?rate|s_?freq|rate|freq(uency)?|sampl(e|ing)_?(rate|freq(uency)?)(_?hz)?|fs_\\w+");
  private static final Pattern LABELS =
      Pattern.compile("(?i)(channel_?|lead_?|sig(nal)?_?)?(labels|names?)|channels|leads");

  /** One channel of an array. */
  private record Series(String name, Matrix matrix, int position) {
    String at(int row) {
      return Double.toString(
          matrix.getNumRows() >= matrix.getNumCols()
              ? matrix.getDouble(row, position)
              : matrix.getDouble(position, row));
    }
  }

  public Mat() {}

  @Override
  public Set<String> extensions() {
    return Set.of("mat");
  }

  @Override
  public RowSource rows(Path path) throws IOException {
    byte[] header;
    try (InputStream in = Files.newInputStream(path)) {
      header = in.readNBytes(10);
    }
    if (new String(header, ISO_8859_1).startsWith("MATLAB 7.3")
        || !new String(header, ISO_8859_1).startsWith("MATLAB")) {
      throw new InputException(
          "This is no MAT file of level 5. Save it with MATLAB's -v7, or put its WFDB header beside it.");
    }
    return LibraryRows.guarded(FORMAT, () -> table(variables(path)));
  }

  private static Map<String, Array> variables(Path path) throws IOException {
    Map<String, Array> variables = new LinkedHashMap<>();
    try (Source source = Sources.openStreamingFile(path.toFile())) {
      MatFile file =
          Mat5.newReader(source)
              .setBufferAllocator(new Budget())
              .disableSubsystemProcessing()
              .readMat();
      file.getEntries().forEach(entry -> flatten(entry.getName(), entry.getValue(), variables));
    }
    return variables;
  }

  private static void flatten(String name, Array array, Map<String, Array> variables) {
    if (array instanceof Struct struct && struct.getNumElements() == 1) {
      struct
          .getFieldNames()
          .forEach(
              field ->
                  flatten(
                      variables.containsKey(field) ? name + "_" + field : field,
                      struct.get(field),
                      variables));
    } else {
      variables.put(name, array);
    }
  }

  private static RowSource table(Map<String, Array> variables) throws InputException {
    Map<String, Matrix> matrices = new LinkedHashMap<>();
    variables.forEach(
        (name, array) -> {
          if (array instanceof Matrix matrix
              && !(array instanceof Sparse)
              && matrix.getNumDimensions() == 2
              && matrix.getNumElements() > 0) {
            matrices.put(name, matrix);
          }
        });
    ToIntFunction<Matrix> lengthOf = matrix -> Math.max(matrix.getNumRows(), matrix.getNumCols());
    int length = matrices.values().stream().mapToInt(lengthOf).max().orElse(0);
    List<List<String>> preamble = new ArrayList<>();
    List<Series> series = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (Map.Entry<String, Matrix> entry : matrices.entrySet()) {
      Matrix matrix = entry.getValue();
      if (matrix.getNumElements() == 1 && RATE.matcher(entry.getKey()).matches()) {
        preamble.add(List.of("Sample rate: " + Text.number(matrix.getDouble(0), 6) + " Hz"));
      } else if (lengthOf.applyAsInt(matrix) == length) {
        int count = matrix.getNumElements() / length;
        Limits.checkChannels((long) series.size() + count);
        List<String> labels = texts(variables, LABELS, count);
        IntStream.range(0, count)
            .forEach(
                c ->
                    series.add(
                        new Series(
                            count == 1
                                ? entry.getKey()
                                : labels.isEmpty() ? entry.getKey() + (c + 1) : labels.get(c),
                            matrix,
                            c)));
      } else if (lengthOf.applyAsInt(matrix) > length / 100) {
        warnings.add(
            "%s is left out: it is not as long as the longest array.".formatted(entry.getKey()));
      }
    }
    texts(variables, Pattern.compile("(?i)units?"), 1)
        .forEach(unit -> preamble.add(List.of("Unit: " + unit)));
    preamble.add(series.stream().map(Series::name).toList());
    return new RowSource() {
      @Override
      public Rows open() {
        Stream<List<String>> rows =
            IntStream.range(0, length)
                .mapToObj(row -> series.stream().map(s -> s.at(row)).toList());
        return new LibraryRows(FORMAT, Stream.concat(preamble.stream(), rows).iterator(), () -> {});
      }

      @Override
      public List<String> warnings() {
        return warnings;
      }
    };
  }

  /** The strings of the first variable with such a name that has that many; otherwise none. */
  private static List<String> texts(Map<String, Array> variables, Pattern name, int count) {
    for (Map.Entry<String, Array> entry : variables.entrySet()) {
      if (name.matcher(entry.getKey()).matches()) {
        if (entry.getValue() instanceof Char rows && rows.getNumRows() == count) {
          return IntStream.range(0, count).mapToObj(row -> rows.getRow(row).strip()).toList();
        }
        if (entry.getValue() instanceof Cell cells && cells.getNumElements() == count) {
          return IntStream.range(0, count)
              .mapToObj(c -> cells.get(c) instanceof Char text ? text.getString().strip() : "")
              .toList();
        }
      }
    }
    return List.of();
  }

  /** Refuses to allocate beyond the limit, whatever sizes the file states. */
  private static final class Budget implements BufferAllocator {
    private long used;

    @Override
    public ByteBuffer allocate(int bytes) {
      used += bytes;
      if (used > (long) MOST_MEGABYTES << 20) {
        throw new UncheckedIOException(
            new InputException(
                "A MAT file is held in memory, and this one is over the limit of %d MB. Save it as EDF, CSV or Parquet.",
                MOST_MEGABYTES));
      }
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
