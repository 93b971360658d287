package dev.leadwise.inference.internal.verdicts;

import dev.leadwise.features.beats.HeartRate;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.internal.beats.WindowBeats;
import dev.leadwise.inference.internal.beats.WindowBeats.Beat;
import dev.leadwise.models.grading.Grader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Gives each beat near a boundary to exactly one segment, and measures the interval across it.
 *
 * <p>Two windows give slightly different times for one beat, so both segments, or neither, may
 * claim it. The earlier segment's time decides. That time comes from its own detection, and not
 * from an earlier stitch, so no result depends on more than one segment before it.
 */
public final class BoundaryBeats {
  /** Two marks this close are one beat. */
  private static final double SAME_BEAT_SECONDS = 0.15;

  /**
   * Marks further apart than this lie on different parts of a beat, and are not shifted to agree.
   */
  private static final double MOST_SHIFT_SECONDS = 0.03;

  /** The earlier segment's beats, from the recording's start. */
  private List<Beat> previous = List.of();

  private boolean previousWholeAfterLast;
  private boolean previousListed;

  /** Takes the drafts in order. */
  public Verdict stitch(Draft draft) {
    Verdict verdict = draft.verdict();
    WindowBeats window = draft.beats();
    double start = verdict.startSeconds();
    List<Beat> found = window.beats().stream().map(b -> b.at(start + b.seconds())).toList();
    boolean joins = window.joint() != WindowBeats.Joint.NONE;
    previous = joins ? previous : List.of();
    List<Beat> own =
        own(window.joint() == WindowBeats.Joint.SMOOTH ? smoothed(found, verdict) : found, verdict);
    double before = lastBefore(start, found);
    Beats beats = measured(own, before, draft);
    Beats listed =
        !draft.listsBeats() ? Beats.NONE : previousListed ? beats : beats.withoutFirstInterval();
    previous = joins ? found : List.of();
    previousWholeAfterLast = window.wholeAfterLast();
    previousListed = draft.listsBeats();
    return verdict.withBeats(beats, listed);
  }

  /**
   * Moves the marks by as much as the earlier segment's differ from them at the boundary. The shift
   * fades to nothing at the last beat, so the next segment need not know of it.
   */
  private List<Beat> smoothed(List<Beat> found, Verdict verdict) {
    double shift =
        Samples.median(
            found.stream()
                .mapToDouble(beat -> earlierMark(beat, Double.NaN) - beat.seconds())
                .filter(apart -> Math.abs(apart) < MOST_SHIFT_SECONDS)
                .toArray());
    double start = verdict.startSeconds();
    double last =
        found.stream()
            .mapToDouble(Beat::seconds)
            .filter(t -> t < verdict.endSeconds())
            .max()
            .orElse(start);
    if (Double.isNaN(shift) || last <= start) {
      return found;
    }
    return found.stream()
        .map(
            beat -> {
              double left = (last - beat.seconds()) / (last - start);
              return beat.at(beat.seconds() + shift * Math.max(0, Math.min(1, left)));
            })
        .toList();
  }

  private List<Beat> own(List<Beat> found, Verdict verdict) {
    List<Beat> own = new ArrayList<>();
    for (Beat beat : found) {
      double earlier = earlierMark(beat, beat.seconds());
      if (earlier >= verdict.startSeconds() && beat.seconds() < verdict.endSeconds()) {
        own.add(beat.seconds() >= verdict.startSeconds() ? beat : beat.at(earlier));
      }
    }
    return own;
  }

  /** The earlier segment's mark of that beat, if it has one. */
  private double earlierMark(Beat beat, double otherwise) {
    for (Beat earlier : previous) {
      if (Math.abs(earlier.seconds() - beat.seconds()) < SAME_BEAT_SECONDS) {
        return earlier.seconds();
      }
    }
    return otherwise;
  }

  /**
   * The earlier segment's last beat. NaN if one may be missing after it, or if either segment saw a
   * beat between it and the later one's first, which the other did not.
   */
  private double lastBefore(double start, List<Beat> found) {
    int count = (int) previous.stream().filter(beat -> beat.seconds() < start).count();
    if (count == 0
        || !(count < previous.size()
            ? previous.get(count).wholeBefore()
            : previousWholeAfterLast)) {
      return Double.NaN;
    }
    double last = previous.get(count - 1).seconds();
    double first =
        found.stream()
            .filter(beat -> earlierMark(beat, beat.seconds()) >= start)
            .mapToDouble(Beat::seconds)
            .min()
            .orElse(Double.NaN);
    boolean disputed =
        Stream.concat(previous.stream(), found.stream())
            .mapToDouble(Beat::seconds)
            .anyMatch(t -> t > last + SAME_BEAT_SECONDS && t < first - SAME_BEAT_SECONDS);
    return disputed ? Double.NaN : last;
  }

  private static Beats measured(List<Beat> own, double before, Draft draft) {
    double[] seconds = own.stream().mapToDouble(Beat::seconds).toArray();
    double[] intervals = new double[seconds.length];
    Arrays.setAll(
        intervals,
        b ->
            own.get(b).wholeBefore()
                ? seconds[b] - (b == 0 ? before : seconds[b - 1])
                : Double.NaN);
    double[] pBeats = own.stream().mapToDouble(Beat::pBeat).toArray();
    Grader.Rate rate = draft.rate();
    if (rate != null) {
      return new Beats(seconds, intervals, pBeats, rate.intervals().bpm(), rate.probability());
    }
    return draft.verdict().grade().isAtLeast(Grade.BEATS)
        ? new Beats(seconds, intervals, pBeats, HeartRate.of(seconds), 1)
        : new Beats(seconds, intervals, pBeats, Double.NaN, 0);
  }
}
