package dev.leadwise.inference.internal.conditioning;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.beats.SameHeart;
import dev.leadwise.features.checks.SignalCheck;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.PulseBlanker;
import dev.leadwise.features.signal.RawWindow;
import dev.leadwise.features.signal.Resampler;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.beats.BeatMethod;
import dev.leadwise.inference.internal.beats.Synthesis;
import dev.leadwise.inference.internal.candidates.Candidate;
import dev.leadwise.inference.internal.windows.Layout;
import dev.leadwise.inference.internal.windows.RawSegment;
import dev.leadwise.models.FeatureExtractor;
import dev.leadwise.models.Synthesized;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks and conditions a segment's leads, and synthesizes the other candidates. Immutable. */
public final class Candidates {
  /** A band with less than this share of the raw signal's size holds only rounding error. */
  private static final double LEAST_SIZE_SHARE = 1e-11;

  private final Layout layout;
  private final FeatureExtractor extractor;
  private final BeatMethod method;
  private final List<Synthesized> synthesized;
  private final List<String> labels = new ArrayList<>();
  private final Map<Double, Resampler> resamplers = new HashMap<>();

  public Candidates(Layout layout, FeatureExtractor extractor) {
    this.layout = layout;
    this.extractor = extractor;
    method = BeatMethod.of(extractor);
    synthesized = layout.ecg().size() < 2 ? List.of() : extractor.synthesized();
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

  public long ownFilterBytes() {
    return resamplers.values().stream()
        .filter(r -> !Resamplers.isShared(r))
        .mapToLong(Resampler::bytes)
        .sum();
  }

  public List<Candidate> of(RawSegment segment) {
    List<RawWindow> windows = new ArrayList<>(segment.ecg());
    windows.addAll(synthesized.isEmpty() ? List.of() : segment.emg());
    List<SignalCheck> checks = windows.stream().map(SignalCheck::of).toList();
    List<Candidate> conditioned = condition(segment, windows, checks);
    List<Candidate> candidates = new ArrayList<>(conditioned.subList(0, layout.ecg().size()));
    if (extractor.behaviour().separatesHearts()) {
      markOtherHearts(candidates);
    }
    List<BeatMethod.RecordedLead> leads = new ArrayList<>();
    for (int c = 0; c < candidates.size(); c++) {
      Candidate candidate = candidates.get(c);
      BeatMethod.RecordedLead lead =
          new BeatMethod.RecordedLead(
              candidate.observation(), checks.get(c).stretches(), candidate.live());
      if (candidate.otherHeart()) {
        method.observe(List.of(lead), List.of());
      } else if (candidate.live() || isPartlyRecorded(candidate, checks.get(c))) {
        leads.add(lead);
      }
    }
    List<Bands> emg =
        conditioned.stream()
            .skip(layout.ecg().size())
            .filter(Candidate::live)
            .map(c -> c.observation().bands())
            .toList();
    List<Observation> made = method.observe(leads, emg);
    made.forEach(channel -> addSynthesized(candidates, null, channel));
    Reason reason =
        candidates.stream()
            .map(Candidate::rejected)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(Reason.ARTIFACT);
    while (candidates.size() < labels.size()) {
      addSynthesized(candidates, reason, new Observation(Bands.silent(), extractor.detector()));
    }
    return candidates;
  }

  /** Whether a rejected lead holds sound signal between its dead stretches. */
  private static boolean isPartlyRecorded(Candidate lead, SignalCheck check) {
    return (check.fault() == null || check.onlyStretches())
        && !isRoundingError(lead.unfiltered(), lead.observation().bands());
  }

  private void addSynthesized(
      List<Candidate> candidates, @Nullable Reason rejected, Observation observation) {
    candidates.add(
        new Candidate(
            labels.get(candidates.size()), rejected, observation, new double[0], false, false));
  }

  /**
   * Filters the ECG leads, and then the EMG channels if anything is synthesized from them. The
   * filters start anew in each window, so overlapping windows could share only their resampling.
   */
  private List<Candidate> condition(
      RawSegment segment, List<RawWindow> windows, List<SignalCheck> checks) {
    List<double[]> resampled =
        IntStream.range(0, windows.size())
            .mapToObj(c -> resampled(windows.get(c), checks.get(c)))
            .toList();
    List<Bands> bands = Bands.of(resampled);
    List<Candidate> conditioned = new ArrayList<>();
    for (int c = 0; c < windows.size(); c++) {
      conditioned.add(
          new Candidate(
              c < layout.ecg().size() ? labels.get(c) : "",
              segment.isShort()
                  ? Reason.SHORT
                  : fault(checks.get(c), resampled.get(c), bands.get(c)),
              new Observation(bands.get(c), extractor.detector()),
              resampled.get(c),
              false,
              checks.get(c).repeats()));
    }
    return conditioned;
  }

  private double[] resampled(RawWindow raw, SignalCheck check) {
    double[] samples =
        extractor.behaviour().blanksPulses()
            ? PulseBlanker.apply(check.bridged(), raw.rateHz())
            : check.bridged();
    return requireNonNull(resamplers.get(raw.rateHz()))
        .apply(samples, -Window.MARGIN_SECONDS - raw.firstSeconds(), Window.SAMPLES);
  }

  private static @Nullable Reason fault(SignalCheck check, double[] resampled, Bands bands) {
    if (check.fault() != null) {
      return Reason.valueOf(check.fault().name());
    }
    return isRoundingError(resampled, bands) ? Reason.FLAT : null;
  }

  private static boolean isRoundingError(double[] resampled, Bands bands) {
    return Samples.largest(bands.analysis(), Window.START, Window.END)
        <= LEAST_SIZE_SHARE * Samples.largest(resampled, Window.START, Window.END);
  }

  /**
   * Flags the leads that show another heart than the lead with which the fewest others disagree.
   */
  private static void markOtherHearts(List<Candidate> leads) {
    List<Candidate> sure =
        leads.stream()
            .filter(c -> c.live() && c.detection().certainty() >= Synthesis.SURE)
            .toList();
    List<Candidate> fewest = sure;
    for (int s = 0; s < sure.size() && !fewest.isEmpty(); s++) {
      double[] beats = sure.get(s).detection().seconds();
      List<Candidate> others =
          sure.stream().filter(c -> SameHeart.isRuledOut(beats, c.detection().seconds())).toList();
      fewest = others.size() < fewest.size() ? others : fewest;
    }
    for (Candidate other : fewest) {
      leads.set(
          leads.indexOf(other),
          new Candidate(
              other.label(), null, other.observation(), other.unfiltered(), true, other.repeats()));
    }
  }
}
