package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.datasets.reference.Label;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.inference.Grade;
import dev.leadwise.models.ModelFile;
import dev.leadwise.reports.results.StoredResults;
import dev.leadwise.reports.results.Summary;
import dev.leadwise.reports.results.Version;
import dev.leadwise.training.Recipe;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Files of format version 2, all simulated, as users have stored them. They are never written anew.
 */
class VersionTwoTest {
  private static final Path STORED = Path.of("app/src/test/resources/released/v2");
  private static final Path RECORDING = STORED.resolveSibling("v1/set/simulated.csv.gz");
  private static final Path RESULT = STORED.resolve("results/simulated");
  private static final Path MODEL = STORED.resolve("model.json");

  @TempDir Path root;

  @Test
  void aModelOpensWholeAndGivesItsVerdicts() throws IOException {
    VersionOneTest.assertWhole(ModelFile.read(MODEL.toString()), MODEL);
    Run.succeeding("analyze", RECORDING, "--out", root, "--model", MODEL, "--purpose", "rate");
    StoredResults now = StoredResults.read(root.resolve("simulated"));
    StoredResults stored = StoredResults.read(RESULT);
    assertThat(now.grades()).isEqualTo(stored.grades()).contains(Grade.BEATS);
    assertThat(now.causes()).isEqualTo(stored.causes());
    assertThat(now.selected()).isEqualTo(stored.selected());
    assertThat(now.pClean()).containsExactly(stored.pClean(), within(1e-3));
    assertThat(now.snrDb()).containsExactly(stored.snrDb(), within(0.11));
  }

  /** The release is part of the fingerprint by which a rerun skips a recording. */
  @Test
  void aResultNamesAnotherReleaseThanThisOne() throws IOException {
    assertThat(Summary.read(RESULT).versions())
        .containsKey("leadwise")
        .doesNotContainEntry("leadwise", Version.NUMBER);
  }

  @Test
  void recipesAndLabelsOpenWhole() throws IOException {
    for (String name : List.of("recipe.json", "recipe-network.json")) {
      VersionOneTest.assertWhole(
          Recipe.load(STORED.resolve(name).toString()), STORED.resolve(name));
    }
    assertThat(Label.read(STORED.resolve("labels.csv")))
        .containsExactly(
            new Label("simulated", "*", 120, 130, false, "leadwise-view", Cause.MUSCLE));
  }

  @Test
  void aResultFolderOpensWholeForTheAudit() throws IOException {
    VersionOneTest.assertWhole(Summary.read(RESULT), RESULT.resolve(Summary.FILE));
    Run.succeeding("audit", STORED.resolve("results"), "--out", root);
    VersionOneTest.assertRowsStartAs(
        root.resolve("audit.csv"), STORED.resolve("results/audit.csv"), 2);
  }
}
