package dev.leadwise.models;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import dev.leadwise.features.beats.VfcdmDetector;
import dev.leadwise.features.quality.Feature;
import dev.leadwise.features.quality.Features;
import dev.leadwise.models.grading.Grading;
import dev.leadwise.models.network.Network;
import dev.leadwise.models.network.NetworkDetector;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model as JSON. Reading one builds numbers and looks up names; it never loads a class or runs
 * anything that the file holds.
 *
 * @param beats null in a model that judges each channel by its own beats, as versions 1 and 2 do
 * @param rhythmNetwork null where {@code network} finds pauses and causes too
 * @param provenance where the model came from; the pipeline does not read it
 */
public record ModelFile(
    String format,
    int version,
    String name,
    List<Synthesized> candidates,
    String detector,
    List<String> features,
    Thresholds thresholds,
    JsonNode provenance,
    Svm classifier,
    @Nullable Network network,
    @Nullable Grading grading,
    @Nullable BeatFusion beats,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Network rhythmNetwork) {
  private static final JsonFormat<ModelFile> FORMAT =
      new JsonFormat<>("model", 3, ModelFile.class, Model.SHIPPED);

  public static ModelFile of(
      String name,
      FeatureExtractor extractor,
      Svm classifier,
      Thresholds thresholds,
      @Nullable Grading grading,
      JsonNode provenance) {
    List<String> features = extractor.features().stream().map(Feature::name).toList();
    Network network =
        extractor.detector() instanceof NetworkDetector detector ? detector.network() : null;
    return new ModelFile(
        FORMAT.name(),
        FORMAT.version(),
        name,
        extractor.synthesized(),
        network == null ? "vfcdm" : "network",
        features,
        thresholds,
        provenance,
        classifier,
        network,
        grading,
        extractor.fusion(),
        extractor.hasRhythmNetwork()
            ? ((NetworkDetector) extractor.rhythmDetector()).network()
            : null);
  }

  /** The file of a shipped model by its name, or of any other by its path. */
  public static ModelFile read(String nameOrPath) throws IOException {
    return FORMAT.load(nameOrPath);
  }

  public static byte[] bytes(String nameOrPath) throws IOException {
    return FORMAT.bytes(nameOrPath);
  }

  public static Model load(Path file) throws IOException {
    return parse(FORMAT.bytes(file, file.toString()), file.toString());
  }

  /** Leaves the stream open. {@code source} is what messages call it. */
  public static Model load(InputStream in, String source) throws IOException {
    return parse(FORMAT.bounded(in, source), source);
  }

  public static Model parse(byte[] bytes, String source) throws IOException {
    ModelFile file = FORMAT.parse(bytes, source);
    try {
      return file.model(sha256(bytes));
    } catch (IllegalArgumentException e) {
      throw JsonFormat.damaged(source, e);
    }
  }

  private static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java runtime has SHA-256", e);
    }
  }

  public Model model(String sha256) {
    if (features.size() != classifier.means().length) {
      throw new IllegalArgumentException("its features do not match its classifier");
    }
    if (!detector.equals(network == null ? "vfcdm" : "network")) {
      throw new IllegalArgumentException(
          "its detector must be \"vfcdm\", or \"network\" with a network");
    }
    FeatureExtractor extractor =
        new FeatureExtractor(
            candidates,
            network == null ? new VfcdmDetector() : new NetworkDetector(network),
            features.stream().map(Features::named).toList(),
            beats);
    if (rhythmNetwork != null) {
      extractor = extractor.withRhythmsBy(new NetworkDetector(rhythmNetwork));
    }
    if (grading != null) {
      grading.check(extractor.allowsGrading(), extractor.possibleFeatures(), beats != null);
    }
    return new Model(name, sha256, extractor, new Classifier(classifier), thresholds, grading);
  }
}
