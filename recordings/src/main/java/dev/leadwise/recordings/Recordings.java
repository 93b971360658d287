package dev.leadwise.recordings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.leadwise.recordings.arrays.NumPy;
import dev.leadwise.recordings.bids.Bids;
import dev.leadwise.recordings.edf.EdfRecording;
import dev.leadwise.recordings.ishne.Ishne;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.table.LabChartBlocks;
import dev.leadwise.recordings.table.TableRecording;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.TableFormat;
import dev.leadwise.recordings.text.TextTable;
import dev.leadwise.recordings.unisens.Unisens;
import dev.leadwise.recordings.wav.Hexoskin;
import dev.leadwise.recordings.wav.Wav;
import dev.leadwise.recordings.wfdb.WfdbRecording;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ServiceLoader;
import java.util.regex.Pattern;

/** Opens a recording in whichever format it has. */
public final class Recordings {
  private static final int HEAD_BYTES = 4096;

  /** Two lines that each start an object. One alone may be the header of a table. */
  private static final Pattern JSON_LINES = Pattern.compile("\\{ ?\"[^\n]*+(\n\\s*+\\{|$)");

  /** Something that is done with an open recording. */
  @FunctionalInterface
  public interface Use<T> {
    T apply(Recording recording) throws IOException;
  }

  private Recordings() {}

  /** Opens, uses and closes one recording of many. A fault in it is reported with its path. */
  public static <T> T read(Path path, Use<T> use) throws IOException {
    return read(path, ReadOptions.NONE, use);
  }

  public static <T> T read(Path path, ReadOptions options, Use<T> use) throws IOException {
    try (Recording recording = open(path, options)) {
      return use.apply(recording);
    } catch (InputException e) {
      throw InputException.reworded(e, "%s: %s", path, InputException.messageOf(e));
    }
  }

  public static Recording open(Path path, ReadOptions options) throws IOException {
    Path accFile =
        options.accFile() == null && Files.isRegularFile(path)
            ? AccelerometerFile.beside(path)
            : options.accFile();
    Recording recording = openAlone(path, options.withAccFile(accFile));
    if (accFile == null) {
      return recording;
    }
    Recording motion = null;
    try {
      // The user's rate is the ECG's, and says nothing of the accelerometer's.
      motion = openAlone(accFile, options.withRate(Double.NaN).withAccFile(accFile));
      return new JoinedRecording(recording, motion);
    } catch (IOException e) {
      recording.close();
      if (motion != null) {
        motion.close();
      }
      Message cause = InputException.messageOf(e);
      if (cause.settings().contains(Setting.RATE)) {
        cause =
            cause.withAdvice(
                "Add a time column, or a first line such as \"# Sample rate: 50 Hz\".");
      }
      throw InputException.reworded(
          e,
          "The accelerometer's file %s: %s%s",
          accFile.getFileName(),
          cause,
          options.accFile() == null ? " Move it away to go without it." : "");
    }
  }

  /** Without the accelerometer's own file, which {@link #open} looks for. */
  public static Recording openAlone(Path path, ReadOptions options) throws IOException {
    if (!Files.exists(path)) {
      throw new InputException("There is no such file.");
    }
    if (!Files.isRegularFile(path)) {
      throw new InputException("This is not a file.");
    }
    if (Files.size(path) == 0) {
      throw new InputException("The file is empty.");
    }
    String extension = Inputs.extension(path);
    if (extension.equals("hea")) {
      return new WfdbRecording(path);
    }
    if (extension.equals("edf") || extension.equals("bdf") || EdfRecording.startsAsEdf(path)) {
      return EdfRecording.open(path);
    }
    if (Unisens.isXml(path)) {
      return Unisens.open(path, options.zone());
    }
    if (Ishne.startsAsIshne(path)) {
      return Ishne.open(path);
    }
    String head;
    try (InputStream in = Files.newInputStream(path)) {
      head = new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
    }
    UnreadFormat.refuse(extension, head);
    if (extension.equals("wav")) {
      return Hexoskin.isExport(path)
          ? Hexoskin.open(path, options.zone())
          : Wav.open(path, Inputs.stem(path));
    }
    boolean json = !extension.equals("json") && isJsonLines(head);
    RowSource rows = rows(path, json ? "jsonl" : extension);
    if (rows instanceof TextTable && LabChartBlocks.startsAsLabChart(rows)) {
      return LabChartBlocks.open(path, rows, options);
    }
    TableRecording table = new TableRecording(path, rows, options);
    RowSource motion = options.accFile() == null ? rows.accelerometer() : null;
    return motion == null ? table : withOwnAccelerometer(table, motion, options);
  }

  /** Whether text that starts so has a JSON object on each line. */
  public static boolean isJsonLines(String head) {
    return JSON_LINES.matcher(head).lookingAt();
  }

  /**
   * Adds the accelerometer from the same file. If that cannot be read, the ECG is kept, with a
   * warning.
   */
  private static Recording withOwnAccelerometer(
      TableRecording table, RowSource rows, ReadOptions options) throws IOException {
    Recording motion = null;
    try {
      motion = new TableRecording(table.files().get(0), rows, options.withRate(Double.NaN));
      return new JoinedRecording(table, motion);
    } catch (InputException e) {
      if (motion != null) {
        motion.close();
      }
      table.warn(
          Message.of(
              "The accelerometer is left out. %s", InputException.messageOf(e).withoutAdvice()));
      return table;
    }
  }

  private static RowSource rows(Path path, String extension) throws IOException {
    if (extension.equals("npy")) {
      return NumPy.array(path);
    }
    if (extension.equals("npz")) {
      return NumPy.archive(path);
    }
    if (!Inputs.OPTIONAL_EXTENSIONS.contains(extension)) {
      return Bids.described(path, new TextTable(path));
    }
    for (TableFormat format : ServiceLoader.load(TableFormat.class)) {
      if (format.extensions().contains(extension)) {
        return format.rows(path);
      }
    }
    throw new InputException(
        "Reading %s files needs leadwise-formats on the class path.",
        extension.contains("json") ? "JSON" : "." + extension);
  }
}
