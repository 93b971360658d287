package dev.leadwise.inference.internal.status;

import dev.leadwise.features.beats.BeatDetector;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.inference.Status;
import dev.leadwise.inference.Status.LeadStatus;
import dev.leadwise.inference.internal.conditioning.ChannelResamplers;
import dev.leadwise.inference.internal.windows.InputChannel;
import dev.leadwise.inference.internal.windows.Layout;
import dev.leadwise.models.Model;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;

/** Turns the last seconds of one stream's ECG leads into a status. Not thread-safe. */
public final class StatusMeter {
  /** A status rests on this much signal. */
  public static final int SPAN_SECONDS = 10;

  /** Less signal may hold no beat. */
  private static final double LEAST_SNR_SECONDS = 2;

  /**
   * The network is most of the cost, so it runs only this often. It runs in each segment's first
   * second, so that a stream which resumes there gets the same statuses.
   */
  private static final int RENEWAL_SECONDS = 5;

  /** What {@link OpenLead#spanFor} gave for each lead at the last renewal. */
  private final Map<String, Double> spans = new HashMap<>();

  private final Layout layout;
  private final BeatDetector detector;
  private final SnrTracker snrs;
  private final ChannelResamplers resamplers;

  /** A model that estimates no SNR borrows the default model's estimate. */
  public StatusMeter(Layout layout, Model model) {
    Model withSnr = model.grading() == null ? Model.shipped("default") : model;
    this.layout = layout;
    detector = withSnr.extractor().detector();
    snrs = new SnrTracker(withSnr);
    resamplers = new ChannelResamplers(layout.ecg());
  }

  long ownFilterBytes() {
    return resamplers.ownBytes();
  }

  /**
   * The status at that second. Calls come for each second in turn.
   *
   * @param samples for each ECG lead, the {@link #SPAN_SECONDS} before that second; NaN where
   *     missing
   */
  public Status measure(long second, List<double[]> samples) {
    if (second % RENEWAL_SECONDS == 1) {
      spans.clear();
      snrs.forget();
    }
    Map<String, RecentSignal> live = new LinkedHashMap<>();
    List<double[]> windows = new ArrayList<>();
    for (int c = 0; c < samples.size(); c++) {
      InputChannel lead = layout.ecg().get(c);
      RecentSignal signal = new RecentSignal(samples.get(c), lead.rateHz());
      if (!signal.isDead()) {
        live.put(lead.label(), signal);
        windows.add(signal.window(resamplers.of(lead)));
      }
    }
    spans.keySet().retainAll(live.keySet());
    Iterator<Bands> bands = Bands.of(windows).iterator();
    Set<String> inContact = new HashSet<>();
    Map<String, Observation> longEnough = new LinkedHashMap<>();
    live.forEach(
        (label, signal) -> {
          Observation lead = new Observation(bands.next(), detector);
          DoubleSupplier span =
              () -> spans.computeIfAbsent(label, key -> OpenLead.spanFor(lead.detection()));
          if (!new OpenLead(signal, lead.window(), layout.inMicrovolts()).isOpen(span)) {
            inContact.add(label);
            if (signal.liveSeconds() >= LEAST_SNR_SECONDS) {
              longEnough.put(label, lead);
            }
          }
        });
    Map<String, Double> snrsDb = snrs.follow(longEnough);
    List<LeadStatus> statuses =
        layout.ecg().stream()
            .map(InputChannel::label)
            .map(
                label ->
                    new LeadStatus(
                        label, inContact.contains(label), snrsDb.getOrDefault(label, Double.NaN)))
            .toList();
    return new Status(second, best(statuses), statuses);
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
