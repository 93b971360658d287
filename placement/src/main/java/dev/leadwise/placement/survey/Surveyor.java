package dev.leadwise.placement.survey;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.candidates.ChannelVerdict;
import dev.leadwise.inference.internal.pipeline.Pipeline;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.inference.internal.windows.InputChannel;
import dev.leadwise.inference.internal.windows.Layout;
import dev.leadwise.models.Model;
import dev.leadwise.placement.Excerpt;
import dev.leadwise.placement.Waveform;
import dev.leadwise.placement.measures.Fiducials;
import dev.leadwise.placement.measures.LeadMeasures;
import dev.leadwise.placement.measures.Measure;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.roles.RoleChoice;
import dev.leadwise.recordings.roles.Units;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Measures the leads of one recording.
 *
 * @param montage null for the recorded ECG channels
 * @param referenceLabel the channel that gives the beats; null for the best lead
 */
public record Surveyor(
    Settings settings,
    @Nullable Montage montage,
    @Nullable String referenceLabel,
    int mainsHz,
    double mostSeconds,
    Workers workers) {
  /** Is told why a lead of a recording cannot be measured. */
  @FunctionalInterface
  interface Omissions {
    void add(String lead, String cause);
  }

  private record Signal(String name, @Nullable Double angleDeg, String place, Waveform waveform) {}

  RecordingSurvey measure(
      Excerpt excerpt, String name, String subject, String site, Omissions omissions)
      throws IOException {
    Square square = Square.of(site);
    UnaryOperator<String> named =
        lead -> square != null ? square.nameOf(lead) : site.isEmpty() ? lead : site + " " + lead;
    Waveform chest =
        referenceLabel == null ? null : excerpt.waveform(leadOf(excerpt, referenceLabel));
    List<Signal> signals =
        signals(excerpt, (lead, cause) -> omissions.add(named.apply(lead), cause));
    if (signals.isEmpty()) {
      throw new InputException("No lead can be measured.");
    }
    boolean inMicrovolts =
        excerpt.recording().channels().stream()
            .anyMatch(c -> !Double.isNaN(Units.microvolts(c.unit())));
    List<Verdict> verdicts = judge(signals.stream().map(Signal::waveform).toList(), inMicrovolts);
    List<List<ChannelVerdict>> byLead =
        IntStream.range(0, signals.size())
            .mapToObj(c -> verdicts.stream().map(v -> v.channels().get(c)).toList())
            .toList();
    Waveform reference =
        chest != null
            ? chest
            : signals.get(
                    byLead.indexOf(
                        Collections.max(
                            byLead,
                            Comparator.comparingDouble(
                                own -> own.stream().mapToDouble(ChannelVerdict::pClean).sum()))))
                .waveform;
    Fiducials timing = Fiducials.of(reference, beats(judge(List.of(reference), inMicrovolts)));
    if (timing.points().length < Fiducials.LEAST_BEATS) {
      throw new InputException(
          "It has too few beats: %d like ones in the usable 10-second segments of %s, and %d are needed.",
          timing.points().length,
          chest == null ? "its best lead" : "the reference",
          Fiducials.LEAST_BEATS);
    }
    List<RecordingSurvey.Measured> leads = new ArrayList<>();
    for (int c = 0; c < signals.size(); c++) {
      Signal signal = signals.get(c);
      List<ChannelVerdict> own = byLead.get(c);
      // A p_clean of 0 means that a signal check rejected the segment.
      boolean dead = own.stream().allMatch(verdict -> verdict.pClean() == 0);
      LeadMeasures measures = dead ? null : LeadMeasures.of(signal.waveform, timing, mainsHz);
      if (measures == null) {
        omissions.add(
            named.apply(signal.name),
            dead ? "it is dead: " + own.get(0).reasonText() : "it holds too few of the beats");
        continue;
      }
      BitSet usable = new BitSet();
      IntStream.range(0, own.size()).filter(k -> own.get(k).usable()).forEach(usable::set);
      measures.values().put(Measure.COVERAGE_PERCENT, 100.0 * usable.cardinality() / own.size());
      leads.add(
          new RecordingSurvey.Measured(
              named.apply(signal.name), signal.angleDeg, signal.place, measures, usable));
    }
    return new RecordingSurvey(
        name,
        subject,
        site,
        inMicrovolts,
        verdicts.size(),
        LeadMeasures.rhythm(timing.beats().seconds(), timing.beats()),
        leads);
  }

  private static InputChannel leadOf(Excerpt excerpt, String label) throws InputException {
    return Layout.of(
            excerpt.recording().channels(),
            new RoleChoice(List.of(label), List.of(), List.of(), null))
        .ecg()
        .get(0);
  }

  private List<Signal> signals(Excerpt excerpt, Omissions omissions) throws InputException {
    List<Signal> signals = new ArrayList<>();
    if (montage == null) {
      int chest = referenceLabel == null ? -1 : leadOf(excerpt, referenceLabel).channel();
      Layout.of(excerpt.recording().channels(), settings.roles()).ecg().stream()
          .filter(lead -> lead.channel() != chest)
          .forEach(lead -> signals.add(new Signal(lead.label(), null, "", excerpt.waveform(lead))));
      return signals;
    }
    for (Montage.Derived lead : montage.leads()) {
      try {
        signals.add(
            new Signal(
                lead.name(),
                lead.angleDeg(),
                Objects.requireNonNullElse(lead.place(), ""),
                derive(excerpt, lead)));
      } catch (InputException e) {
        omissions.add(lead.name(), String.valueOf(e.getMessage()));
      }
    }
    return signals;
  }

  private static Waveform derive(Excerpt excerpt, Montage.Derived lead) throws InputException {
    List<Waveform> parts = new ArrayList<>();
    for (Map.Entry<String, Double> weight : lead.weights().entrySet()) {
      if (excerpt.recording().channels().stream()
          .noneMatch(c -> Text.folded(c.label()).equals(Text.folded(weight.getKey())))) {
        throw new InputException("the electrode %s is missing", weight.getKey());
      }
      Waveform electrode = excerpt.waveform(leadOf(excerpt, weight.getKey()));
      if (electrode.isConstant()) {
        throw new InputException("the electrode %s is dead", weight.getKey());
      }
      parts.add(
          electrode
              .with(Samples.scaled(electrode.samples(), weight.getValue()))
              .at(parts.isEmpty() ? electrode.rateHz() : parts.get(0).rateHz()));
    }
    double[] sum =
        new double[parts.stream().mapToInt(part -> part.samples().length).min().orElseThrow()];
    parts.forEach(part -> Samples.addScaled(sum, part.samples(), 1));
    return parts.get(0).with(sum);
  }

  /** The whole segments' verdicts, with no synthesized channel and no motion gate. */
  private List<Verdict> judge(List<Waveform> leads, boolean inMicrovolts) throws IOException {
    Model model = settings.model();
    Model alone =
        new Model(
            model.name(),
            model.sha256(),
            model.extractor().with(List.of(), model.extractor().features()),
            model.classifier(),
            settings.thresholds(),
            null);
    List<Channel> channels =
        IntStream.range(0, leads.size())
            .mapToObj(c -> new Channel("ECG" + c, inMicrovolts ? "uV" : "", leads.get(c).rateHz()))
            .toList();
    List<Verdict> verdicts = new ArrayList<>();
    new Pipeline(channels, new Settings(alone))
        .run(
            new MemoryRecording(channels, leads.stream().map(Waveform::samples).toList()),
            workers,
            verdict -> verdicts.add(verdict.withoutSamples()));
    verdicts.removeIf(verdict -> verdict.reason() == Reason.SHORT);
    return verdicts;
  }

  private static ReferenceBeats beats(List<Verdict> verdicts) {
    List<ReferenceBeats.Span> untrusted =
        new ArrayList<>(List.of(new ReferenceBeats.Span(Double.NEGATIVE_INFINITY, 0)));
    verdicts.stream()
        .filter(v -> !v.usable())
        .forEach(v -> new ReferenceBeats.Span(v.startSeconds(), v.endSeconds()).joinTo(untrusted));
    new ReferenceBeats.Span(
            (double) verdicts.size() * Window.SEGMENT_SECONDS, Double.POSITIVE_INFINITY)
        .joinTo(untrusted);
    return new ReferenceBeats(
        verdicts.stream().flatMapToDouble(v -> Arrays.stream(v.beatSeconds())).toArray(),
        untrusted);
  }
}
