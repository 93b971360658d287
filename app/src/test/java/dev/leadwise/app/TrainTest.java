package dev.leadwise.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.training.Recipe;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainTest {
  @TempDir Path root;

  private Path set(int recordings, double minutes) {
    Run.succeeding(
        "simulate", "--out", root.resolve("set"), "--count", recordings, "--minutes", minutes);
    return root.resolve("set");
  }

  private Path edited(String recipe, UnaryOperator<String> edit) throws IOException {
    try (InputStream in = Recipe.class.getResourceAsStream(recipe + ".json")) {
      return Files.writeString(
          root.resolve("recipe.json"), edit.apply(new String(in.readAllBytes(), UTF_8)));
    }
  }

  @Test
  void theSameSeedGivesTheSameModelAndItBeatsKeepingEverything() throws IOException {
    Path set = set(4, 6);
    Path model = root.resolve("new/a.json");
    Run.succeeding("train", set, "--recipe", "paper", "--out", model, "--seed", 7);
    Run.succeeding(
        "train",
        set,
        "--recipe",
        "paper",
        "--out",
        root.resolve("b.json"),
        "--seed",
        7,
        "--threads",
        1);
    assertThat(model)
        .hasSameBinaryContentAs(root.resolve("b.json"))
        .content()
        .contains("\"seed\": 7", "simulated-4-sinus")
        .doesNotContain(root.toString());

    Path other = root.resolve("other");
    Run.succeeding("simulate", "--out", other, "--seed", 2, "--minutes", 15);
    JsonNode judged =
        Run.succeeding("evaluate", other, "--model", model, "--json", "--acc-threshold", "off")
            .json();
    JsonNode all =
        Run.succeeding(
                "evaluate",
                other,
                "--model",
                model,
                "--json",
                "--acc-threshold",
                "off",
                "--threshold",
                0)
            .json();
    assertThat(judged.get("precision").asDouble())
        .isGreaterThan(all.get("precision").asDouble() + 2);
  }

  @Test
  void aRecipeCanKeepTheShippedNetwork() throws IOException {
    Path recipe =
        edited(
            "default",
            text ->
                text.replaceAll("(?s)\"tuned\",.*?learning_rate.*?},", "\"shipped\",")
                    .replaceAll("\"(parent|beats)\": .*\n", "")
                    .replaceAll("\"scenes\": \\d+", "\"scenes\": 300"));
    Path set = set(2, 3);
    Run.succeeding("train", set, "--recipe", recipe, "--out", root.resolve("m.json"));
    assertThat(
            Run.succeeding("evaluate", set, "--model", root.resolve("m.json"), "--json")
                .json()
                .get("yield")
                .asDouble())
        .isGreaterThan(70);
  }

  @Test
  void mixturesOfOneRecordingShareItsSubjectAndItsBeats() throws IOException {
    Path set = set(1, 1);
    Path mixed = root.resolve("mixed");
    Run.succeeding("simulate", "--hearts", set, "--noise", set, "--count", 2, "--out", mixed);
    ReferenceSet read = ReferenceSet.read(mixed);
    assertThat(read.members())
        .extracting(ReferenceSet.Member::subject)
        .containsExactly("simulated-1-sinus", "simulated-1-sinus");
    assertThat(read.members().get(1).beats().between(1, 59))
        .containsExactly(ReferenceSet.read(set).members().get(0).beats().between(1, 59));
  }

  @Test
  void oneSubjectIsRefusedAndTheEarlierModelStays() throws IOException {
    Path model = Files.writeString(root.resolve("m.json"), "earlier");
    Run run = Run.of("train", set(1, 20), "--recipe", "paper", "--out", model);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("two subjects");
    assertThat(model).hasContent("earlier");
  }

  @Test
  void aMisspeltKeyInARecipeIsNamed() throws IOException {
    Run run =
        Run.of(
            "train",
            root,
            "--recipe",
            edited("paper", text -> text.replace("folds", "fold")),
            "--out",
            root.resolve("m.json"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("no key \"fold\"; perhaps \"folds\" is meant");
  }
}
