package dev.leadwise.recordings;

import dev.leadwise.recordings.edf.EdfRecording;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.table.TableRecording;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.TableFormat;
import dev.leadwise.recordings.text.TextTable;
import dev.leadwise.recordings.wfdb.WfdbRecording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ServiceLoader;

/** Opens a recording in whichever format it has. */
public final class Recordings {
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
      throw new InputException("%s: %s", path, e.getMessage());
    }
  }

  public static Recording open(Path path, ReadOptions options) throws IOException {
    Recording recording = openAlone(path, options);
    Path accFile = options.accFile() == null ? Inputs.accelerometerBeside(path) : options.accFile();
    if (accFile == null) {
      return recording;
    }
    Recording motion = null;
    try {
      // The user's rate is the ECG's, and says nothing of the accelerometer's.
      motion = openAlone(accFile, options.withRate(Double.NaN));
      return new JoinedRecording(recording, motion);
    } catch (IOException e) {
      recording.close();
      if (motion != null) {
        motion.close();
      }
      String cause =
          InputException.describe(e)
              .replace(
                  "Give it with --rate.",
                  "Add a time column, or a first line such as \"# Sample rate: 50 Hz\".");
      throw new InputException(
          "The accelerometer's file %s: %s%s",
          accFile.getFileName(),
          cause,
          options.accFile() == null ? " Move it away to go without it." : "");
    }
  }

  private static Recording openAlone(Path path, ReadOptions options) throws IOException {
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
    return new TableRecording(path, rows(path, extension), options);
  }

  private static RowSource rows(Path path, String extension) throws IOException {
    if (extension.equals("xls")) {
      throw new InputException(
          "Leadwise does not read Excel's old format. Save the file as xlsx or CSV.");
    }
    if (!Inputs.OPTIONAL_EXTENSIONS.contains(extension)) {
      return new TextTable(path);
    }
    for (TableFormat format : ServiceLoader.load(TableFormat.class)) {
      if (format.extensions().contains(extension)) {
        return format.rows(path);
      }
    }
    throw new InputException(
        "Reading .%s files needs leadwise-formats on the class path.", extension);
  }
}
