package dev.leadwise.training;

import static java.util.Objects.requireNonNull;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.features.quality.Features;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.models.BeatFusion;
import dev.leadwise.models.FeatureExtractor;
import dev.leadwise.models.network.Network;
import dev.leadwise.models.network.NetworkDetector;
import dev.leadwise.training.beats.BeatsPlan;
import dev.leadwise.training.beats.FusionFitter;
import dev.leadwise.training.beats.FusionTuner;
import dev.leadwise.training.beats.KnownProposals;
import dev.leadwise.training.network.NetworkAdapter;
import dev.leadwise.training.network.RecordedWindow;
import dev.leadwise.training.scenes.SceneMaker;
import dev.leadwise.training.stages.StageStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stages that adapt the parent's network and fusion to the user's recordings: once without each
 * fold of subjects, and once on all. Every later stage sees a subject only through a network that
 * has not learnt from it, as the model will see new people.
 *
 * @param parent the parent model, with the user's settings for reading the recordings
 */
record AdaptationStages(
    Recipe recipe,
    Settings parent,
    TrainingData data,
    SceneMaker scenes,
    StageStore store,
    Workers workers,
    Progress progress) {
  private static final int REHEARSED_SCENES = 600;

  /** One network for each fold, and then the one trained on all subjects. */
  private record Networks(List<Network> networks) {}

  /** The fusions, in the order of {@link Networks}. */
  private record Fusions(List<BeatFusion> fusions) {}

  FoldExtractors run() throws IOException {
    List<List<String>> folds = folds();
    FeatureExtractor start = parent.model().extractor();
    StageStore.Output<Networks> networks =
        store.run(
            "network",
            Map.of(
                "sets", data.key(),
                "plan", requireNonNull(recipe.network()),
                "parent", parent.model().sha256(),
                "folds", folds.size()),
            Networks.class,
            () -> networks(folds, ((NetworkDetector) start.detector()).network()));
    BeatFusion fusion = start.fusion();
    FoldExtractors untuned = extractors(networks.key(), folds, networks.value(), f -> fusion);
    if (fusion == null) {
      return untuned;
    }
    StageStore.Output<Fusions> fusions =
        store.run(
            "beats",
            Map.of("network", networks.key(), "candidates", recipe.candidates()),
            Fusions.class,
            () -> fusions(untuned, fusion));
    return extractors(fusions.key(), folds, networks.value(), fusions.value().fusions::get);
  }

  /**
   * Assigns subjects to folds, those with the most beats first, so that the folds are of similar
   * size.
   */
  private List<List<String>> folds() {
    Map<String, Long> beats = new TreeMap<>();
    for (ReferenceSet.Member member : data.members()) {
      ReferenceBeats reference = member.beats();
      beats.merge(member.subject(), reference == null ? 0L : reference.seconds().length, Long::sum);
    }
    List<String> subjects = new ArrayList<>(beats.keySet());
    subjects.sort(
        Comparator.comparing((String subject) -> requireNonNull(beats.get(subject))).reversed());
    int count = Math.min(recipe.folds(), subjects.size());
    return IntStream.range(0, count)
        .mapToObj(
            f ->
                IntStream.iterate(f, s -> s < subjects.size(), s -> s + count)
                    .mapToObj(subjects::get)
                    .toList())
        .toList();
  }

  /** The subjects that each training leaves out: each fold in turn, and then nobody. */
  private static List<List<String>> leftOut(List<List<String>> folds) {
    return Stream.concat(folds.stream(), Stream.of(List.<String>of())).toList();
  }

  private Networks networks(List<List<String>> folds, Network start) throws IOException {
    String task =
        "Adapting the network, once for each of %s folds and once for all".formatted(folds.size());
    progress.report(task, 0);
    List<RecordedWindow> windows = segments().windows(data.members(), start);
    NetworkAdapter adapter =
        new NetworkAdapter(
            requireNonNull(recipe.network()), windows.size(), start, scenes, store.seed());
    List<Network> networks = new ArrayList<>();
    for (List<String> subjects : leftOut(folds)) {
      networks.add(
          adapter.adapt(
              windows.stream().filter(window -> !subjects.contains(window.subject())).toList(),
              share -> progress.report(task, (networks.size() + share) / (folds.size() + 1))));
    }
    return new Networks(networks);
  }

  private Fusions fusions(FoldExtractors untuned, BeatFusion start) throws IOException {
    String task = "Adapting the list of beats";
    progress.report(task, 0);
    List<Map.Entry<String, KnownProposals>> recorded =
        segments().proposals(data.members(), untuned::without);
    List<KnownProposals> rehearsed =
        new FusionFitter(new BeatsPlan(REHEARSED_SCENES, start.trusted()), store.seed())
            .examples(scenes, untuned.whole(), share -> progress.report(task, share / 2));
    FusionTuner tuner = new FusionTuner(start, store.seed());
    return new Fusions(
        leftOut(untuned.subjectsByFold()).parallelStream()
            .map(
                subjects ->
                    Stream.concat(
                            rehearsed.stream(),
                            recorded.stream()
                                .filter(known -> !subjects.contains(known.getKey()))
                                .map(Map.Entry::getValue))
                        .toList())
            .map(tuner::tune)
            .toList());
  }

  private ReferencedSegments segments() {
    return new ReferencedSegments(parent, workers, store.seed());
  }

  private FoldExtractors extractors(
      String key,
      List<List<String>> folds,
      Networks networks,
      IntFunction<@Nullable BeatFusion> fusion) {
    IntFunction<FeatureExtractor> extractor =
        n ->
            new FeatureExtractor(
                    recipe.candidates(),
                    new NetworkDetector(networks.networks.get(n)),
                    recipe.features().stream().map(Features::named).toList(),
                    fusion.apply(n))
                .withRhythmsBy(parent.model().extractor().rhythmDetector());
    return new FoldExtractors(
        key,
        extractor.apply(folds.size()),
        IntStream.range(0, folds.size())
            .mapToObj(f -> new FoldExtractors.HeldOut(folds.get(f), extractor.apply(f)))
            .toList());
  }
}
