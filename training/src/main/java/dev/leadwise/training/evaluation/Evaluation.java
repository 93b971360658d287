package dev.leadwise.training.evaluation;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.leadwise.datasets.reference.Label;
import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.inference.internal.candidates.ChannelVerdict;
import dev.leadwise.inference.internal.pipeline.Pipeline;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.models.Json;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.reports.coverage.Estimate;
import dev.leadwise.training.Progress;
import dev.leadwise.training.examples.LabelRule;
import dev.leadwise.training.examples.Labeller;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model's score against whatever reference a set has.
 *
 * @param figures by name; shares are in per cent
 */
public record Evaluation(ObjectNode figures, List<Outcome> outcomes) {
  private static final LabelRule EVERY_BEAT_RIGHT = new LabelRule(0.1, 0.1, true);

  public static Evaluation of(
      ReferenceSet set,
      Settings settings,
      boolean withReliability,
      Workers workers,
      Progress progress)
      throws IOException {
    BeatScore beats = new BeatScore();
    LabelScore labels = new LabelScore();
    GradeScore grades = new GradeScore();
    SnrScore snr = new SnrScore();
    Reliability reliability = new Reliability();
    List<ReferenceSet.Member> members = set.known();
    int done = 0;
    for (ReferenceSet.Member member : members) {
      progress.report("Evaluating " + set.name(), (double) done++ / members.size());
      List<Verdict> verdicts = verdicts(member, settings, workers);
      grades.add(verdicts);
      snr.add(member.path(), verdicts);
      ReferenceBeats reference = member.beats();
      if (reference != null) {
        beats.add(member.name(), reference, verdicts);
      }
      List<String> candidates =
          verdicts.isEmpty()
              ? List.of()
              : verdicts.get(0).channels().stream().map(ChannelVerdict::label).toList();
      for (Label label : member.spelledAs(candidates).labels()) {
        labels.add(label, verdicts);
      }
      if (withReliability) {
        new Labeller(settings, settings.model().extractor(), EVERY_BEAT_RIGHT, workers)
            .read(
                member,
                false,
                row -> {
                  if (row.clean() != null && row.features() != null) {
                    reliability.add(row.pClean(), row.clean());
                  }
                });
      }
    }
    ObjectNode figures = JsonNodeFactory.instance.objectNode();
    if (members.stream().anyMatch(member -> member.beats() != null)) {
      beats.putInto(figures);
    }
    if (members.stream().anyMatch(member -> !member.labels().isEmpty())) {
      labels.putInto(figures);
    }
    grades.putInto(figures);
    snr.putInto(figures);
    if (withReliability) {
      reliability.putInto(figures);
    }
    return new Evaluation(
        figures, Stream.concat(beats.outcomes().stream(), labels.outcomes().stream()).toList());
  }

  /**
   * Compares two models on the same segments: how often each is right, and the difference with its
   * interval over recordings.
   */
  public ObjectNode against(Evaluation other) {
    List<List<Outcome>> pairs =
        IntStream.range(0, outcomes.size())
            .mapToObj(i -> List.of(outcomes.get(i), other.outcomes.get(i)))
            .toList();
    ObjectNode comparison = JsonNodeFactory.instance.objectNode();
    List<String> names =
        List.of("neither_right", "only_first_right", "only_second_right", "both_right");
    ToIntFunction<List<Outcome>> kind =
        pair -> (pair.get(0).right() ? 1 : 0) + (pair.get(1).right() ? 2 : 0);
    names.forEach(
        name ->
            comparison.put(
                name,
                pairs.stream()
                    .filter(pair -> kind.applyAsInt(pair) == names.indexOf(name))
                    .count()));
    Estimate lead =
        Estimate.of(
            List.copyOf(
                pairs.stream()
                    .collect(
                        Collectors.groupingBy(
                            pair -> pair.get(0).record(), TreeMap::new, Collectors.toList()))
                    .values()),
            some ->
                100
                    * some.stream()
                        .mapToInt(pair -> Boolean.compare(pair.get(1).right(), pair.get(0).right()))
                        .average()
                        .orElse(Double.NaN));
    return comparison.set("second_less_first", Json.tree(lead));
  }

  /** A recording's verdicts, without their samples. */
  public static List<Verdict> verdicts(
      ReferenceSet.Member member, Settings settings, Workers workers) throws IOException {
    List<Verdict> verdicts = new ArrayList<>();
    Recordings.read(
        member.path(),
        settings.reading(),
        recording ->
            new Pipeline(recording.channels(), settings)
                .run(recording, workers, verdict -> verdicts.add(verdict.withoutSamples())));
    return verdicts;
  }
}
