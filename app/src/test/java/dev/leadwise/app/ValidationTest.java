package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.inference.Analyzer;
import dev.leadwise.inference.Segment;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.reports.results.StoredResults;
import dev.leadwise.reports.results.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the figures that the shipped models reach on the public validation sets. */
@EnabledIfSystemProperty(named = "leadwise.data", matches = ".+")
class ValidationTest {
  private static final Path SETS =
      Path.of(System.getProperty("leadwise.data", ""), "data/validation");

  private static JsonNode figures(String model, String set, String... flags) throws IOException {
    return Run.succeeding(
            Stream.concat(
                    Stream.of("evaluate", SETS.resolve(set), "--model", model, "--json"),
                    Arrays.stream(flags))
                .toArray())
        .json();
  }

  /**
   * Each bound is a figure's name, then {@code >} for at least or {@code <} for at most. One that
   * the model card lists as a known failure of the default model must fail, and a second bound then
   * holds what is reached.
   */
  @ParameterizedTest
  @CsvSource({
    "paper, holter, yield>96.5 beat_se>99.4 beat_ppv>99.6",
    "paper, armband, yield>71 precision>92",
    "default, armband, yield>88.2 precision>99.5 rr_error_p95_ms<12 called_rhythm<0.5"
        + " promise_kept>99 promise_kept>98.8 promise_yield>88",
    "default, holter, yield>99.1 precision>99.6 switches<10 switches<10.5 switches<12.5 rr_error_p95_ms<12 promise_kept>99.4",
    "default, handheld, auroc>0.987 called_rhythm<0.5",
    "default, twelve-lead, auroc>0.996 accuracy>97 accuracy>96.7",
    "default, electrodes, auroc>0.998 auroc>0.996 auroc>0.992 clean_kept>99"
        + " artifact_caught>88 artifact_caught>84 called_rhythm<0.5",
    "default, diagnoses, clean_kept>98.5",
    "default, no-heart, artifact_caught>100 called_rhythm<3",
    "default, arm-muscle, artifact_caught>100 called_rhythm<0.5",
    "default, fast, promise_yield>92",
    "default, fetal, promise_yield>93 promise_yield>88 promise_yield>85",
    "default, dogs, precision>100",
    "default --purpose rate, mouse, usable<0",
    "default --purpose rate, ear, usable<0",
    "default --purpose rate --beats trusted, armband, yield>93.5 precision>99"
        + " intervals_found>94 intervals_wrong<0.3",
    "default --purpose rate --beats trusted, lossy, yield>95 intervals_found>88 intervals_wrong<0.3",
    "default --purpose rate, no-heart, artifact_caught>99",
    "default-v2, armband, yield>88.2 precision>99.5 rr_error_p95_ms<12 called_rhythm<0.5",
    "default-v1, armband, yield>88.2 precision>99.3 rr_error_p95_ms<12",
    "default-v1, electrodes, auroc>0.998 clean_kept>99 artifact_caught>88"
  })
  void theFiguresHold(String model, String set, String bounds) throws IOException {
    String[] words = model.split(" ", -1);
    JsonNode figures = figures(words[0], set, Arrays.copyOfRange(words, 1, words.length));
    String card = words[0].equals("default") ? Files.readString(Path.of("docs/models.md")) : "";
    for (String bound : bounds.split(" ", -1)) {
      String[] parts = bound.split("[<>]", -1);
      double margin = figures.get(parts[0]).asDouble() - Double.parseDouble(parts[1]);
      assertThat((bound.contains(">") ? margin : -margin) >= 0)
          .as("%s in %s, unless it is a known failure", bound, figures)
          .isEqualTo(!card.contains("`" + set + " " + bound + "`"));
    }
    if (set.equals("handheld")) {
      double af = figures.at("/kept_by_group/af").asDouble();
      assertThat(af > 95).as("%s", af).isEqualTo(!card.contains("`handheld af>95`"));
      assertThat(af).isGreaterThan(94);
      assertThat(Math.abs(af - figures.at("/kept_by_group/normal").asDouble()) <= 3)
          .as("%s", figures)
          .isEqualTo(!card.contains("`handheld af within 3 of normal`"));
    }
  }

  @Test
  void hrvOnMostlySinusRecordsMatchesThatOfTheReferenceBeats(@TempDir Path out) throws IOException {
    Run.succeeding(
        "analyze", SETS.resolve("holter"), "--out", out, "--reference", SETS.resolve("holter"));
    for (String name : out.toFile().list()) {
      assertThat(Summary.read(out.resolve(name)).reference().delayS())
          .as(name)
          .isCloseTo(0, within(0.06));
    }
    List<StoredResults> records = new ArrayList<>();
    for (String name : List.of("114", "124", "209", "230")) {
      records.add(StoredResults.read(out.resolve(name)));
    }
    IntToDoubleFunction medianError =
        m ->
            Samples.median(
                records.stream()
                    .flatMapToDouble(
                        t ->
                            t.hrv().entrySet().stream()
                                .filter(w -> t.referenceHrv().containsKey(w.getKey()))
                                .mapToDouble(
                                    w ->
                                        Math.abs(
                                            w.getValue()[m] / t.referenceHrv().get(w.getKey())[m]
                                                - 1)))
                    .filter(Double::isFinite)
                    .toArray());
    assertThat(medianError.applyAsDouble(0)).as("SDNN").isLessThan(0.01);
    assertThat(medianError.applyAsDouble(1)).as("RMSSD").isLessThan(0.025);
    records.clear();
    records.add(StoredResults.read(out.resolve("104")));
    assertThat(medianError.applyAsDouble(2)).as("LF of a paced heart").isLessThan(0.2);
  }

  @Test
  void selectionYieldsMoreThanAnyOneLead() throws IOException {
    double selected = figures("paper", "armband").get("yield").asDouble();
    for (String lead : List.of("ECG1", "ECG2", "ECG3")) {
      assertThat(figures("paper", "armband", "--ecg", lead).get("yield").asDouble())
          .isLessThan(selected - 3);
    }
  }

  @Test
  void aVentricularRhythmIsSeldomLostAsNoise() throws IOException {
    Map<String, List<Segment>> records = new HashMap<>();
    List<Segment> ventricular = new ArrayList<>();
    for (Path file : Inputs.expand(SETS.resolve("ventricular"))) {
      records.put(Inputs.name(file), Analyzer.standard().analyze(file).segments());
    }
    for (String line : Files.readAllLines(SETS.resolve("ventricular/truth/rhythms.csv"))) {
      String[] span = line.split(",", -1);
      if (span[3].equals("ventricular")) {
        records.get(span[0]).stream()
            .filter(
                s ->
                    s.startSeconds() >= Double.parseDouble(span[1])
                        && s.startSeconds() + 10 <= Double.parseDouble(span[2]))
            .forEach(ventricular::add);
      }
    }
    assertThat(ventricular)
        .hasSizeGreaterThan(150)
        .filteredOn(
            s -> !s.usable() && !s.cause().equals("rhythm") && !s.reason().equals("no_beats"))
        .hasSizeLessThanOrEqualTo(6 * ventricular.size() / 100);
  }
}
