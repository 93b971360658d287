package dev.leadwise.inference.internal.status;

import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.beats.NoiseLevel;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.inference.Status;
import dev.leadwise.inference.Status.LeadStatus;
import dev.leadwise.inference.internal.pipeline.BeatMethod;
import dev.leadwise.inference.internal.pipeline.Layout;
import dev.leadwise.inference.internal.pipeline.Lead;
import dev.leadwise.inference.internal.pipeline.LeadResamplers;
import dev.leadwise.models.Model;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns the last seconds of one stream's ECG leads into a status. The network is nine tenths of the
 * cost, so an even second takes the SNR of the second before it. Contact is judged anew each time.
 * Not thread-safe.
 */
public final class StatusMeter {
  /** A status rests on this much signal. */
  public static final int SPAN_SECONDS = 10;

  /** Less signal may hold no beat. */
  private static final double LEAST_SNR_SECONDS = 2;

  /** The time constant with which earlier noise counts less. */
  private static final double MEMORY_SECONDS = 4;

  /** What the network showed of a lead at that second. */
  private record Estimate(long second, double spanSeconds, double snrDb) {}

  private final Map<String, Estimate> estimates = new HashMap<>();
  private final Layout layout;
  private final Model model;
  private final LeadResamplers resamplers;

  /** A model that estimates no SNR borrows the default model's estimate. */
  public StatusMeter(Layout layout, Model model) {
    this.layout = layout;
    this.model = model.grading() == null ? Model.shipped("default") : model;
    resamplers = new LeadResamplers(layout.ecg());
  }

  long ownFilterBytes() {
    return resamplers.ownBytes();
  }

  /**
   * The status at that second.
   *
   * @param samples for each ECG lead, the {@link #SPAN_SECONDS} before that second; NaN where
   *     missing
   */
  public Status measure(long second, List<double[]> samples) {
    List<Lead> leads = layout.ecg();
    List<RecentSignal> signals = new ArrayList<>();
    List<double[]> windows = new ArrayList<>();
    for (int c = 0; c < leads.size(); c++) {
      RecentSignal signal = new RecentSignal(samples.get(c), leads.get(c).rateHz());
      signals.add(signal);
      if (!signal.isDead()) {
        windows.add(signal.window(resamplers.of(leads.get(c))));
      }
    }
    Iterator<Bands> bands = Bands.of(windows).iterator();
    List<LeadStatus> statuses = new ArrayList<>();
    for (int c = 0; c < leads.size(); c++) {
      String label = leads.get(c).label();
      statuses.add(
          signals.get(c).isDead()
              ? new LeadStatus(label, false, Double.NaN)
              : measure(second, label, signals.get(c), bands.next()));
    }
    return new Status(second, best(statuses), statuses);
  }

  private LeadStatus measure(long second, String label, RecentSignal signal, Bands bands) {
    Observation observation = new Observation(bands, model.measurement().detector());
    Estimate last = estimates.get(label);
    Estimate reused = second % 2 == 0 && last != null && last.second == second - 1 ? last : null;
    double span = reused == null ? OpenLead.spanFor(observation.detection()) : reused.spanSeconds;
    boolean contact = !new OpenLead(signal, bands.analysis(), layout.inMicrovolts()).isOpen(span);
    double snrDb = Double.NaN;
    if (contact && signal.liveSeconds() >= LEAST_SNR_SECONDS) {
      snrDb = reused == null || Double.isNaN(reused.snrDb) ? snrDb(observation) : reused.snrDb;
    }
    estimates.put(label, new Estimate(second, span, snrDb));
    return new LeadStatus(label, contact, snrDb);
  }

  /** Each lead is judged by its own beats, since the others may have come on at other times. */
  private double snrDb(Observation lead) {
    BeatMethod.of(model.measurement())
        .observe(List.of(new BeatMethod.RecordedLead(lead, List.of(), true)), List.of());
    return model.grader().snrOf(lead).analysisDb() + recentGainDb(lead.detection().evidence());
  }

  /** How much quieter the latest seconds are than the whole span, so that a change shows soon. */
  private static double recentGainDb(Detection.@Nullable Evidence evidence) {
    if (evidence == null) {
      return 0;
    }
    double[] levels = evidence.noise();
    double growth = Math.exp(1 / (MEMORY_SECONDS * Detection.Evidence.RATE_HZ));
    double even = 0;
    double weighted = 0;
    double weights = 0;
    double weight = 1;
    for (double level : levels) {
      double power = NoiseLevel.power(level);
      even += power / levels.length;
      weighted += weight * power;
      weights += weight;
      weight *= growth;
    }
    return 10 * Math.log10(even / (weighted / weights));
  }

  private static String best(List<LeadStatus> leads) {
    return leads.stream()
        .filter(LeadStatus::contact)
        .max(
            Comparator.comparingDouble(
                lead -> Double.isNaN(lead.snrDb()) ? Double.NEGATIVE_INFINITY : lead.snrDb()))
        .map(LeadStatus::channel)
        .orElse("");
  }
}
