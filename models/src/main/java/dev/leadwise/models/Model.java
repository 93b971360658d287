package dev.leadwise.models;

import dev.leadwise.models.grading.Grader;
import dev.leadwise.models.grading.Grading;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * All that the pipeline needs to judge a segment. Immutable, and shared between threads.
 *
 * @param sha256 of the model's file
 * @param grading null in a model that gives only p_clean
 */
public record Model(
    String name,
    String sha256,
    FeatureExtractor extractor,
    Classifier classifier,
    Thresholds thresholds,
    @Nullable Grading grading) {
  /** The models that come with Leadwise. The last two are earlier defaults, unchanged. */
  public static final List<String> SHIPPED =
      List.of("default", "paper", "default-v2", "default-v1");

  private static final Map<String, Model> LOADED = new ConcurrentHashMap<>();

  /** What gives its SNR, its grades beyond beats, and its causes. */
  public Grader grader() {
    return grading == null ? Grader.NONE : grading;
  }

  /** A changed copy. Its SHA-256 is empty, since no file holds it. */
  public Model with(Thresholds otherThresholds, @Nullable Grading otherGrading) {
    return new Model(name, "", extractor, classifier, otherThresholds, otherGrading);
  }

  /** A changed copy, whose SHA-256 is empty too. */
  public Model with(FeatureExtractor otherExtractor, Classifier otherClassifier) {
    return new Model(name, "", otherExtractor, otherClassifier, thresholds, grading);
  }

  /** The same model under another name. */
  public Model named(String otherName) {
    return new Model(otherName, sha256, extractor, classifier, thresholds, grading);
  }

  /** A shipped model by its name, or any other by its path. */
  public static Model load(String nameOrPath) throws IOException {
    return SHIPPED.contains(nameOrPath)
        ? shipped(nameOrPath)
        : ModelFile.parse(ModelFile.bytes(nameOrPath), nameOrPath);
  }

  /** One of {@link #SHIPPED}, which is read only once. */
  public static Model shipped(String name) {
    return LOADED.computeIfAbsent(name, Model::read);
  }

  private static Model read(String name) {
    try {
      // The file of an earlier default still holds the name that it had then.
      return ModelFile.parse(ModelFile.bytes(name), name).named(name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
