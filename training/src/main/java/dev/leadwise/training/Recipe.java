package dev.leadwise.training;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadwise.features.quality.Feature;
import dev.leadwise.features.quality.Features;
import dev.leadwise.models.FeatureExtractor;
import dev.leadwise.models.JsonFormat;
import dev.leadwise.models.Model;
import dev.leadwise.models.ModelFile;
import dev.leadwise.models.Synthesized;
import dev.leadwise.models.Thresholds;
import dev.leadwise.training.beats.BeatsPlan;
import dev.leadwise.training.examples.LabelRule;
import dev.leadwise.training.grading.GradingPlan;
import dev.leadwise.training.network.NetworkPlan;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How to train a model.
 *
 * @param detector {@code vfcdm}; {@code shipped}, the network of the parent; {@code tuned}, that
 *     network trained further on scenes; {@code adapted}, trained further on the recordings as they
 *     are; or {@code network}, one trained anew
 * @param features in a file, empty for the parent's
 * @param scenes how many simulated segments join the sets' own
 * @param heartlessScenes how many more, with no heart in them, join as artifacts
 * @param mostPerSet a set with more examples gives a random sample of them
 * @param balance whether k-means thins the larger class to the size of the smaller
 * @param selectFeatures whether a forward wrapper picks among the features, or all are used
 * @param c with {@code gamma}, the grid that is searched; the first wins a tie. With {@code start},
 *     a C of 0 alone leaves the SVM as it is
 * @param gamma the kernel's, times the number of features
 * @param start {@code shipped} to correct the parent's SVM; null to fit a new one
 * @param grading null to keep the parent's with its network, and otherwise to go without
 * @param cleanOdds what a new SVM's odds of clean are multiplied by, since scenes hold more
 *     artifacts than recordings do; null for 1
 * @param mostVectors an SVM with more is replaced by a {@link ReducedSet}; null for no limit
 * @param parent the model that it starts from, by name or path; null for {@link #parentName}'s
 * @param beats null to keep the parent's fusion with its network, and otherwise to go without
 */
public record Recipe(
    String format,
    int version,
    String name,
    String detector,
    @Nullable NetworkPlan network,
    List<Synthesized> candidates,
    List<String> features,
    LabelRule labels,
    int scenes,
    int heartlessScenes,
    int mostPerSet,
    boolean balance,
    boolean selectFeatures,
    int folds,
    List<Double> c,
    List<Double> gamma,
    Thresholds thresholds,
    @Nullable String start,
    @Nullable GradingPlan grading,
    @Nullable Double cleanOdds,
    @Nullable Integer mostVectors,
    @Nullable String parent,
    @Nullable BeatsPlan beats) {
  public static final List<String> SHIPPED = List.of("refit", "adapt", "default", "paper");
  private static final JsonFormat<Recipe> FORMAT =
      new JsonFormat<>("recipe", 3, Recipe.class, SHIPPED);

  public Recipe {
    require(
        List.of("vfcdm", "shipped", "tuned", "adapted", "network").contains(detector),
        "\"detector\" must be vfcdm, shipped, tuned, adapted or network");
    require(
        List.of("tuned", "adapted", "network").contains(detector) == (network != null),
        "\"network\" goes with the detectors tuned, adapted and network, and with no other");
    require(
        network == null
            || (detector.equals("network") == (network.channels() != null)
                && detector.equals("network") == (network.dilations() != null)),
        "\"channels\" and \"dilations\" are for a new network, and a tuned one keeps its own");
    require(
        (!features.isEmpty() || (version >= 3 && !detector.equals("vfcdm")))
            && Set.copyOf(features).size() == features.size(),
        "\"features\" must name one or more, each once");
    require(
        scenes >= 0 && heartlessScenes >= 0 && mostPerSet > 0 && folds >= 2,
        "\"scenes\", \"heartless_scenes\", \"most_per_set\" or \"folds\" is too small");
    require(
        (isGrid(c) || (start != null && c.equals(List.of(0.0)))) && isGrid(gamma),
        "\"c\" and \"gamma\" must each list numbers above 0 and under a million");
    require(
        cleanOdds == null || (cleanOdds >= 0.01 && cleanOdds <= 100),
        "\"clean_odds\" must be from 0.01 to 100");
    require(
        mostVectors == null || (mostVectors >= 10 && mostVectors <= 5000),
        "\"most_vectors\" must be from 10 to 5000");
    require(start == null || start.equals("shipped"), "\"start\" must be shipped, or be left out");
    require(grading == null || !detector.equals("vfcdm"), "\"grading\" needs a network");
    require(beats == null || !detector.equals("vfcdm"), "\"beats\" needs a network");
    require(
        !detector.equals("adapted") || (beats == null && grading == null),
        "the detector adapted starts from its parent's \"beats\" and keeps its \"grading\", so leave both out");
    List<Feature> named = features.stream().map(Features::named).toList();
    require(
        !detector.equals("vfcdm") || !FeatureExtractor.needsNetwork(candidates, named),
        "COMBINED and the features of beat evidence need a network");
  }

  private static boolean isGrid(List<Double> values) {
    return !values.isEmpty() && values.stream().allMatch(x -> x > 0 && x < 1e6);
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  /** A shipped recipe by its name, or any other by its path. */
  public static Recipe load(String nameOrPath) throws IOException {
    Recipe recipe = FORMAT.load(nameOrPath);
    return recipe.features.isEmpty()
        ? recipe.with(ModelFile.read(recipe.parentName()).features(), recipe.c)
        : recipe;
  }

  /** The file of a shipped recipe. */
  public static String text(String name) throws IOException {
    return new String(FORMAT.bytes(name), UTF_8);
  }

  /** Before version 3, a recipe's features and its start were those of {@code default-v2}. */
  public String parentName() {
    return parent != null ? parent : version < 3 ? "default-v2" : "default";
  }

  /** Whether the network is the parent's, as it is or trained further. */
  boolean keepsNetwork() {
    return detector.equals("shipped") || detector.equals("tuned") || adapts();
  }

  boolean adapts() {
    return detector.equals("adapted");
  }

  /** Whether it corrects the parent's SVM. That needs the features which the SVM was fitted on. */
  boolean corrects(Model parentModel) {
    return start != null
        && keepsNetwork()
        && beats == null
        && !selectFeatures
        && features.equals(parentModel.extractor().features().stream().map(Feature::name).toList());
  }

  /** The same, with the parent's SVM left as it is. */
  Recipe withoutCorrection() {
    return with(features, List.of(0.0));
  }

  private Recipe with(List<String> otherFeatures, List<Double> otherC) {
    return new Recipe(
        format,
        version,
        name,
        detector,
        network,
        candidates,
        otherFeatures,
        labels,
        scenes,
        heartlessScenes,
        mostPerSet,
        balance,
        selectFeatures,
        folds,
        otherC,
        gamma,
        thresholds,
        start,
        grading,
        cleanOdds,
        mostVectors,
        parent,
        beats);
  }

  /** Whether scenes are made from the hearts of the sets. */
  boolean needsHearts() {
    return !adapts() && (network != null || scenes > 0 || grading != null || beats != null);
  }

  /** Whether training draws simulated scenes, and so has a use for recordings of noise. */
  public boolean simulates() {
    return needsHearts() || adapts() || heartlessScenes > 0;
  }
}
