package dev.leadwise.reports.review;

import dev.leadwise.datasets.reference.Label;
import dev.leadwise.inference.internal.pipeline.Grade;
import dev.leadwise.reports.Study;
import dev.leadwise.reports.coverage.Coverage;
import dev.leadwise.reports.coverage.Estimate;
import dev.leadwise.reports.results.StoredResults;
import dev.leadwise.reports.results.Summary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.WilsonScoreInterval;

/**
 * What the marks on the {@link RandomSample} say about the verdicts. "Clean" means that every beat
 * can be read, so it is compared with the grade {@code beats}, whatever the purpose was.
 *
 * @param usableShare of the whole study's segments, by that grade
 * @param skipped unmarked segments among those that are counted
 */
public record SampleCheck(
    double usableShare,
    int usableAndClean,
    int usableButArtifact,
    int rejectedButClean,
    int rejectedAndArtifact,
    int skipped) {
  /**
   * The sample counts as far as this share of it is marked. A mark further on was made for another
   * reason, such as that the segment was hard, and would bias the figures.
   */
  private static final double LEAST_MARKED = 0.8;

  /** A share with its 95% interval. */
  private record Share(double value, double low, double high) {
    /** Wilson's interval. Nothing is known of no segments, and {@code assumed} then stands in. */
    static Share of(int part, int whole, double assumed) {
      if (whole == 0) {
        return new Share(assumed, 0, 1);
      }
      ConfidenceInterval interval = new WilsonScoreInterval().createInterval(whole, part, 0.95);
      return new Share((double) part / whole, interval.getLowerBound(), interval.getUpperBound());
    }

    Estimate inPercent() {
      return new Estimate(100 * value, 100 * Math.max(0, low), 100 * Math.min(1, high));
    }
  }

  public static SampleCheck of(Study study, StudyLabels labels) throws IOException {
    List<Summary> recordings = study.summaries();
    List<StudySegment> sample = RandomSample.of(recordings);
    List<StudySegment> marked = new ArrayList<>();
    int length = 0;
    int counted = 0;
    for (int n = 1; n <= sample.size(); n++) {
      StudySegment at = sample.get(n - 1);
      if (!labels.on(recordings.get(at.recording()), at.segment()).isEmpty()) {
        marked.add(at);
        if (marked.size() >= LEAST_MARKED * n) {
          length = n;
          counted = marked.size();
        }
      }
    }
    int[][] counts = new int[2][2];
    for (List<StudySegment> own :
        marked.subList(0, counted).stream()
            .collect(Collectors.groupingBy(StudySegment::recording))
            .values()) {
      Study.Entry entry = study.entries().get(own.get(0).recording());
      StoredResults tables = StoredResults.read(entry.folder());
      for (StudySegment at : own) {
        boolean usable = tables.grades()[at.segment()].serves(Grade.BEATS);
        boolean clean = isClean(labels.on(entry.summary(), at.segment()), tables, at.segment());
        counts[usable ? 0 : 1][clean ? 0 : 1]++;
      }
    }
    Coverage all = study.coverage();
    return new SampleCheck(
        (double) Objects.requireNonNullElse(all.usableFor(Grade.BEATS), 0L)
            / (double) Math.max(1, all.segments()),
        counts[0][0],
        counts[0][1],
        counts[1][0],
        counts[1][1],
        length - counted);
  }

  /** The selected channel's mark decides. Without one, a clean mark on any channel is enough. */
  private static boolean isClean(List<Label> marks, StoredResults tables, int segment) {
    List<Optional<Boolean>> byCandidate =
        tables.candidateLabels().stream()
            .map(
                candidate ->
                    marks.stream()
                        .filter(mark -> mark.appliesTo(candidate))
                        .reduce((earlier, later) -> later)
                        .map(Label::clean))
            .toList();
    boolean anyClean = byCandidate.contains(Optional.of(true));
    int selected = tables.selected()[segment];
    return selected < 0 ? anyClean : byCandidate.get(selected).orElse(anyClean);
  }

  public int marked() {
    return usableAndClean + usableButArtifact + rejectedButClean + rejectedAndArtifact;
  }

  /** The share of the marks that agree with the verdict, in per cent. */
  public Estimate agreement() {
    return Share.of(usableAndClean + rejectedAndArtifact, marked(), Double.NaN).inPercent();
  }

  /**
   * The share of the study that the reviewer would mark clean, in per cent: the clean shares among
   * the usable and among the rejected segments, each weighted by its share of the study. Their two
   * intervals are joined by squaring and adding the distances to their limits (MOVER).
   */
  public Estimate correctedCoverage() {
    Share kept = Share.of(usableAndClean, usableAndClean + usableButArtifact, 1);
    Share lost = Share.of(rejectedButClean, rejectedButClean + rejectedAndArtifact, 0);
    double rest = 1 - usableShare;
    double value = usableShare * kept.value + rest * lost.value;
    return new Share(
            value,
            value
                - Math.hypot(usableShare * (kept.value - kept.low), rest * (lost.value - lost.low)),
            value
                + Math.hypot(
                    usableShare * (kept.high - kept.value), rest * (lost.high - lost.value)))
        .inPercent();
  }
}
