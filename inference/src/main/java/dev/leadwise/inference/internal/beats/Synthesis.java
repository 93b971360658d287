package dev.leadwise.inference.internal.beats;

import dev.leadwise.features.beats.BeatDetector;
import dev.leadwise.features.channels.BeatCombiner;
import dev.leadwise.features.channels.Nlms;
import dev.leadwise.features.channels.PrincipalChannels;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.models.FeatureExtractor;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes a segment's synthesized channels from its live ones. Not thread-safe. */
public final class Synthesis {
  /**
   * The least certainty of a detection whose beats guide a synthesis. Below it, they may be noise.
   */
  public static final double SURE = 0.7;

  private final List<Bands> inputs;
  private final FeatureExtractor extractor;
  private final PrincipalChannels principal;

  /** Needs at least two leads. */
  Synthesis(List<Observation> leads, List<Bands> emg, FeatureExtractor extractor) {
    this.extractor = extractor;
    inputs = Stream.concat(leads.stream().map(Observation::bands), emg.stream()).toList();
    principal = PrincipalChannels.of(inputs);
  }

  /** The leads that channels may be made from. */
  static List<Observation> whole(List<BeatMethod.RecordedLead> leads) {
    return leads.stream()
        .filter(BeatMethod.RecordedLead::whole)
        .map(BeatMethod.RecordedLead::observation)
        .toList();
  }

  static Observation surest(List<Observation> observations) {
    return Collections.max(
        observations, Comparator.comparingDouble(o -> o.detection().certainty()));
  }

  Observation pca(BeatDetector detector) {
    return new Observation(principal.first(), detector);
  }

  Observation nlms(BeatDetector detector) {
    Bands left = Nlms.cancel(principal.first(), principal.last());
    double[] taken = Window.segment(principal.first().analysis());
    Samples.addScaled(taken, Window.segment(left.analysis()), -1);
    return new Observation(
        left,
        detector,
        Samples.variance(taken) / Samples.variance(left.analysis(), Window.START, Window.END));
  }

  /** Empty if none of the beats that guide it lies in the segment. */
  Optional<Observation> combined(double[] guideSeconds) {
    return Arrays.stream(guideSeconds).noneMatch(Window::inSegment)
        ? Optional.empty()
        : Optional.of(
            new Observation(
                BeatCombiner.combine(
                    inputs, guideSeconds, extractor.behaviour().combinesWithoutWaves()),
                extractor.detector()));
  }
}
