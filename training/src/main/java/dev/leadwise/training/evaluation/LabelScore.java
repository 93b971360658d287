package dev.leadwise.training.evaluation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.leadwise.datasets.reference.Label;
import dev.leadwise.datasets.reference.Labels;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.candidates.ChannelVerdict;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.coverage.Coverage;
import dev.leadwise.training.fitting.Roc;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Scores channels' verdicts against labels. A label over several segments takes their majority. */
final class LabelScore {
  private record Scored(Label label, double pClean, boolean kept) {}

  private final List<Scored> scored = new ArrayList<>();

  private record Moment(String record, double startSeconds) {}

  /** For each segment whose cause is labelled: named, unsure, other or usable. */
  private final Map<Cause, Map<Moment, String>> causes = new EnumMap<>(Cause.class);

  /** The label is one of those in force, so no other holds any of its segments on its channels. */
  void add(Label label, List<Verdict> verdicts) throws InputException {
    List<String> candidates =
        verdicts.stream()
            .limit(1)
            .flatMap(v -> v.channels().stream())
            .map(ChannelVerdict::label)
            .toList();
    if (!label.isOfEveryChannel() && !verdicts.isEmpty() && !candidates.contains(label.channel())) {
      throw Labels.unknownChannel(label, candidates);
    }
    List<Verdict> held = verdicts.stream().filter(v -> label.holds(v.startSeconds())).toList();
    List<ChannelVerdict> inside =
        held.stream()
            .flatMap(v -> v.channels().stream())
            .filter(c -> label.appliesTo(c.label()))
            .toList();
    // Later rows may have left only channels that the recording lacks, or the time after its end.
    if (label.partial() && inside.stream().allMatch(c -> c.reason() == Reason.SHORT)) {
      return;
    }
    Cause cause = label.cause();
    if (cause != null) {
      held.forEach(
          v ->
              causes
                  .computeIfAbsent(cause, c -> new HashMap<>())
                  .put(new Moment(label.record(), v.startSeconds()), answer(v, cause)));
    }
    // An episode is labelled from its very start to its end, and may be brief.
    if (inside.isEmpty() && cause == Cause.RHYTHM) {
      return;
    }
    if (inside.isEmpty()) {
      throw new InputException(
          "The label of %s from %s s on channel \"%s\" holds no whole segment of a candidate.",
          label.record(), Text.number(label.startSeconds(), 3), label.channel());
    }
    double pClean = inside.stream().mapToDouble(ChannelVerdict::pClean).average().orElseThrow();
    scored.add(
        new Scored(
            label,
            pClean,
            2 * inside.stream().filter(ChannelVerdict::usable).count() > inside.size()));
  }

  private static String answer(Verdict verdict, Cause truth) {
    if (verdict.cause() == truth || (truth == Cause.RHYTHM && verdict.mayBeHeart())) {
      return "named";
    }
    return verdict.usable() ? "usable" : verdict.cause() == null ? "unsure" : "other";
  }

  List<Outcome> outcomes() {
    return scored.stream()
        .map(s -> new Outcome(s.label.record(), s.kept == s.label.clean()))
        .toList();
  }

  void putInto(ObjectNode figures) {
    List<Scored> clean = scored.stream().filter(s -> s.label.clean()).toList();
    List<Scored> artifact = scored.stream().filter(s -> !s.label.clean()).toList();
    long caught = artifact.size() - kept(artifact);
    double area = Roc.area(scores(clean), scores(artifact));
    figures
        .put("clean", clean.size())
        .put("artifact", artifact.size())
        .put("accuracy", Coverage.percent(kept(clean) + caught, scored.size()))
        .put("clean_kept", Coverage.percent(kept(clean), clean.size()))
        .put("artifact_caught", Coverage.percent(caught, artifact.size()))
        .put("auroc", Double.isFinite(area) ? (Double) (Math.round(1e4 * area) / 1e4) : null);
    ObjectNode groups = figures.putObject("kept_by_group");
    scored.stream()
        .collect(Collectors.groupingBy(s -> s.label.group(), TreeMap::new, Collectors.toList()))
        .forEach(
            (group, members) -> groups.put(group, Coverage.percent(kept(members), members.size())));
    causes.forEach(
        (cause, answers) -> {
          ObjectNode shares =
              figures.putObject("labelled_" + Cause.text(cause)).put("segments", answers.size());
          Stream.of("named", "unsure", "other", "usable")
              .forEach(
                  answer ->
                      shares.put(
                          answer,
                          Coverage.percent(
                              Collections.frequency(answers.values(), answer), answers.size())));
        });
  }

  private static long kept(List<Scored> members) {
    return members.stream().filter(Scored::kept).count();
  }

  private static double[] scores(List<Scored> members) {
    return members.stream().mapToDouble(Scored::pClean).toArray();
  }
}
