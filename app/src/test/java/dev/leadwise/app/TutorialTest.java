package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.recordings.files.Sha256;
import dev.leadwise.training.Recipe;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class TutorialTest {
  @TempDir Path root;

  @Test
  @Timeout(900)
  void itsCommandsRunAsTheyStand() throws Exception {
    String log =
        new Manual(root).shell(String.join("", Manual.blocks(Path.of("docs/retraining.md"), "sh")));
    assertThat(log)
        .contains(
            "Better than the shipped model, on 36 segments",
            "It passes the checks",
            "The model has the adapted network",
            "From reference beats",
            "Stage checks",
            "second_less_first")
        .doesNotContain("in the training data");
    Matcher yields = Pattern.compile("(?m)^yield +([\\d.]+) +([\\d.]+)").matcher(log);
    assertThat(yields.find()).isTrue();
    assertThat(Double.parseDouble(yields.group(2)))
        .isGreaterThan(Double.parseDouble(yields.group(1)) + 20);
    assertThat(root.resolve("work/reply.json"))
        .content()
        .contains(Sha256.of(root.resolve("work/models/mine.json")));
    assertThat(Recipe.load(root.resolve("work/recipe.json").toString()))
        .isEqualTo(Recipe.load("adapt"));
  }
}
