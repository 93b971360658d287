package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.features.beats.BeatDetector;
import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.channels.BeatCombiner;
import dev.leadwise.features.channels.Nlms;
import dev.leadwise.features.channels.PrincipalChannels;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.models.Measurement;
import dev.leadwise.models.Synthesized;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Makes a segment's synthesized channels from its live ones. */
public final class Synthesis {
  /** A guide less certain than this may be following noise. */
  static final double SURE = 0.7;

  private Synthesis() {}

  /**
   * One observation for each kind that the measurement names.
   *
   * @param leads two or more
   */
  public static List<Observation> of(
      List<Observation> leads, List<Bands> emg, Measurement measurement) {
    List<Bands> inputs =
        Stream.concat(leads.stream().map(Observation::bands), emg.stream()).toList();
    PrincipalChannels principal = PrincipalChannels.of(inputs);
    List<Observation> all = new ArrayList<>(leads);
    for (Synthesized kind : measurement.synthesized()) {
      all.add(
          switch (kind) {
            case PCA -> new Observation(principal.first(), measurement.detector());
            case NLMS -> cancelled(principal, measurement.detector());
            case COMBINED -> combined(inputs, surest(all), measurement);
          });
    }

    return all.subList(leads.size(), all.size());
  }

  private static Observation cancelled(PrincipalChannels principal, BeatDetector detector) {
    Bands left = Nlms.cancel(principal.first(), principal.last());
    double[] taken = Window.segment(principal.first().analysis());
    Samples.addScaled(taken, Window.segment(left.analysis()), -1);
    return new Observation(
        left,
        detector,
        Samples.variance(taken) / Samples.variance(left.analysis(), Window.START, Window.END));
  }

  /** After a doubtful guide, the combination's own beats guide a second one. */
  private static Observation combined(
      List<Bands> inputs, Observation guide, Measurement measurement) {
    Observation first = follow(inputs, guide, measurement);
    return guide.detection().certainty() >= SURE
        ? first
        : surest(List.of(first, follow(inputs, first, measurement)));
  }

  private static Observation follow(
      List<Bands> inputs, Observation guide, Measurement measurement) {
    Detection detection = guide.detection();
    return detection.inSegment().length == 0
        ? guide
        : new Observation(
            BeatCombiner.combine(inputs, detection.seconds(), measurement.wide()),
            measurement.detector());
  }

  private static Observation surest(List<Observation> observations) {
    return Collections.max(
        observations, Comparator.comparingDouble(o -> o.detection().certainty()));
  }
}
