package dev.leadwise.recordings.bids;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.roles.ChannelLabels;
import dev.leadwise.recordings.roles.Units;
import dev.leadwise.recordings.text.JsonSidecar;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.Rows;
import dev.leadwise.recordings.text.StatedHeader;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A physiological recording of the Brain Imaging Data Structure: a table with no heading, whose
 * rate and columns are in a JSON sidecar.
 */
public final class Bids {
  private static final Pattern TABLE = Pattern.compile("(?s)(.+)_physio\\.tsv(\\.gz)?");
  private static final String SIDECAR_ENDING = "physio.json";
  private static final String ROOT_FILE = "dataset_description.json";

  /** The data type's folder, the session's, the subject's and the root. */
  private static final int MOST_LEVELS = 4;

  private static final Pattern SAYS_ECG = Pattern.compile("(?i)\\be[ck]g|electrocardio");
  private static final Pattern SAYS_PULSE = Pattern.compile("(?i)pulse|\\bppg|pleth|oxim");
  private static final String PULSE = "pulse wave";

  private record Described(
      RowSource table, @Override @Nullable StatedHeader header, @Override List<Path> sidecars)
      implements RowSource {
    @Override
    public Rows open() throws IOException {
      return table.open();
    }

    @Override
    public String whyNoRate() {
      return header == null
          ? "the table has no _physio.json sidecar"
          : "the sidecar has no SamplingFrequency";
    }
  }

  private Bids() {}

  /** The names of the sidecars in the table's own folder; none for any other file. */
  public static Stream<String> partsOf(Path table) {
    Matcher name = TABLE.matcher(String.valueOf(table.getFileName()));
    try {
      return name.matches()
          ? sidecarsIn(folderOf(table), name.group(1)).stream()
              .map(file -> String.valueOf(file.getFileName()))
          : Stream.empty();
    } catch (IOException e) {
      // The fault is reported when the table is opened.
      return Stream.empty();
    }
  }

  /** The table with what its sidecars say, or as it is if its name is not that of BIDS. */
  public static RowSource described(Path path, RowSource table) throws IOException {
    Matcher name = TABLE.matcher(String.valueOf(path.getFileName()));
    if (!name.matches()) {
      return table;
    }
    List<Path> sidecars = sidecars(path, name.group(1));
    if (sidecars.isEmpty()) {
      return new Described(table, null, sidecars);
    }
    ObjectNode keys = JsonNodeFactory.instance.objectNode();
    for (Path sidecar : sidecars) {
      keys.setAll((ObjectNode) JsonSidecar.read(sidecar));
    }
    JsonNode names = keys.path("Columns");
    if (!names.isArray() || names.isEmpty()) {
      throw new InputException(
          "%s has no list of Columns.", sidecars.get(sidecars.size() - 1).getFileName());
    }
    Limits.checkChannels(names.size());
    List<StatedHeader.Column> columns = new ArrayList<>();
    names.forEach(column -> columns.add(column(column.asText(), keys.path(column.asText()))));
    double rateHz = keys.path("SamplingFrequency").asDouble(Double.NaN);
    return new Described(table, new StatedHeader(columns, rateHz), sidecars);
  }

  /**
   * A data set may state keys once for many tables, in a folder above them. The nearest come last.
   */
  private static List<Path> sidecars(Path table, String entities) throws IOException {
    List<Path> folders =
        Stream.iterate(folderOf(table), Objects::nonNull, Path::getParent)
            .limit(MOST_LEVELS)
            .toList();
    int root =
        IntStream.range(0, folders.size())
            .filter(level -> Files.isRegularFile(folders.get(level).resolve(ROOT_FILE)))
            .findFirst()
            .orElse(0);
    List<Path> sidecars = new ArrayList<>();
    for (int level = root; level >= 0; level--) {
      sidecars.addAll(sidecarsIn(folders.get(level), entities));
    }
    return sidecars;
  }

  private static Path folderOf(Path table) {
    return requireNonNull(table.toAbsolutePath().normalize().getParent());
  }

  /** A sidecar applies if the table's name has all of its entities, such as {@code task-rest}. */
  private static List<Path> sidecarsIn(Path folder, String entities) throws IOException {
    List<String> own = List.of((entities + "_" + SIDECAR_ENDING).split("_", -1));
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*" + SIDECAR_ENDING)) {
      for (Path file : files) {
        if (own.containsAll(List.of(String.valueOf(file.getFileName()).split("_", -1)))) {
          found.add(file);
        }
      }
    }
    found.sort(
        Comparator.<Path>comparingInt(file -> file.toString().length())
            .thenComparing(Comparator.naturalOrder()));
    return found;
  }

  private static StatedHeader.Column column(String name, JsonNode about) {
    String label = Text.label(name);
    String unit = Text.excerpt(about.path("Units").asText());
    return new StatedHeader.Column(label, unit, signalType(label, unit, about));
  }

  /**
   * BIDS defines "cardiac" as a pulse measurement, but many data sets keep their ECG there. So a
   * column whose name settles nothing goes by its description.
   */
  private static String signalType(String label, String unit, JsonNode about) {
    String measure = Text.label(about.path("MeasureType").asText());
    if (ChannelLabels.namesSignal(label)
        || !ChannelLabels.mayBeEcg(label)
        || ChannelLabels.namesTime(label)) {
      return "";
    }
    if (ChannelLabels.namesSignal(measure) || !ChannelLabels.mayBeEcg(measure)) {
      return measure;
    }
    String description = about.path("LongName").asText() + " " + about.path("Description").asText();
    if (SAYS_ECG.matcher(description).find()) {
      return "ECG";
    }
    boolean inEcgUnits = Units.microvolts(unit) <= Units.microvolts("mV");
    boolean cardiac = ChannelLabels.wordsOf(label).startsWith("cardiac");
    return SAYS_PULSE.matcher(description).find() || (cardiac && !inEcgUnits) ? PULSE : "";
  }
}
