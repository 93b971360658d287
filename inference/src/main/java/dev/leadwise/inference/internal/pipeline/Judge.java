package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.beats.HeartRate;
import dev.leadwise.features.beats.Pauses;
import dev.leadwise.features.motion.Cadence;
import dev.leadwise.features.motion.MotionPower;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.models.Model;
import dev.leadwise.models.Thresholds;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Scores a segment's candidates, selects one, and applies the motion gate. Immutable. */
final class Judge {
  /** Probabilities closer than this differ by rounding, as those of two copies of a lead do. */
  private static final double TIE = 1e-7;

  private final Candidates source;
  private final Model model;
  private final Thresholds thresholds;

  private final boolean inMicrovolts;

  Judge(Candidates source, Model model, Thresholds thresholds, boolean inMicrovolts) {
    this.inMicrovolts = inMicrovolts;
    this.source = source;
    this.model = model;
    this.thresholds = thresholds;
  }

  /** The beats of the verdict still include those of the margins, for the {@link BoundaryBeats}. */
  Verdict judge(RawSegment segment) {
    List<Candidate> candidates = source.of(segment);
    List<Candidate> live =
        candidates.stream().filter(c -> c.recorded() && c.rejected() == null).toList();
    List<Candidate> paused =
        live.stream()
            .filter(c -> Pauses.isPause(c.window(), model.measurement().detector()))
            .toList();
    // Scaled up, a pause's P waves could pass for beats, and so could a sum of them.
    List<ChannelVerdict> channels =
        candidates.stream()
            .map(c -> score(c, paused.contains(c) || paused.size() == live.size()))
            .toList();
    int chosen = best(channels, channels.size());
    List<Integer> beatless =
        live.stream()
            .map(candidates::indexOf)
            .filter(c -> channels.get(c).reason() == Reason.NO_BEATS)
            .toList();
    if (!channels.get(chosen).usable()
        && !beatless.isEmpty()
        && 2 * beatless.size() >= live.size()) {
      chosen = beatless.get(0);
    }
    ChannelVerdict best = channels.get(chosen);
    double power = segment.acc().isEmpty() ? Double.NaN : MotionPower.of(segment.acc());
    boolean gated =
        power > thresholds.motionG2() && failsInMotion(best, candidates.get(chosen), segment);
    Reason reason = gated ? Reason.MOTION : best.reason();
    double start = segment.startSeconds();
    double[] beats =
        reason == null
            ? Arrays.stream(marks(candidates, channels, chosen)).map(t -> start + t).toArray()
            : new double[0];
    return new Verdict(
        start,
        start + segment.seconds(),
        reason,
        best,
        channels,
        power,
        beats,
        samples(candidates, channels, chosen),
        () -> Trace.of(candidates));
  }

  /**
   * Motion explains an artifact, and asks more of a signal that passed. It hides no other reason.
   */
  private boolean failsInMotion(ChannelVerdict best, Candidate candidate, RawSegment segment) {
    if (!best.usable()) {
      return best.reason() == Reason.ARTIFACT;
    }
    return best.pClean() < thresholds.cleanInMotion()
        || Cadence.isLocked(candidate.observation().detection().inSegment(), segment.acc());
  }

  private double[] marks(List<Candidate> candidates, List<ChannelVerdict> channels, int chosen) {
    List<Detection> usable =
        IntStream.range(0, candidates.size())
            .filter(c -> channels.get(c).usable())
            .mapToObj(c -> candidates.get(c).observation().detection())
            .toList();
    return model
        .measurement()
        .detector()
        .marks(candidates.get(chosen).observation().detection(), usable);
  }

  private ChannelVerdict score(Candidate candidate, boolean paused) {
    if (candidate.rejected() != null) {
      return new ChannelVerdict(candidate.label(), candidate.rejected(), 0, Double.NaN);
    }
    Observation observation = candidate.observation();
    double pClean = model.classifier().probability(model.measurement().of(observation));
    Reason reason = null;
    if (paused) {
      reason = Reason.NO_BEATS;
    } else if (pClean < thresholds.clean()) {
      boolean silent = inMicrovolts && candidate.recorded() && Pauses.isSilent(candidate.window());
      reason = silent ? Reason.NO_BEATS : Reason.ARTIFACT;
    } else if (observation.detection().inSegment().length < 2) {
      reason = Reason.NO_BEATS;
    }
    return new ChannelVerdict(
        candidate.label(),
        reason,
        pClean,
        reason == null ? HeartRate.of(observation.detection().inSegment()) : Double.NaN);
  }

  /** Of the first {@code count}: a usable one before any other, then the highest p_clean. */
  private static int best(List<ChannelVerdict> channels, int count) {
    ToDoubleFunction<ChannelVerdict> merit =
        channel -> channel.pClean() + (channel.usable() ? 1 : 0);
    int best = 0;
    for (int c = 1; c < count; c++) {
      if (merit.applyAsDouble(channels.get(c)) > merit.applyAsDouble(channels.get(best)) + TIE) {
        best = c;
      }
    }
    return best;
  }

  /** A synthesized channel has no unit, so it takes the size and the polarity of the best lead. */
  private static double[] samples(
      List<Candidate> candidates, List<ChannelVerdict> channels, int chosen) {
    double[] samples = Window.segment(candidates.get(chosen).window());
    if (candidates.get(chosen).recorded()) {
      return samples;
    }
    double[] lead =
        Window.segment(
            candidates
                .get(best(channels, (int) candidates.stream().filter(Candidate::recorded).count()))
                .window());
    double gain = Math.sqrt(Samples.variance(lead) / Samples.variance(samples));
    return Samples.scaled(
        samples,
        Double.isFinite(gain)
            ? Math.copySign(gain, Samples.dot(lead, samples, 0, lead.length))
            : 0);
  }
}
