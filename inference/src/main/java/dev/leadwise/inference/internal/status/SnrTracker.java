package dev.leadwise.inference.internal.status;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.beats.NoiseLevel;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.beats.BeatMethod;
import dev.leadwise.models.Model;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Follows the SNR of a stream's leads. The network estimates it now and then, and in between it
 * moves with each lead's {@link BackgroundPower}, which costs far less. Not thread-safe.
 */
final class SnrTracker {
  /** The time constant with which earlier noise counts less. */
  private static final double MEMORY_SECONDS = 4;

  /** A lead's SNR by the network, and its background power at that time. */
  private record Estimate(double snrDb, double background) {}

  private final Map<String, Estimate> estimates = new HashMap<>();
  private final Model model;

  SnrTracker(Model model) {
    this.model = model;
  }

  /** Makes the next call of {@link #follow} run the network. */
  void forget() {
    estimates.clear();
  }

  /**
   * The SNR of each lead in dB, by its label. The network runs on all of them if any was absent
   * from the last call.
   */
  Map<String, Double> follow(Map<String, Observation> leads) {
    estimates.keySet().retainAll(leads.keySet());
    if (estimates.size() < leads.size()) {
      estimate(leads);
    }
    Map<String, Double> snrsDb = new HashMap<>();
    leads.forEach(
        (label, lead) -> {
          Estimate last = requireNonNull(estimates.get(label));
          double riseDb = decibels(background(lead) / last.background);
          snrsDb.put(label, last.snrDb - (Double.isFinite(riseDb) ? riseDb : 0));
        });
    return snrsDb;
  }

  /**
   * The quietest lead gets its SNR as in a verdict, and the others lie under it by their noise
   * levels. Those rank the leads better than an SNR of each one's own.
   */
  private void estimate(Map<String, Observation> leads) {
    Observation quietest =
        Collections.min(leads.values(), Comparator.comparingDouble(lead -> recent(noise(lead))));
    BeatMethod.of(model.extractor())
        .observe(List.of(new BeatMethod.RecordedLead(quietest, List.of(), true)), List.of());
    double heartDb =
        model.grader().snrOf(quietest).analysisDb() + decibels(Samples.mean(noise(quietest)));
    leads.forEach(
        (label, lead) ->
            estimates.put(
                label, new Estimate(heartDb - decibels(recent(noise(lead))), background(lead))));
  }

  /** The power of the noise at each step, by the network. */
  private static double[] noise(Observation lead) {
    double[] powers = requireNonNull(lead.detection().evidence()).noise().clone();
    Arrays.setAll(powers, step -> NoiseLevel.power(powers[step]));
    return powers;
  }

  private static double background(Observation lead) {
    return recent(BackgroundPower.bySecond(lead.window()));
  }

  /** The mean of a series that spans the segment, in which the latest values weigh most. */
  private static double recent(double[] powers) {
    double growth = Math.exp(Window.SEGMENT_SECONDS / (MEMORY_SECONDS * powers.length));
    double weighted = 0;
    double weights = 0;
    double weight = 1;
    for (double power : powers) {
      weighted += weight * power;
      weights += weight;
      weight *= growth;
    }
    return weighted / weights;
  }

  private static double decibels(double ratio) {
    return 10 * Math.log10(ratio);
  }
}
