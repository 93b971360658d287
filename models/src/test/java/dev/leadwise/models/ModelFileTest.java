package dev.leadwise.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.features.beats.VfcdmDetector;
import dev.leadwise.features.quality.Features;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelFileTest {
  private static final Svm SVM =
      new Svm(
          new double[] {1},
          new double[] {2},
          0.5,
          0.25,
          -2,
          0.1,
          new double[] {1, -1},
          new double[][] {{1}, {-1}});

  @TempDir Path folder;

  private Path saved() throws IOException {
    Path path = folder.resolve("model.json");
    FeatureExtractor extractor =
        new FeatureExtractor(
            List.of(Synthesized.PCA), new VfcdmDetector(), List.of(Features.named("kurtosis")));
    Files.writeString(
        path,
        Json.write(
            ModelFile.of(
                "mine",
                extractor,
                SVM,
                new Thresholds(0.5, 0.03, 1),
                null,
                Json.tree(Map.of("seed", 1)))));
    return path;
  }

  @Test
  void aFileInALegacyCodePageIsToldToBecomeUtf8() throws IOException {
    Path path = saved();
    Files.writeString(
        path, Files.readString(path).replace("mine", "Zoë's"), StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> Model.load(path.toString()))
        .hasMessageContaining("is not UTF-8 at line 4");
  }

  @Test
  void aSavedModelGivesTheProbabilityOfTheFormula() throws Exception {
    Path path = saved();
    Model model = Model.load(path.toString());
    double decision = 1 - Math.exp(-2) - 0.25;
    assertThat(model.classifier().probability(new double[] {3}))
        .isCloseTo(1 / (1 + Math.exp(-2 * decision + 0.1)), within(1e-12));
    assertThat(model.sha256())
        .isEqualTo(
            HexFormat.of()
                .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(path))));
    assertThat(folder.toFile().list()).containsExactly("model.json");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"version\": 3|\"version\": 4|format version 4",
        "leadwise-model|other|is no leadwise-model file",
        "kurtosis|curtosis|There is no feature \"curtosis\"",
        "kurtosis|noise_level|need a network",
        "\"gamma\": 0.5|\"gamma\": -1|impossible number",
        "\"gamma\": 0.5,|''|\"classifier.gamma\" is missing",
        "\"rho\"|\"roh\"|no key \"classifier.roh\"",
        "\"PCA\"|null|\"candidates\" has a value",
        "vfcdm|network|its detector must be",
        "\"clean\": 0.5|\"clean\": 5|out of range",
        "\"name\":|name|not valid JSON at line"
      })
  void aDamagedModelIsRefusedWithItsCause(String good, String bad, String cause)
      throws IOException {
    Path path = saved();
    Files.writeString(path, Files.readString(path).replace(good, bad));
    assertThatThrownBy(() -> Model.load(path.toString()))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void theShippedModelsAreWhatTheirNamesSay() throws IOException {
    Model paper = Model.load("paper");
    assertThat(Features.PAPER).containsAll(paper.extractor().features());
    assertThat(paper.thresholds()).isEqualTo(new Thresholds(0.5, 0.02864, 1));
    assertThat(Model.load("default").extractor().synthesized())
        .containsExactly(Synthesized.values());
  }
}
