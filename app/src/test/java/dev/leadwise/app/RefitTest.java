package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.leadwise.datasets.reference.BeatFiles;
import dev.leadwise.inference.Analyzer;
import dev.leadwise.inference.CandidateVerdict;
import dev.leadwise.inference.Segment;
import dev.leadwise.models.Json;
import dev.leadwise.models.ModelFile;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.training.Recipe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;

class RefitTest {
  @TempDir static Path shared;
  private static Path set;
  private static Path model;

  @TempDir Path root;

  @BeforeAll
  static void train() throws IOException {
    set = shared.resolve("set");
    model = shared.resolve("mine.json");
    // With the first seed, the ectopic beats lie across every lead, where no model sees them.
    Run.succeeding("simulate", "--out", set, "--count", 3, "--minutes", 10, "--seed", 2);
    Files.writeString(
        set.resolve("subjects.csv"),
        "record,subject\nsimulated-1-sinus,=<b>A\nsimulated-2-af,B\nsimulated-3-ectopic,C\n");
    Run.succeeding("train", set, "--recipe", "refit", "--out", model);
  }

  private static JsonNode shown(Path file) throws IOException {
    return Run.succeeding("model", "show", file, "--json").json();
  }

  /** The recordings without their beats. */
  private Path bare() throws IOException {
    Path folder = Files.createDirectories(root.resolve("bare"));
    for (Path path : Inputs.expand(set)) {
      Files.copy(path, folder.resolve(path.getFileName()));
    }
    return folder;
  }

  private Path labelled(IntFunction<String> label) throws IOException {
    Path folder = bare();
    List<String> rows = new ArrayList<>(List.of("record,channel,start_s,end_s,label"));
    for (Path path : Inputs.expand(folder)) {
      IntStream.range(0, 180)
          .forEach(
              n ->
                  rows.add(
                      "%s,ECG%s,%s,%s,%s"
                          .formatted(
                              Inputs.name(path),
                              1 + n % 3,
                              n / 3 * 10,
                              n / 3 * 10 + 10,
                              label.apply(n))));
    }
    Files.write(folder.resolve("labels.csv"), rows);
    return folder;
  }

  @Test
  void itKeepsTheShippedNetworkAndRanksHeldOutSubjectsWell() throws IOException {
    assertThat(Json.line(ModelFile.read(model.toString()).network()))
        .isEqualTo(Json.line(ModelFile.read("default").network()));
    assertThat(shown(model).at("/provenance/held_out/auroc/value").asDouble()).isGreaterThan(0.9);
    assertThat(shown(model).at("/thresholds/motion_g2").asDouble())
        .isPositive()
        .isNotEqualTo(0.02864);
  }

  @Test
  void itKeepsTheGradingAndDoesNoWorse() throws IOException {
    assertThat(Json.line(ModelFile.read(model.toString()).grading()))
        .isEqualTo(Json.line(ModelFile.read("default").grading()));
    JsonNode provenance = shown(model).get("provenance");
    assertThat(provenance.at("/comparison/segments").asInt()).isBetween(170, 180);
    assertThat(provenance.at("/verdict/2").asText()).matches("(Better than|No different from) .*");
    // The gain from more data is shown only where there is a correction.
    assertThat(provenance.get("notes").toString().contains("With no refit"))
        .isEqualTo(provenance.get("c").asDouble() > 0);
    if (provenance.get("c").asDouble() > 0) {
      assertRanksNoWorseThanWithNoRefit(model);
    }
  }

  private static void assertRanksNoWorseThanWithNoRefit(Path refitted) throws IOException {
    Map<String, Double> aurocs =
        Pattern.compile("\"(With no refit|From [^:]+): AUROC ([\\d.]+),")
            .matcher(shown(refitted).at("/provenance/notes").toString())
            .results()
            .collect(
                Collectors.toMap(found -> found.group(1), found -> Double.valueOf(found.group(2))));
    assertThat(aurocs)
        .containsOnlyKeys("With no refit", "From 10 minutes", "From all of the other subjects");
    assertThat(aurocs.values()).allMatch(auroc -> auroc > aurocs.get("With no refit") - 0.005);
  }

  @Test
  void theVerdictIsOfTheThresholdsThatTheUserGets() throws IOException {
    Path strict =
        Files.writeString(
            root.resolve("r.json"),
            Recipe.text("refit").replace("\"clean\": 0.5", "\"clean\": 0.9999"));

    Run run = Run.succeeding("train", set, "--recipe", strict, "--out", root.resolve("m.json"));

    assertThat(run.err()).contains("Worse than the shipped model");
  }

  @Test
  void evaluateComparesAnyNumberOfModelsWithTheFirst() throws IOException {
    List<Object> command =
        List.of(
            "evaluate", set, "--model", "default", "--model", "default-v1", "--model", "default");

    JsonNode figures =
        Run.succeeding(Stream.concat(command.stream(), Stream.of("--json")).toArray()).json();

    assertThat(figures.at("/second/model").asText()).isEqualTo("default-v1");
    assertThat(figures.at("/further/0/yield")).isEqualTo(figures.get("yield"));
    assertThat(figures.at("/further/0/comparison/only_first_right").asInt(-1)).isZero();
    assertThat(Run.succeeding(command.toArray()).out())
        .containsPattern("model +default +default-v1 +default");
  }

  @Test
  void theTargetPrecisionFollowsThePurpose() throws IOException {
    Path forRate = root.resolve("rate.json");
    assertThat(
            Run.succeeding(
                    "train",
                    set,
                    "--recipe",
                    "refit",
                    "--out",
                    forRate,
                    "--purpose",
                    "rate",
                    "--target-precision",
                    0.97)
                .err())
        .contains("with a right rate");
    assertThat(shown(forRate).at("/thresholds/clean").asDouble()).isEqualTo(0.5);
    assertThat(ModelFile.read(forRate.toString()).grading().thresholds().rate())
        .isLessThan(ModelFile.read("default").grading().thresholds().rate());
    JsonNode figures =
        Run.succeeding("evaluate", set, "--model", forRate, "--purpose", "rate", "--json").json();
    assertThat(figures.get("precision").asDouble()).isGreaterThan(96);
    assertThat(figures.at("/usable_for/rate").asDouble())
        .isGreaterThan(figures.at("/usable_for/beats").asDouble());
    assertThat(figures.get("snr_error_db").asDouble()).isBetween(0.1, 2.5);
    assertThat(
            Run.succeeding(
                    "train",
                    set,
                    "--recipe",
                    "refit",
                    "--out",
                    root.resolve("w.json"),
                    "--purpose",
                    "waveform",
                    "--target-precision",
                    0.9)
                .err())
        .contains("A precision of 90% needs");
    assertThat(
            Run.of("train", set, "--out", forRate, "--purpose", "rate", "--recipe", "paper").err())
        .contains("cannot serve the purpose rate");
  }

  @Test
  void labelsTeachACause() throws IOException {
    Path folder = bare();
    List<String> rows = new ArrayList<>(List.of("record,channel,start_s,end_s,label,cause"));
    for (Path path : Inputs.expand(folder)) {
      // This user calls every artifact hum, which the shipped model does not.
      for (Segment segment : Analyzer.standard().analyze(path).segments()) {
        if (segment.usable() || !segment.cause().isEmpty()) {
          rows.add(
              "%s,*,%s,%s,%s"
                  .formatted(
                      Inputs.name(path),
                      segment.startSeconds(),
                      segment.endSeconds(),
                      segment.usable() ? "clean," : "artifact,mains"));
        }
      }
    }
    Files.write(folder.resolve("labels.csv"), rows);
    Path taught = root.resolve("m.json");
    assertThat(Run.succeeding("train", folder, "--out", taught).err())
        .contains("The causes are tuned");
    JsonNode figures =
        Run.succeeding("evaluate", folder, "--model", "default", "--model", taught, "--json")
            .json();
    assertThat(figures.at("/labelled_mains/named").asDouble()).isLessThan(10);
    assertThat(figures.at("/second/labelled_mains/named").asDouble()).isGreaterThan(50);
  }

  @Test
  void shuffledLabelsGiveAnAurocNearAHalfAndNoPrecision() throws IOException {
    Random random = new Random(1);
    Path recipe =
        Files.writeString(
            root.resolve("r.json"),
            Recipe.text("refit")
                .replace("\"start\": \"shipped\",", "")
                .replace("\"balance\": false", "\"balance\": true")
                .replace("[0.08, 0.3]", "[30]")
                .replace("\"heartless_scenes\": 200", "\"heartless_scenes\": 0"));

    Run run =
        Run.succeeding(
            "train",
            labelled(n -> random.nextBoolean() ? "clean" : "artifact"),
            "--out",
            root.resolve("m.json"),
            "--recipe",
            recipe,
            "--target-precision",
            0.95);

    assertThat(shown(root.resolve("m.json")).at("/provenance/held_out/auroc/value").asDouble())
        .isBetween(0.42, 0.58);
    assertThat(run.err())
        .contains(
            "The precision target of 95% FAILED", "95% is out of reach", "has no subjects.csv");
  }

  @Test
  void oneClassIsRefusedBeforeAnyLabelling() throws IOException {
    Run run =
        Run.of(
            "train", labelled(n -> "clean"), "--out", root.resolve("m.json"), "--recipe", "paper");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .contains("all of one class: 540 clean and 0 artifact")
        .doesNotContain("Labelling");
  }

  @Test
  void aHolterOnAClockOfItsOwnGivesLabels() throws IOException {
    Path folder = bare();
    Path holters = Files.createDirectories(folder.resolve("reference"));
    for (Path path : Inputs.expand(set)) {
      // A clean lead with the true beats, which starts 7.3 s earlier. The last one is of nobody
      // here.
      double stretch = path.toString().contains("ectopic") ? 1.13 : 1;
      double[] lead = new double[620 * 250];
      for (double beat : BeatFiles.beside(path).between(0, 540)) {
        double at = 250 * (stretch * beat + 7.3);
        IntStream.range((int) at - 20, Math.min(lead.length, (int) at + 110))
            .forEach(
                i ->
                    lead[i] +=
                        1000 * Math.exp(-Math.pow((i - at) / 3, 2))
                            + 200 * Math.exp(-Math.pow((i - at - 60) / 14, 2)));
      }
      Random noise = new Random(1);
      Files.write(
          holters.resolve(Inputs.name(path) + ".csv"),
          Stream.concat(
                  Stream.of("# Sample rate: 250 Hz", "ECG (uV)"),
                  Arrays.stream(lead).mapToObj(x -> Text.number(x + 8 * noise.nextGaussian(), 1)))
              .toList());
    }

    Run run = Run.succeeding("train", folder, "--recipe", "refit", "--out", root.resolve("m.json"));

    assertThat(run.err()).contains("From Holter recordings", "No alignment of simulated-3-ectopic");
    assertThat(shown(root.resolve("m.json")).at("/provenance/held_out/auroc/value").asDouble())
        .isGreaterThan(0.9);
  }

  @Test
  void evaluateWarnsOfTrainingDataAndAModelTiesWithItself() throws IOException {
    Run run = Run.succeeding("evaluate", set, "--model", model, "--model", model, "--json");

    assertThat(run.err()).contains("3 recordings of this set", "in the training data");
    assertThat(run.json().at("/second/yield")).isEqualTo(run.json().get("yield"));
    assertThat(
            100.0
                * run.json().at("/comparison/both_right").asInt()
                / run.json().get("segments").asInt())
        .isCloseTo(run.json().get("yield").asDouble(), within(0.01));
    assertThat(run.json().at("/comparison/only_first_right").asInt()).isZero();
  }

  @Test
  void duckDbReadsTheSameFeaturesFromParquetAndCsv() throws Exception {
    Run.succeeding("features", set, "--out", root.resolve("f.parquet"));
    Run.succeeding("features", set, "--out", root.resolve("f.csv"));

    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement sql = duck.createStatement()) {
      sql.execute("SET autoinstall_known_extensions = false");
      try (ResultSet counts =
          sql.executeQuery(
              "SELECT count(*), count(p.label), count(*) FILTER (p.skewness IS DISTINCT FROM c.skewness OR p.label IS DISTINCT FROM c.label), min(p.subject), min(c.subject) FROM '%s' p JOIN '%s' c USING (record, channel, start_s)"
                  .formatted(root.resolve("f.parquet"), root.resolve("f.csv")))) {
        counts.next();
        JsonNode census = shown(model).at("/provenance/census");
        assertThat(List.of(counts.getInt(1), counts.getInt(2), counts.getInt(3)))
            .containsExactly(
                3 * 60 * 6,
                census.at("/clean/beats").asInt() + census.at("/artifact/beats").asInt(),
                0);
        assertThat(List.of(counts.getString(4), counts.getString(5)))
            .containsExactly("=<b>A", "'=<b>A");
      }
    }
  }

  @Test
  @EnabledIf("dev.leadwise.app.Browser#isInstalled")
  void theReportOpensWithItsCurvesAndMistakes() {
    ChromeDriver browser = Browser.open(root);
    try {
      browser.get(shared.resolve("mine.html").toUri().toString());

      assertThat(browser.findElement(By.tagName("main")).getText())
          .startsWith("Figure Before")
          .contains(
              "the shipped model",
              "Pauses pointed out",
              "Boosted trees",
              "The shipped model",
              "=<b>A");
      assertThat(browser.findElements(By.cssSelector("#mistakes canvas[width]"))).isNotEmpty();
      assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
    } finally {
      browser.quit();
    }
  }

  /** Marks by a rule that the shipped model does not follow: only a quiet channel is clean. */
  @Test
  void marksAloneTeachAStricterStandard() throws IOException {
    Path folder = bare();
    List<String> rows = new ArrayList<>(List.of("record,channel,start_s,end_s,label"));
    for (Path path : Inputs.expand(folder)) {
      for (Segment segment : Analyzer.standard().analyze(path).segments()) {
        for (CandidateVerdict channel : segment.candidates()) {
          rows.add(
              "%s,%s,%s,%s,%s"
                  .formatted(
                      Inputs.name(path),
                      channel.channel(),
                      segment.startSeconds(),
                      segment.endSeconds(),
                      channel.usable() && channel.snrDb() > 25 ? "clean" : "artifact"));
        }
      }
    }
    Files.write(folder.resolve("labels.csv"), rows);

    Run run = Run.succeeding("train", folder, "--out", root.resolve("m.json"));

    assertThat(run.err())
        .contains("Better than the shipped model, on 180 segments", "This is a refit")
        .contains(
            "With no refit: AUROC", "From 10 minutes: AUROC", "From all of the other subjects");
    assertThat(
            shown(root.resolve("m.json"))
                .at("/provenance/comparison/precision/change/value")
                .asDouble())
        .isGreaterThan(10);
    assertRanksNoWorseThanWithNoRefit(root.resolve("m.json"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"clean", "artifact"})
  void marksOfOneClassAreNotRefused(String label) throws IOException {
    Run run = Run.succeeding("train", labelled(n -> label), "--out", root.resolve("m.json"));

    assertThat(run.err())
        .contains("on 180 segments of 3 held-out subjects", "the checks on generated signals");
  }
}
