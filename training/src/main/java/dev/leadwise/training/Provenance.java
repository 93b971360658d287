package dev.leadwise.training;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.models.Model;
import dev.leadwise.models.ModelFile;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.files.Sha256;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.reports.coverage.Estimate;
import dev.leadwise.reports.results.Version;
import dev.leadwise.training.checks.SafetyChecks;
import dev.leadwise.training.evaluation.Comparison;
import dev.leadwise.training.examples.Example;
import dev.leadwise.training.examples.LabelCounts;
import dev.leadwise.training.stages.StageStore;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.tribuo.Tribuo;

/**
 * Where a model came from. It holds no clock time and no path, so that a rerun gives the same file.
 *
 * @param parent null for a model that starts from none
 * @param stages those that made it, in order
 * @param c with {@code gamma}, the grid's choice
 * @param heldOut the figures on subjects that were held out
 * @param verdict what the comparison, the checks and any precision target come to, for a person
 * @param notes what was assumed, and how the thresholds were set
 */
public record Provenance(
    Recipe recipe,
    long seed,
    @Nullable Parent parent,
    List<StageStore.Stage> stages,
    List<Source> sets,
    @JsonProperty("census") LabelCounts labelCounts,
    Counts labelled,
    Counts fitted,
    double c,
    double gamma,
    Map<String, Estimate> heldOut,
    Comparison comparison,
    SafetyChecks checks,
    List<String> verdict,
    List<String> notes,
    Map<String, String> versions) {
  /**
   * A folder of training data.
   *
   * @param recordings the start of the SHA-256 of each one's samples, by name
   * @param labels the SHA-256 of its {@code labels.csv}, if it has one
   * @param beats a hash of all reference beats
   * @param subjects a hash of whose each recording is
   */
  public record Source(
      String name,
      Map<String, String> recordings,
      List<String> labels,
      String beats,
      String subjects) {}

  Provenance withVerdict(List<String> other) {
    return new Provenance(
        recipe,
        seed,
        parent,
        stages,
        sets,
        labelCounts,
        labelled,
        fitted,
        c,
        gamma,
        heldOut,
        comparison,
        checks,
        other,
        notes,
        versions);
  }

  /** The model that a stage started from. */
  public record Parent(String name, String sha256) {}

  public record Counts(long subjects, long clean, long artifact) {
    static Counts of(List<Example> examples) {
      long clean = examples.stream().filter(Example::clean).count();
      return new Counts(
          examples.stream()
              .filter(e -> e.origin() != null)
              .map(Example::subject)
              .distinct()
              .count(),
          clean,
          examples.size() - clean);
    }
  }

  static Source source(String name, List<ReferenceSet.Member> members, ReadOptions reading)
      throws IOException {
    Map<String, String> hashes = new TreeMap<>();
    Set<Path> labelFiles = new TreeSet<>();
    List<Object> beats = new ArrayList<>();
    for (ReferenceSet.Member member : members) {
      hashes.put(member.name(), hash(member.path(), reading));
      labelFiles.add(member.path().resolveSibling("labels.csv"));
      beats.add(String.valueOf(member.beats() == null ? null : StageStore.hash(member.beats())));
    }
    List<String> labels = new ArrayList<>();
    for (Path file : labelFiles) {
      if (Files.exists(file)) {
        labels.add(Sha256.of(file));
      }
    }
    return new Source(
        name,
        hashes,
        labels,
        StageStore.hash(beats),
        StageStore.hash(members.stream().map(ReferenceSet.Member::subject).toList()));
  }

  private static String hash(Path recording, ReadOptions reading) throws IOException {
    List<Path> files = Recordings.read(recording, reading, Recording::files);
    // A WFDB header holds no samples; its first signal file does.
    boolean header =
        files.size() > 1 && recording.toString().toLowerCase(Locale.ROOT).endsWith(".hea");
    return Sha256.of(files.get(header ? 1 : 0)).substring(0, 16);
  }

  private static void addHashes(String model, Set<String> hashes) throws IOException {
    JsonNode provenance = ModelFile.read(model).provenance();
    provenance
        .findValues("recordings")
        .forEach(set -> set.forEach(hash -> hashes.add(hash.asText())));
    if (Set.of("shipped", "tuned", "adapted")
        .contains(provenance.at("/recipe/detector").asText())) {
      // Before version 3, a model's parent was the default of its day.
      int version = ModelFile.read(model).version();
      String parent = version < 3 ? "default-v" + version : provenance.at("/parent/name").asText();
      if (Model.SHIPPED.contains(parent) && !parent.equals(model)) {
        addHashes(parent, hashes);
      }
    }
  }

  /**
   * The names of the members that a model, or a shipped one that it starts from, was trained on.
   */
  public static List<String> seenBy(
      String model, List<ReferenceSet.Member> members, ReadOptions reading) throws IOException {
    Set<String> hashes = new HashSet<>();
    addHashes(model, hashes);
    List<String> seen = new ArrayList<>();
    for (ReferenceSet.Member member : members) {
      if (hashes.contains(hash(member.path(), reading))) {
        seen.add(member.name());
      }
    }
    return seen;
  }

  static Map<String, String> currentVersions() throws IOException {
    Properties libraries = new Properties();
    try (InputStream in = Provenance.class.getResourceAsStream("versions.properties")) {
      libraries.load(requireNonNull(in));
    }
    return new TreeMap<>(
        Map.of(
            "leadwise",
            Version.NUMBER,
            "java",
            Runtime.version().toString(),
            "tribuo",
            Tribuo.VERSION,
            "djl",
            libraries.getProperty("djl"),
            "pytorch",
            libraries.getProperty("pytorch"),
            "smile",
            libraries.getProperty("smile")));
  }
}
