package dev.leadwise.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.leadwise.models.Json;
import dev.leadwise.models.Model;
import dev.leadwise.models.ModelFile;
import dev.leadwise.training.Recipe;
import dev.leadwise.training.checks.SafetyChecks;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** What train does with no recipe, and with a network that it trains further. */
class AdaptationTest {
  @TempDir Path root;

  private Path simulated() {
    Run.succeeding("simulate", "--out", root.resolve("set"), "--count", 2, "--minutes", 1);
    return root.resolve("set");
  }

  private Path recipe(String name, UnaryOperator<String> edit) throws IOException {
    return Files.writeString(root.resolve("recipe.json"), edit.apply(Recipe.text(name)));
  }

  private static JsonNode provenance(Path model) throws IOException {
    return ModelFile.read(model.toString()).provenance();
  }

  @Test
  void aRecipeThatNamesNoFeatureHasThoseOfItsParent() throws IOException {
    Path ofOther =
        recipe("adapt", text -> text.replace("\"start\"", "\"parent\": \"paper\", \"start\""));

    assertThat(Recipe.load("adapt").features()).isEqualTo(ModelFile.read("default").features());
    assertThat(Recipe.load(ofOther.toString()).features())
        .isEqualTo(ModelFile.read("paper").features());
  }

  @Test
  @EnabledIfSystemProperty(named = "leadwise.data", matches = ".+")
  void someOfThePeopleInTheScannerTeachTheOthers() throws IOException {
    Path data = Path.of(System.getProperty("leadwise.data"), "data");
    Path model = root.resolve("m.json");
    Path brief =
        recipe(
            "adapt",
            text ->
                text.replaceAll("\"steps\": \\d+", "\"steps\": 600")
                    .replaceAll("\"folds\": \\d+", "\"folds\": 2"));

    Run run =
        Run.succeeding("train", data.resolve("train/scanner"), "--recipe", brief, "--out", model);

    assertThat(run.err())
        .contains(
            "Better than the shipped model, on 360 segments of 12 held-out subjects",
            "It passes the checks");
    JsonNode figures =
        Run.succeeding(
                "evaluate",
                data.resolve("validation/scanner"),
                "--model",
                "default",
                "--model",
                model,
                "--json")
            .json();
    assertThat(figures.get("yield").asDouble()).isLessThan(20);
    assertThat(figures.at("/second/yield").asDouble()).isGreaterThan(60);
    assertThat(figures.at("/second/precision").asDouble()).isGreaterThan(97);
    assertThat(Json.line(ModelFile.read(model.toString()).rhythmNetwork()))
        .isEqualTo(Json.line(ModelFile.read("default").network()));
  }

  @Test
  void aRuinedNetworkIsCalledWorseAndStillPointsOutASickHeart() throws IOException {
    Path model = root.resolve("m.json");
    Path ruinous =
        recipe(
            "refit",
            text ->
                text.replace(
                        "\"detector\": \"shipped\",",
                        "\"detector\": \"tuned\", \"network\": {\"steps\": 20, \"batch\": 16, \"learning_rate\": 0.3},")
                    .replaceAll("\"c\": \\[.*?]", "\"c\": [0]"));

    Run run = Run.succeeding("train", simulated(), "--recipe", ruinous, "--out", model);

    assertThat(run.err()).contains("Worse than the shipped model");
    for (JsonNode check : provenance(model).at("/checks/results")) {
      assertThat(check.get("trained").asDouble()).as("%s", check).isGreaterThan(65);
    }
    assertThat(provenance(model).at("/checks/results")).hasSize(3);
  }

  @Test
  void aModelThatHasForgottenFailsTheChecks() throws IOException {
    Model shipped = Model.shipped("default");
    Model blindToRhythms = shipped.with(shipped.thresholds(), null);

    SafetyChecks checks = SafetyChecks.of(shipped, blindToRhythms, 1, share -> {});

    assertThat(checks.pass()).isFalse();
    assertThat(checks.describe().get(0)).contains("FAILS");
    assertThat(checks.describe().get(1)).startsWith("Ventricular").endsWith("(failed).");
  }

  @Test
  void withoutPyTorchItRefitsAndSaysWhatItLacks() throws Exception {
    String classes =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(entry -> !entry.contains("pytorch-native") && !entry.contains("pytorch-jni"))
            .collect(Collectors.joining(File.pathSeparator));
    Path model = root.resolve("m.json");
    Process process =
        Forked.java(
                "-cp",
                classes,
                "-DDJL_CACHE_DIR=" + root.resolve("djl"),
                "-Dleadwise.commit=abc-dirty",
                Main.class.getName(),
                "train",
                simulated(),
                "--out",
                model)
            .redirectErrorStream(true)
            .start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);

    assertThat(process.waitFor()).as(said).isZero();
    assertThat(said)
        .contains("A refit gave", "needs PyTorch", "-Ppytorch")
        .doesNotContain("Exception");
    assertThat(Json.line(ModelFile.read(model.toString()).network()))
        .isEqualTo(Json.line(ModelFile.read("default").network()));
    assertThat(provenance(model).get("stages").findValuesAsText("commit"))
        .containsOnly("abc-dirty");
  }

  @Test
  void aReportThatCannotBeWrittenLeavesTheEarlierModel() throws IOException {
    Path model = Files.writeString(root.resolve("m.json"), "earlier");
    // No file system takes a name of this length, which shows only when the report is written.
    Path page = root.resolve("r".repeat(300) + ".html");

    Run run = Run.of("train", simulated(), "--recipe", "refit", "--out", model, "--report", page);

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("Checking it on sick hearts").doesNotContain("Wrote");
    assertThat(model).hasContent("earlier");
  }
}
