package dev.leadwise.inference.internal.pipeline;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.checks.SignalCheck;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.signal.BandPass;
import dev.leadwise.features.signal.RawWindow;
import dev.leadwise.features.signal.Resampler;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.models.Measurement;
import dev.leadwise.models.Synthesized;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks and conditions a segment's leads, and synthesizes the other candidates. Immutable. */
public final class Candidates {
  /** A band with less than this share of the raw signal's size holds only rounding error. */
  private static final double LEAST_SIZE_SHARE = 1e-11;

  private final Layout layout;
  private final Measurement measurement;
  private final List<Synthesized> synthesized;
  private final List<String> labels = new ArrayList<>();
  private final Map<Double, Resampler> resamplers = new HashMap<>();

  public Candidates(Layout layout, Measurement measurement) {
    this.layout = layout;
    this.measurement = measurement;
    synthesized = layout.ecg().size() < 2 ? List.of() : measurement.synthesized();
    layout.ecg().forEach(lead -> labels.add(lead.label()));
    for (Synthesized kind : synthesized) {
      String label = kind.name();
      while (labels.contains(label)) {
        label += "*";
      }
      labels.add(label);
    }
    Stream.concat(layout.ecg().stream(), layout.emg().stream())
        .forEach(lead -> resamplers.computeIfAbsent(lead.rateHz(), Resamplers::from));
  }

  /** The same for every segment: the recorded leads, then the synthesized channels. */
  public List<String> labels() {
    return List.copyOf(labels);
  }

  long ownFilterBytes() {
    return resamplers.values().stream()
        .filter(r -> !Resamplers.isShared(r))
        .mapToLong(Resampler::bytes)
        .sum();
  }

  public List<Candidate> of(RawSegment segment) {
    List<Candidate> candidates = condition(layout.ecg(), segment.ecg(), segment.isShort());
    if (synthesized.isEmpty()) {
      return candidates;
    }
    List<Candidate> leads = candidates.stream().filter(c -> c.rejected() == null).toList();
    if (leads.size() < 2) {
      Reason reason =
          candidates.stream()
              .map(Candidate::rejected)
              .filter(Objects::nonNull)
              .findFirst()
              .orElseThrow();
      synthesized.forEach(
          kind ->
              candidates.add(
                  candidate(
                      labels.get(candidates.size()), false, reason, new double[Window.SAMPLES])));
      return candidates;
    }
    List<double[]> emg =
        condition(layout.emg(), segment.emg(), false).stream()
            .filter(c -> c.rejected() == null)
            .map(Candidate::window)
            .toList();
    for (Observation observation :
        Synthesis.of(leads.stream().map(Candidate::observation).toList(), emg, measurement)) {
      candidates.add(new Candidate(labels.get(candidates.size()), false, null, observation));
    }
    return candidates;
  }

  private List<Candidate> condition(List<Lead> leads, List<RawWindow> windows, boolean isShort) {
    List<Candidate> conditioned = new ArrayList<>();
    for (RawWindow raw : windows) {
      SignalCheck check = SignalCheck.of(raw);
      double[] resampled =
          requireNonNull(resamplers.get(raw.rateHz()))
              .apply(check.bridged(), -Window.MARGIN_SECONDS - raw.firstSeconds(), Window.SAMPLES);
      double[] window = BandPass.ECG.apply(resampled);
      Reason reason = null;
      if (isShort) {
        reason = Reason.SHORT;
      } else if (check.fault() != null) {
        reason = Reason.of(check.fault());
      } else if (Samples.largest(window, Window.START, Window.END)
          <= LEAST_SIZE_SHARE * Samples.largest(resampled, Window.START, Window.END)) {
        reason = Reason.FLAT;
      }
      conditioned.add(candidate(leads.get(conditioned.size()).label(), true, reason, window));
    }
    return conditioned;
  }

  private Candidate candidate(
      String label, boolean recorded, @Nullable Reason rejected, double[] window) {
    return new Candidate(
        label, recorded, rejected, new Observation(window, measurement.detector()));
  }
}
