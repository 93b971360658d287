package dev.leadwise.features.fusion;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.beats.BeatProbability;
import dev.leadwise.features.beats.BeatProbability.Peak;
import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.rate.TrustedIntervals;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The heart's beats in one window, as all witnesses together show them. Not thread-safe. */
public final class HeartBeats {
  /** A beat under this probability counts against the list, and not against a channel. */
  private static final double SURE_BEAT = 0.85;

  /** From this confidence up, a channel's own peak shows the beat. */
  private static final double SHOWN_CONFIDENCE = 0.3;

  /** A deflection of this share of the channel's larger beats also shows a beat. */
  private static final double SHOWN_SHARE = 0.4;

  private final List<Witness> witnesses;
  private final BeatList list;

  /** For each gap of the list, the probability that no beat is missing in it. */
  private final double[] pEmpty;

  private final double pAllRight;
  private double @Nullable [] marks;

  /**
   * @param ofGap gives the probability that a gap is empty, from its features
   * @param ofList gives the probability that the list is all right, from its features
   */
  public HeartBeats(
      List<Witness> witnesses,
      BeatList list,
      ToDoubleFunction<double[]> ofGap,
      ToDoubleFunction<double[]> ofList) {
    this.witnesses = witnesses;
    this.list = list;
    pEmpty = list.pEmpty(ofGap);
    pAllRight = list.hasLoss() ? 0 : ofList.applyAsDouble(list.features(pEmpty));
  }

  public List<Witness> witnesses() {
    return witnesses;
  }

  public BeatList list() {
    return list;
  }

  /** The probability that every beat of the segment is true, and that none is missing. */
  public double pAllRight() {
    return pAllRight;
  }

  /** The probability that a gap is empty, and that the beats at its ends are true. */
  public double pInterval(int gap) {
    List<Peak> beats = list.beats();
    return (gap == 0 ? 1 : beats.get(gap - 1).confidence())
        * pEmpty[gap]
        * (gap == beats.size() ? 1 : beats.get(gap).confidence());
  }

  /** The intervals within the segment; empty with under two beats. */
  public Optional<TrustedIntervals> intervals() {
    double[] seconds = list.seconds();
    double[] trust =
        IntStream.range(1, seconds.length)
            .filter(gap -> Window.inSegment(seconds[gap - 1]) && Window.inSegment(seconds[gap]))
            .mapToDouble(this::pInterval)
            .toArray();
    return trust.length == 0
        ? Optional.empty()
        : Optional.of(new TrustedIntervals(list.series(), trust));
  }

  /** Null for a channel that was only judged against these beats. */
  public @Nullable Witness witnessOf(Detection detection) {
    for (Witness witness : witnesses) {
      if (witness.evidence().shapes().window()
          == requireNonNull(detection.evidence()).shapes().window()) {
        return witness;
      }
    }
    return null;
  }

  /** Whether a channel is a witness that was synthesized from the others. */
  public boolean isCombined(Detection detection) {
    Witness witness = witnessOf(detection);
    return witness != null && !witness.recorded();
  }

  /**
   * How many of the segment's sure beats a channel hides: it has no peak of its own there, and
   * hardly a deflection. What it did not record does not count.
   */
  public int hiddenOn(Detection detection) {
    Witness witness = witnessOf(detection);
    double[] window = requireNonNull(detection.evidence()).shapes().window();
    double[] seconds =
        list.beats().stream()
            .filter(beat -> beat.confidence() >= SURE_BEAT)
            .mapToDouble(Peak::seconds)
            .filter(t -> Window.inSegment(t) && (witness == null || witness.sees(t)))
            .toArray();
    double[] sizes = Arrays.stream(seconds).map(t -> Witness.deflection(window, t)).toArray();
    double least = SHOWN_SHARE * Samples.quantile(sizes, 0.75);
    int hidden = 0;
    for (int b = 0; b < seconds.length; b++) {
      hidden += sizes[b] < least && (witness == null || !hasPeak(witness, seconds[b])) ? 1 : 0;
    }
    return hidden;
  }

  /**
   * Of the segment's beats that a witness recorded, the share at which it has a peak of its own.
   */
  public double shareFoundBy(Witness witness) {
    return Arrays.stream(list.seconds())
        .filter(t -> Window.inSegment(t) && witness.sees(t))
        .map(t -> hasPeak(witness, t) ? 1 : 0)
        .average()
        .orElse(0);
  }

  private static boolean hasPeak(Witness witness, double seconds) {
    BeatProbability.Peaks peaks = witness.evidence().peaks();
    return Stream.concat(peaks.beats().stream(), peaks.doubts().stream())
        .anyMatch(
            peak ->
                peak.confidence() >= SHOWN_CONFIDENCE
                    && Math.abs(peak.seconds() - seconds) < Proposal.SAME_BEAT_SECONDS);
  }

  /**
   * The final time of each beat of the list. It does not depend on the channel that is selected.
   */
  public double[] marks() {
    if (marks == null) {
      marks = Marks.of(list.seconds(), witnesses);
    }
    return marks;
  }

  /**
   * The median, over the segment's beats, of each one's best correlation with another on a channel.
   */
  public double likenessOn(double[] window) {
    double[] seconds = marks();
    Likeness likeness = new Likeness(seconds, window);
    return Samples.median(
        IntStream.range(0, seconds.length)
            .filter(b -> Window.inSegment(seconds[b]))
            .mapToDouble(b -> likeness.best(b, other -> true)[0])
            .toArray());
  }
}
