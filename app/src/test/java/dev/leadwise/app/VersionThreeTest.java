package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.models.ModelFile;
import dev.leadwise.reports.results.Summary;
import dev.leadwise.training.Recipe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files of format version 3, as release 0.3.0 writes them. They are never written anew. */
class VersionThreeTest {
  private static final Path STORED = Path.of("app/src/test/resources/released/v3");
  private static final Path RECORDING = STORED.resolveSibling("v1/set/simulated.csv.gz");
  private static final Path RESULT = STORED.resolve("results/simulated");

  /** An adapted network, with the shipped one beside it for rhythms. */
  private static final Path MODEL = STORED.resolve("model.json");

  @TempDir Path root;

  private static List<String> column(Path folder, String table, String name) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve(table));
    int at = List.of(lines.get(0).split(",", -1)).indexOf(name);
    return lines.stream().skip(1).map(line -> line.split(",", -1)[at]).toList();
  }

  private static double[] ofBeats(Path folder, String name) throws IOException {
    return column(folder, "beats.csv", name).stream().mapToDouble(Double::parseDouble).toArray();
  }

  @Test
  void aModelOpensWholeAndGivesItsVerdictsAndBeats() throws IOException {
    VersionOneTest.assertWhole(ModelFile.read(MODEL.toString()), MODEL);
    Run.succeeding("analyze", RECORDING, "--out", root, "--model", MODEL, "--beats", "trusted");
    Path now = root.resolve("simulated");
    for (String name : List.of("reason", "channel", "grade", "cause", "selected_by")) {
      assertThat(column(now, "segments.csv", name)).isEqualTo(column(RESULT, "segments.csv", name));
    }
    for (String name : List.of("time_s", "p_beat")) {
      assertThat(ofBeats(now, name))
          .hasSizeGreaterThan(200)
          .containsExactly(ofBeats(RESULT, name), within(2e-3));
    }
  }

  @Test
  void recipesOpenWhole() throws IOException {
    Path whole = STORED.resolve("recipe-default.json");
    VersionOneTest.assertWhole(Recipe.load(whole.toString()), whole);
    Recipe adapting = Recipe.load(STORED.resolve("recipe-adapt.json").toString());
    assertThat(adapting.detector()).isEqualTo("adapted");
    assertThat(adapting.network().steps()).isEqualTo(2000);
    assertThat(adapting.features()).isEqualTo(ModelFile.read(adapting.parentName()).features());
  }

  @Test
  void aResultFolderOpensWholeForTheAudit() throws IOException {
    VersionOneTest.assertWhole(Summary.read(RESULT), RESULT.resolve(Summary.FILE));
    Run.succeeding("audit", STORED.resolve("results"), "--out", root);
    VersionOneTest.assertRowsStartAs(
        root.resolve("audit.csv"), STORED.resolve("results/audit.csv"), 2);
  }
}
