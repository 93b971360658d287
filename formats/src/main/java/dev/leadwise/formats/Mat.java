package dev.leadwise.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.leadwise.recordings.arrays.ArraySamples;
import dev.leadwise.recordings.arrays.NumericArray;
import dev.leadwise.recordings.arrays.Variables;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.TableFormat;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.IntStream;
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
 * MATLAB files of level 5. Each numeric array is read along its longer side. The format stores one
 * column after another, so it cannot stream and is held in memory.
 */
public final class Mat implements TableFormat {
  private static final String FORMAT = "MAT";
  private static final int MOST_MEGABYTES = 96;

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
    if (!new String(header, ISO_8859_1).startsWith("MATLAB")) {
      throw new InputException(
          "This is no MAT file of level 5. Save it with MATLAB's -v7, or put its WFDB header beside it.");
    }
    return LibraryRows.guarded(FORMAT, () -> variables(path).table());
  }

  private static Variables variables(Path path) throws IOException {
    Variables variables = new Variables();
    try (Source source = Sources.openStreamingFile(path.toFile())) {
      MatFile file =
          Mat5.newReader(source)
              .setBufferAllocator(new Budget())
              .disableSubsystemProcessing()
              .readMat();
      for (MatFile.Entry entry : file.getEntries()) {
        add(entry.getName(), entry.getValue(), variables);
      }
    }
    return variables;
  }

  private static void add(String name, Array array, Variables variables) throws InputException {
    if (array instanceof Struct struct && struct.getNumElements() == 1) {
      for (String field : struct.getFieldNames()) {
        add(name + "." + field, struct.get(field), variables);
      }
    } else if (array instanceof Char rows && rows.getNumRows() <= Limits.CHANNELS) {
      variables.add(
          name,
          IntStream.range(0, rows.getNumRows()).mapToObj(row -> rows.getRow(row).strip()).toList());
    } else if (array instanceof Cell cells && cells.getNumElements() <= Limits.CHANNELS) {
      variables.add(
          name,
          IntStream.range(0, cells.getNumElements())
              .mapToObj(c -> cells.get(c) instanceof Char text ? text.getString().strip() : "")
              .toList());
    } else if (array instanceof Matrix matrix
        && !(array instanceof Sparse)
        && matrix.getNumElements() > 0) {
      if (matrix.getNumElements() == 1) {
        variables.add(name, matrix.getDouble(0));
      } else if (matrix.getNumDimensions() == 2) {
        variables.add(samples(name, matrix));
      } else {
        variables.leaveOut(name, "it has more than two dimensions");
      }
    }
  }

  private static NumericArray samples(String name, Matrix matrix) {
    boolean tall = matrix.getNumRows() >= matrix.getNumCols();
    int length = Math.max(matrix.getNumRows(), matrix.getNumCols());
    int channels = Math.min(matrix.getNumRows(), matrix.getNumCols());
    // Reads the last value now, so that a matrix shorter than it states fails inside the guard.
    matrix.getDouble(Math.multiplyExact(length, channels) - 1);
    return NumericArray.unlabelled(
        name,
        length,
        channels,
        () ->
            new ArraySamples() {
              private int sample;

              @Override
              public void next(double[] row, int from) {
                for (int c = 0; c < channels; c++) {
                  // The elements lie column after column.
                  row[from + c] =
                      matrix.getDouble(tall ? c * length + sample : sample * channels + c);
                }
                sample++;
              }
            });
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
