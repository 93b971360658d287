package dev.leadwise.recordings;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.wfdb.WfdbRecording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns what the user named into recordings, and recordings into names. */
public final class Inputs {
  /** The formats that {@code leadwise-formats} adds. */
  static final Set<String> OPTIONAL_EXTENSIONS =
      Set.of("xlsx", "mat", "parquet", "json", "bz2", "xz", "zst");

  private static final String PACKED = "(\\.(gz|zip|bz2|xz|zst))";
  private static final Pattern PACKED_TABLE =
      Pattern.compile("(?is)(.+)\\.(csv|tsv|txt|dat|log)" + PACKED);
  private static final Pattern RECORDING =
      Pattern.compile(
          "(?is).*(\\.(edf|bdf|rec|hea|csv|tsv|txt|xlsx?|mat|parquet)|"
              + PACKED
              + "|(ecg|acc)_stream\\.json)");
  private static final Pattern SIDE_FILE =
      Pattern.compile(
          "(?is)(\\.|~\\$).*|.*\\.beats\\.csv|(labels|subjects|periods|failures)\\.csv|(readme|licen[cs]e|notes|records|sha\\d*sums|md5sums)\\.txt");
  private static final Pattern ECG_WORD = Pattern.compile("(?i)(?<![a-z])e[ck]g(?![a-z])");

  private Inputs() {}

  /**
   * The recordings directly in a folder, by name, or the one that a path stands for. A WFDB record
   * may be named by its signal file, or with no extension.
   */
  public static List<Path> expand(Path input) throws IOException {
    if (!Files.isDirectory(input)) {
      Path header =
          input.resolveSibling((Files.exists(input) ? name(input) : input.getFileName()) + ".hea");
      boolean byHeader = !Files.exists(input) || Set.of("dat", "mat").contains(extension(input));
      return List.of(byHeader && Files.isRegularFile(header) ? header : input);
    }
    List<Path> found;
    try (Stream<Path> files = Files.list(input)) {
      found = files.filter(Inputs::isRecording).sorted().toList();
    }
    Set<String> parts =
        found.stream()
            .flatMap(path -> partsOf(path).filter(part -> !part.equals(fileName(path))))
            .collect(Collectors.toSet());
    List<Path> recordings = found.stream().filter(path -> !parts.contains(fileName(path))).toList();
    if (recordings.isEmpty()) {
      throw new InputException(
          "The folder holds no recording. Folders within it are not searched.");
    }
    return recordings;
  }

  /** The recording of that name in a folder, or null. */
  public static @Nullable Path named(Path folder, String name) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(path -> isRecording(path) && name(path).equals(name))
          .min(Comparator.naturalOrder())
          .orElse(null);
    }
  }

  /** The file's name without its extension, or without both of {@code .csv.gz}. */
  public static String name(Path recording) {
    String name = fileName(recording);
    Matcher packed = PACKED_TABLE.matcher(name);
    int dot = name.lastIndexOf('.');
    return packed.matches() ? packed.group(1) : dot > 0 ? name.substring(0, dot) : name;
  }

  /** In lower case and without the dot; empty if there is none. */
  static String extension(Path path) {
    String name = fileName(path);
    return name.lastIndexOf('.') > 0
        ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
        : "";
  }

  /** For {@code a.csv}, {@code a_acc.csv} or the like; for {@code a_ECG.txt}, {@code a_ACC.txt}. */
  static @Nullable Path accelerometerBeside(Path recording) {
    String name = name(recording);
    String ending = fileName(recording).substring(name.length());
    return Stream.of("acc", "ACC", "Acc")
        .flatMap(
            word ->
                Stream.of(
                    ECG_WORD.matcher(name).replaceAll(word),
                    name + "_" + word,
                    name + "." + word,
                    name + "-" + word))
        .filter(other -> !other.equals(name))
        .flatMap(other -> Stream.of(other + ending, other + ".csv"))
        .map(recording::resolveSibling)
        .filter(Files::isRegularFile)
        .findFirst()
        .orElse(null);
  }

  private static String fileName(Path path) {
    return String.valueOf(path.getFileName());
  }

  private static boolean isRecording(Path path) {
    return RECORDING.matcher(fileName(path)).matches()
        && !SIDE_FILE.matcher(fileName(path)).matches()
        && !Files.isDirectory(path);
  }

  /** The names of the files that belong to a recording, and are none themselves. */
  public static Stream<String> partsOf(Path recording) {
    Stream<String> parts = Stream.ofNullable(accelerometerBeside(recording)).map(Inputs::fileName);
    if (!extension(recording).equals("hea")) {
      return parts;
    }
    try {
      return Stream.concat(parts, WfdbRecording.namedFiles(recording).stream());
    } catch (IOException e) {
      // The header stays among the recordings, and its fault is reported when it is opened.
      return Stream.concat(parts, Stream.of(name(recording) + ".mat"));
    }
  }
}
