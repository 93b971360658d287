package dev.leadwise.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.leadwise.app.viewer.Viewer;
import dev.leadwise.datasets.reference.Label;
import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.datasets.reference.Subjects;
import dev.leadwise.inference.Analyzer;
import dev.leadwise.inference.Segment;
import dev.leadwise.models.Json;
import dev.leadwise.models.ModelFile;
import dev.leadwise.placement.survey.Montage;
import dev.leadwise.reports.results.Result;
import dev.leadwise.reports.results.StoredResults;
import dev.leadwise.reports.results.Summary;
import dev.leadwise.training.Recipe;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Files of format version 1, all simulated, as users have stored them. They are never written anew.
 */
class VersionOneTest {
  private static final Path STORED = Path.of("app/src/test/resources/released/v1");
  private static final Path SET = STORED.resolve("set");
  private static final Path RECORDING = SET.resolve("simulated.csv.gz");
  private static final Path RESULT = STORED.resolve("results/simulated");
  private static final Path MODEL = STORED.resolve("model.json");

  @TempDir Path root;

  /** What was read, written again, holds every value of the file. It may hold more. */
  private static void assertHolds(JsonNode read, JsonNode stored, String path) {
    if (stored.isObject()) {
      stored.forEachEntry((key, value) -> assertHolds(read.path(key), value, path + "." + key));
    } else if (stored.isArray()) {
      assertThat(read.size()).as(path).isEqualTo(stored.size());
      IntStream.range(0, stored.size())
          .forEach(i -> assertHolds(read.path(i), stored.get(i), path));
    } else if (stored.isNumber()) {
      assertThat(read.asDouble(Double.NaN)).as(path).isEqualTo(stored.asDouble());
    } else {
      assertThat(read).as(path).isEqualTo(stored);
    }
  }

  static void assertWhole(Object read, Path file) throws IOException {
    ObjectMapper json = new ObjectMapper();
    assertHolds(json.readTree(Json.line(read)), json.readTree(file.toFile()), file.toString());
  }

  /** Later releases may add columns, but only after these. */
  static void assertRowsStartAs(Path now, Path stored, int rows) throws IOException {
    List<String> lines = Files.readAllLines(now);
    List<String> wanted = Files.readAllLines(stored);
    for (int row = 0; row < rows; row++) {
      assertThat(lines.get(row) + ",").startsWith(wanted.get(row) + ",");
    }
  }

  @Test
  void modelsOpenWholeAndGiveTheirVerdicts() throws IOException {
    Path vfcdm = STORED.resolve("model-vfcdm.json");
    assertWhole(ModelFile.read(MODEL.toString()), MODEL);
    assertWhole(ModelFile.read(vfcdm.toString()), vfcdm);
    assertThat(Run.succeeding("model", "show", MODEL).out()).contains("small", "Held out: auroc");
    assertThat(
            Analyzer.load(vfcdm.toString()).analyze(RECORDING).segments().stream()
                .limit(3)
                .mapToDouble(Segment::pClean)
                .toArray())
        .containsExactly(new double[] {0.4728582, 0.4212197, 0.4231418}, within(1e-4));

    Run.succeeding(
        "analyze",
        RECORDING,
        "--out",
        root,
        "--model",
        MODEL,
        "--threshold",
        0.001,
        "--reference",
        SET);
    StoredResults now = Result.read(root.resolve("simulated")).tables();
    StoredResults stored = Result.read(RESULT).tables();
    assertThat(now.reasons()).isEqualTo(stored.reasons());
    for (int c = 0; c < stored.candidates().size(); c++) {
      assertThat(now.candidates().get(c).pClean())
          .containsExactly(stored.candidates().get(c).pClean(), within(1e-4));
    }
    for (String table :
        List.of("segments", "channels", "beats", "hrv", "reference", "reference_hrv")) {
      assertRowsStartAs(
          root.resolve("simulated/" + table + ".csv"), RESULT.resolve(table + ".csv"), 1);
    }
  }

  @Test
  void recipesAndAMontageOpenWhole() throws IOException {
    for (String name : List.of("recipe.json", "recipe-vfcdm.json", "recipe-network.json")) {
      assertWhole(Recipe.load(STORED.resolve(name).toString()), STORED.resolve(name));
    }
    assertWhole(
        Montage.load(STORED.resolve("montage.json").toString()), STORED.resolve("montage.json"));
  }

  @Test
  void labelsAndSubjectsOpenWhole() throws IOException {
    ReferenceSet.Member member = ReferenceSet.read(SET).members().get(0);
    assertThat(member.labels())
        .containsExactly(
            new Label("simulated", "ECG1", 0, 10, true, ""),
            new Label("simulated", "COMBINED", 300, 330, true, "bed"),
            new Label("simulated", "ECG2", 120, 130, false, ""));
    assertThat(member.subject()).isEqualTo("Zoë");
    assertThat(member.beats().seconds())
        .hasSize(Files.readAllLines(SET.resolve("simulated.beats.csv")).size() - 1);
    assertThat(Subjects.sites(SET)).containsEntry("simulated", "front 13");
  }

  @Test
  void aResultFolderOpensWholeForTheAuditAndTheViewer() throws IOException {
    assertWhole(Summary.read(RESULT), RESULT.resolve(Summary.FILE));
    Run.succeeding("audit", STORED.resolve("results"), "--out", root);
    assertRowsStartAs(root.resolve("audit.csv"), STORED.resolve("results/audit.csv"), 5);
    Run.succeeding(
        "audit", STORED.resolve("results"), "--out", root, "--periods", SET.resolve("periods.csv"));
    assertRowsStartAs(root.resolve("audit.csv"), STORED.resolve("results/audit.csv"), 5);
    assertThat(
            Run.succeeding("inspect", RESULT.resolve("selected.edf"), "--json")
                .json()
                .at("/channels/0/samples")
                .asInt())
        .isEqualTo(360 * 256);

    try (Viewer viewer =
            new Viewer(
                RESULT,
                new Viewer.Options(
                    List.of(RECORDING), MODEL.toString(), root.resolve("labels.csv"), 0));
        InputStream page = URI.create(viewer.address()).toURL().openStream();
        InputStream segment = URI.create(viewer.address() + "segments/7").toURL().openStream()) {
      assertThat(new String(page.readAllBytes(), UTF_8)).contains(" data-served>", "94.4% usable");
      assertThat(new ObjectMapper().readTree(segment))
          .hasSize(5)
          .allMatch(drawn -> drawn.has("samples") && drawn.has("beats") && drawn.has("scale"));
    }
  }
}
