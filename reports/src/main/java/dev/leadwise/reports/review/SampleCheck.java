package dev.leadwise.reports.review;

import dev.leadwise.inference.Grade;
import dev.leadwise.reports.Study;
import dev.leadwise.reports.coverage.Coverage;
import dev.leadwise.reports.coverage.Estimate;
import dev.leadwise.reports.results.Result;
import dev.leadwise.reports.results.StoredResults;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.WilsonScoreInterval;

/**
 * What the marks on the {@link RandomSample} say about the verdicts. "Clean" means that every beat
 * can be read, so it is compared with the grade {@code beats}, whatever the purpose was.
 *
 * @param usableShare of the whole study's segments, by that grade
 * @param skipped unmarked segments among those that are counted
 * @param census whether every segment of the study is marked, so that nothing is estimated
 */
public record SampleCheck(
    double usableShare,
    int usableAndClean,
    int usableButArtifact,
    int rejectedButClean,
    int rejectedAndArtifact,
    int skipped,
    boolean census) {
  /**
   * The sample is used up to the point where this share of it is marked. Marks beyond that were
   * made for other reasons, such as a hard segment, and would bias the figures.
   */
  private static final double LEAST_MARKED = 0.8;

  /** A share with its 95% interval. */
  private record Share(double value, double low, double high) {
    /** Wilson's interval. With no segments, the value is {@code assumed}. */
    static Share of(int part, int whole, double assumed) {
      if (whole == 0) {
        return new Share(assumed, 0, 1);
      }
      ConfidenceInterval interval = new WilsonScoreInterval().createInterval(whole, part, 0.95);
      return new Share((double) part / whole, interval.getLowerBound(), interval.getUpperBound());
    }
  }

  /** A verdict, and the mark that judges it. */
  private record Judged(boolean trusted, boolean clean) {}

  public static SampleCheck of(Study study, StudyLabels labels) throws IOException {
    List<StudySegment> sample = RandomSample.of(study.summaries());
    Map<StudySegment, Judged> judged = judged(study, labels, sample);
    int marked = 0;
    int length = 0;
    for (int n = 1; n <= sample.size(); n++) {
      if (judged.containsKey(sample.get(n - 1)) && ++marked >= LEAST_MARKED * n) {
        length = n;
      }
    }
    List<Judged> counted =
        sample.stream().limit(length).flatMap(at -> Stream.ofNullable(judged.get(at))).toList();
    int skipped = length - counted.size();
    long segments = study.coverage().segments();
    if (marked == sample.size() && marked < segments && isWhollyMarked(study, labels)) {
      List<Judged> ofAll = List.copyOf(judged(study, labels, segmentsOf(study).toList()).values());
      counted = ofAll.size() == segments ? ofAll : counted;
    }
    Coverage all = study.coverage();
    return new SampleCheck(
        (double) Objects.requireNonNullElse(all.usableFor(Grade.BEATS), 0L)
            / (double) Math.max(1, all.segments()),
        Collections.frequency(counted, new Judged(true, true)),
        Collections.frequency(counted, new Judged(true, false)),
        Collections.frequency(counted, new Judged(false, true)),
        Collections.frequency(counted, new Judged(false, false)),
        skipped,
        counted.size() == segments);
  }

  private static Stream<StudySegment> segmentsOf(Study study) {
    return IntStream.range(0, study.entries().size())
        .boxed()
        .flatMap(
            r ->
                IntStream.range(0, (int) study.entries().get(r).coverage().segments())
                    .mapToObj(k -> new StudySegment(r, k)));
  }

  private static boolean isWhollyMarked(Study study, StudyLabels labels) {
    return segmentsOf(study).allMatch(at -> hasMark(study, labels, at));
  }

  private static boolean hasMark(Study study, StudyLabels labels, StudySegment at) {
    return !labels.of(study.entries().get(at.recording()).summary()).on(at.segment()).isEmpty();
  }

  /** The segments whose verdict has a mark. Only their recordings' tables are read. */
  private static Map<StudySegment, Judged> judged(
      Study study, StudyLabels labels, List<StudySegment> segments) throws IOException {
    Map<StudySegment, Judged> judged = new HashMap<>();
    for (List<StudySegment> own :
        segments.stream()
            .filter(at -> hasMark(study, labels, at))
            .collect(Collectors.groupingBy(StudySegment::recording))
            .values()) {
      Study.Entry entry = study.entries().get(own.get(0).recording());
      StoredResults tables =
          Result.checked(entry.summary(), StoredResults.read(entry.folder())).tables();
      for (StudySegment at : own) {
        JudgedVerdict verdict = JudgedVerdict.of(tables, at.segment());
        verdict
            .judgement(labels.of(entry.summary()))
            .ifPresent(clean -> judged.put(at, new Judged(verdict.trusted(), clean)));
      }
    }
    return judged;
  }

  private Estimate inPercent(Share share) {
    return census
        ? new Estimate(100 * share.value, null, null)
        : new Estimate(
            100 * share.value, 100 * Math.max(0, share.low), 100 * Math.min(1, share.high));
  }

  public int marked() {
    return usableAndClean + usableButArtifact + rejectedButClean + rejectedAndArtifact;
  }

  /** The share of the marks that agree with the verdict, in per cent. */
  public Estimate agreement() {
    return inPercent(Share.of(usableAndClean + rejectedAndArtifact, marked(), Double.NaN));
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
    return inPercent(
        new Share(
            value,
            value
                - Math.hypot(usableShare * (kept.value - kept.low), rest * (lost.value - lost.low)),
            value
                + Math.hypot(
                    usableShare * (kept.high - kept.value), rest * (lost.high - lost.value))));
  }
}
