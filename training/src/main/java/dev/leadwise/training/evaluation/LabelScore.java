package dev.leadwise.training.evaluation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.leadwise.datasets.reference.Label;
import dev.leadwise.inference.internal.pipeline.ChannelVerdict;
import dev.leadwise.inference.internal.pipeline.Verdict;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.coverage.Coverage;
import dev.leadwise.training.fitting.Roc;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Scores channels' verdicts against labels. A label over several segments takes their majority. */
final class LabelScore {
  private record Scored(Label label, double pClean, boolean kept) {}

  private final List<Scored> scored = new ArrayList<>();

  void add(Label label, List<Verdict> verdicts) throws InputException {
    List<ChannelVerdict> inside =
        verdicts.stream()
            .filter(v -> label.holds(v.startSeconds()))
            .flatMap(v -> v.channels().stream())
            .filter(c -> label.appliesTo(c.label()))
            .toList();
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
  }

  private static long kept(List<Scored> members) {
    return members.stream().filter(Scored::kept).count();
  }

  private static double[] scores(List<Scored> members) {
    return members.stream().mapToDouble(Scored::pClean).toArray();
  }
}
