package dev.leadwise.datasets.download;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.leadwise.features.signal.Window;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Fetches a public set into {@code .downloads}, and lays it out as {@code train} reads it once all
 * of it is there.
 */
public record Installer(Mirror mirror, Path data) {
  /** The seconds of each noise record that training gets. The rest is held out for testing. */
  private static final int NOISE_SECONDS = 900;

  private static final Map<String, String> RHYTHMS =
      Map.of("N", "normal", "A", "af", "O", "other", "~", "noisy");

  /** Gives the set's folder. */
  public Path install(PublicSet set, DoubleConsumer progress) throws IOException {
    Map<String, String> sums = mirror.sums(set.project());
    sums.keySet().removeIf(set.files().negate());
    if (sums.keySet().stream().noneMatch(path -> path.endsWith(".hea"))) {
      throw new InputException(
          "The server lists none of the files of %s in %s.", set.name(), set.project());
    }
    Path downloads = Files.createDirectories(data.resolve(".downloads").resolve(set.project()));
    List<Path> files = new ArrayList<>();
    for (Map.Entry<String, String> sum : sums.entrySet()) {
      progress.accept((double) files.size() / sums.size());
      Path file = downloads.resolve(Path.of(sum.getKey()).getFileName());
      mirror.fetch(set.project() + "/" + sum.getKey(), sum.getValue(), file);
      files.add(file);
    }
    Path folder = Files.createDirectories(data.resolve(set.folder()));
    for (Path file : files) {
      if (file.endsWith(PublicSet.CHALLENGE_LABELS)) {
        writeLabels(file, files, folder.resolve("labels.csv"));
      } else if (set.name().equals("noise") && file.toString().endsWith(".hea")) {
        Files.writeString(
            folder.resolve(file.getFileName()),
            Pattern.compile("\\A(\\S+ \\d+ (\\d+)) \\d+")
                .matcher(Files.readString(file, ISO_8859_1))
                .replaceFirst(line -> "$1 " + NOISE_SECONDS * Long.parseLong(line.group(2))),
            ISO_8859_1);
      } else {
        Files.copy(file, folder.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    Files.write(
        folder.resolve("LICENCE.txt"),
        List.of(
            "From PhysioNet, " + set.project() + ", under the " + PublicSet.LICENCE + ". Cite:",
            set.citation(),
            PublicSet.PHYSIONET));
    return folder;
  }

  /** The Challenge gives each whole record one label, of which "noisy" is our artifact. */
  private static void writeLabels(Path reference, List<Path> files, Path labels)
      throws IOException {
    Set<Path> taken = Set.copyOf(files);
    List<String> rows = new ArrayList<>(List.of("record,channel,start_s,end_s,label,group"));
    for (String line : Files.readAllLines(reference)) {
      Matcher row = Pattern.compile("(?:.*/)?(A\\d+),([NAO~])\\s*").matcher(line);
      if (row.matches() && taken.contains(reference.resolveSibling(row.group(1) + ".hea"))) {
        long end =
            (long)
                    (double)
                        Recordings.read(
                            reference.resolveSibling(row.group(1) + ".hea"),
                            Recording::expectedSeconds)
                / Window.SEGMENT_SECONDS
                * Window.SEGMENT_SECONDS;
        if (end > 0) {
          rows.add(
              String.join(
                  ",",
                  row.group(1),
                  "ECG",
                  "0",
                  Long.toString(end),
                  row.group(2).equals("~") ? "artifact" : "clean",
                  RHYTHMS.get(row.group(2))));
        }
      }
    }
    Files.write(labels, rows);
  }
}
