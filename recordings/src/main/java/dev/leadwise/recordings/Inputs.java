package dev.leadwise.recordings;

import dev.leadwise.recordings.bids.Bids;
import dev.leadwise.recordings.ishne.Ishne;
import dev.leadwise.recordings.recording.FileNames;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.unisens.Unisens;
import dev.leadwise.recordings.wav.Hexoskin;
import dev.leadwise.recordings.wfdb.WfdbRecording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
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
      Set.of("xlsx", "mat", "parquet", "json", "jsonl", "ndjson", "bz2", "xz", "zst");

  private static final String PACKED = "(\\.(gz|zip|bz2|xz|zst))";
  private static final Pattern PACKED_TABLE =
      Pattern.compile("(?is)(.+)\\.(csv|tsv|txt|dat|log)" + PACKED);
  private static final Pattern RECORDING =
      Pattern.compile(
          "(?is).*(\\.(edf|bdf|rec|hea|csv|tsv|txt|xlsx?|mat|parquet|wav|np[yz]|jsonl|ndjson|ecg|acq|atc|dcm|vhdr|h5|hdf5)|"
              + PACKED
              + "|(ecg|acc)_stream\\.json)|unisens\\.xml");
  private static final Pattern SIDE_FILE =
      Pattern.compile(
          "(?is)(\\.|~\\$).*|.*\\.beats\\.csv|(labels|subjects|periods|failures)\\.csv|(readme|licen[cs]e|notes|records|sha\\d*sums|md5sums)\\.txt");

  /** What Polar Sensor Logger writes beside an ECG. */
  private static final Pattern POLAR_SIDE_FILE =
      Pattern.compile("(?s)Polar_.*_(HR|RR|PPI|PPG|GYRO|MAGN)\\.txt|MARKER_[\\d_]+\\.txt");

  /**
   * Files with these are refused with advice, unless an export of the same name lies beside them.
   */
  private static final Set<String> UNREAD_EXTENSIONS =
      Set.of("acq", "atc", "dcm", "vhdr", "h5", "hdf5");

  private Inputs() {}

  /**
   * The recordings directly in a folder, by name, or the one that a path stands for. A WFDB record
   * may be named by its signal file, or with no extension, and a Unisens folder by one of its
   * binary files.
   */
  public static List<Path> expand(Path input) throws IOException {
    if (!Files.isDirectory(input)) {
      Path unisens = extension(input).equals("bin") ? Unisens.xmlListing(input) : null;
      if (unisens != null) {
        return List.of(unisens);
      }
      Path header =
          input.resolveSibling((Files.exists(input) ? stem(input) : input.getFileName()) + ".hea");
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
    Set<String> readable =
        found.stream()
            .filter(path -> !isUnread(path))
            .map(Inputs::stem)
            .collect(Collectors.toSet());
    List<Path> recordings =
        found.stream()
            .filter(path -> !parts.contains(fileName(path)))
            .filter(path -> !isUnread(path) || !readable.contains(stem(path)))
            .toList();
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
          .min(Comparator.comparing(Inputs::isUnread).thenComparing(Comparator.naturalOrder()))
          .orElse(null);
    }
  }

  /**
   * The file's name without its extension, or without both of {@code .csv.gz}. The files of
   * Hexoskin and of Unisens have the same names in every export, so those go by their folder's.
   */
  public static String name(Path recording) {
    Path folder = recording.toAbsolutePath().normalize().getParent();
    return ((Hexoskin.isFirstLead(recording) && recording.getParent() != null)
                || Unisens.isXml(recording))
            && folder != null
            && folder.getFileName() != null
        ? fileName(folder)
        : stem(recording);
  }

  /**
   * The name of a recording that someone has written as a file's name or path. Other text stays as
   * it is.
   */
  public static String nameIn(String text) {
    String file = text.substring(Math.max(text.lastIndexOf('/'), text.lastIndexOf('\\')) + 1);
    return RECORDING.matcher(file).matches() || file.endsWith(".dat") ? stem(file) : file;
  }

  static String stem(Path recording) {
    return stem(fileName(recording));
  }

  private static String stem(String name) {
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

  private static String fileName(Path path) {
    return String.valueOf(path.getFileName());
  }

  private static boolean isRecording(Path path) {
    return RECORDING.matcher(fileName(path)).matches()
        && !SIDE_FILE.matcher(fileName(path)).matches()
        && !POLAR_SIDE_FILE.matcher(fileName(path)).matches()
        && !Hexoskin.isSideFile(path)
        && !isWfdbAnnotation(path)
        && !Files.isDirectory(path);
  }

  /** Several WFDB databases give their annotations the extension of ISHNE. */
  private static boolean isWfdbAnnotation(Path path) {
    return extension(path).equals("ecg")
        && Files.exists(path.resolveSibling(stem(path) + ".hea"))
        && !Ishne.startsAsIshne(path);
  }

  private static boolean isUnread(Path path) {
    return UNREAD_EXTENSIONS.contains(extension(path));
  }

  /**
   * The names of the other files that belong to a recording, such as a WFDB record's signal file.
   */
  public static Stream<String> partsOf(Path recording) {
    return namedParts(recording).map(name -> storedName(recording, name));
  }

  /** A header may spell a name in another letter case than the folder does. */
  private static String storedName(Path recording, String name) {
    try {
      String stored = fileName(FileNames.asStored(recording.resolveSibling(name)));
      return stored.equalsIgnoreCase(name) ? stored : name;
    } catch (InvalidPathException e) {
      return name;
    }
  }

  private static Stream<String> namedParts(Path recording) {
    Stream<String> parts =
        Stream.of(
                Stream.ofNullable(AccelerometerFile.beside(recording)).map(Inputs::fileName),
                Hexoskin.partsOf(recording),
                Unisens.partsOf(recording),
                Bids.partsOf(recording))
            .flatMap(names -> names);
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
