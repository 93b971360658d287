package dev.leadwise.training.scenes;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.features.beats.BeatDetector;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.checks.DeadStretch;
import dev.leadwise.features.checks.Fault;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.beats.BeatMethod;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A segment with a short margin, on one or more leads. Heart and noise are kept apart, on the grid
 * of a {@link Window}. A typical QRS complex has size 1 in the analysis band.
 *
 * @param heart what is known of it, with times from the segment's start
 * @param unfiltered what each lead records, before any band-pass
 * @param noiseShares of the noise's power in the analysis band, by its cause. Noise of no such
 *     cause is left out, and so is recorded noise whose cause is unknown
 * @param unknownShare that of the latter
 * @param lost the stretches that the device did not record, which are bridged on every lead
 */
public record Scene(
    List<Bands> hearts,
    List<Bands> noises,
    List<double[]> unfiltered,
    SceneHeart heart,
    Map<Cause, Double> noiseShares,
    double unknownShare,
    List<ReferenceBeats.Span> lost) {

  /** What the lead records. */
  public Bands window(int lead) {
    return Bands.weightedSum(List.of(hearts.get(lead), noises.get(lead)), new double[] {1, 1});
  }

  /** The leads as the pipeline would hand them on. */
  public List<BeatMethod.RecordedLead> leads(BeatDetector detector) {
    List<DeadStretch> stretches =
        lost.stream()
            .map(span -> new DeadStretch(span.startSeconds(), span.endSeconds(), Fault.MISSING))
            .toList();
    return IntStream.range(0, hearts.size())
        .mapToObj(
            lead ->
                new BeatMethod.RecordedLead(
                    new Observation(window(lead), detector), stretches, isWhole()))
        .toList();
  }

  /** Whether nothing of the segment itself is lost. */
  public boolean isWhole() {
    return new ReferenceBeats(new double[0], lost).covers(0, Window.SEGMENT_SECONDS);
  }

  public boolean hasHeart() {
    return !heart.signal().axes().isEmpty();
  }

  public ReferenceBeats beats() {
    return heart.signal().beats();
  }

  public String subject() {
    return heart.subject();
  }

  /** The share of the segment that is known to be ventricular, if that is 1, or not to be, if 0. */
  public double shareThatIs(int ventricular) {
    return IntStream.range(0, 100)
            .filter(
                i ->
                    heart.ventricular().applyAsDouble((i + 0.5) * Window.SEGMENT_SECONDS / 100)
                        == ventricular)
            .count()
        / 100.0;
  }
}
