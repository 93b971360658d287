package dev.leadwise.reports.results;

import dev.leadwise.datasets.reference.Periods;
import dev.leadwise.inference.internal.pipeline.OutputChoice;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.windows.InputChannel;
import dev.leadwise.inference.internal.windows.Layout;
import dev.leadwise.models.JsonFormat;
import dev.leadwise.models.Model;
import dev.leadwise.models.Thresholds;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.files.Sha256;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.messages.SettingSpelling;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.reports.coverage.Coverage;
import dev.leadwise.reports.coverage.CoverageCounter;
import dev.leadwise.reports.coverage.Episode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code summary.json}. Its version is that of the whole result folder.
 *
 * @param startTime the recording's own clock in ISO 8601, where it has one
 * @param episodes the stretches that may be the heart itself; null in version 1
 * @param fingerprint a hash of all that the result depends on, by which a rerun skips it; null
 *     where the input changed while it was read
 */
public record Summary(
    String format,
    int version,
    String name,
    @Nullable String subject,
    @Nullable String startTime,
    double durationS,
    Coverage coverage,
    @Nullable List<Episode> episodes,
    List<String> warnings,
    List<Periods.Span> periods,
    @Nullable ReferenceComparison reference,
    Input input,
    ModelUsed model,
    Used settings,
    Map<String, String> versions,
    @Nullable String fingerprint) {
  public static final String FILE = "summary.json";

  private static final JsonFormat<Summary> FORMAT =
      new JsonFormat<>("result", 3, Summary.class, List.of());

  /**
   * What was read.
   *
   * @param sha256 of the file at {@code path}
   * @param files the hash of each file that belongs to the recording, by name
   */
  public record Input(String path, String sha256, Map<String, String> files) {
    public static Input of(Path path, Recording recording) throws IOException {
      Map<String, String> files = new LinkedHashMap<>();
      for (Path file : recording.files()) {
        files.put(String.valueOf(file.getFileName()), Sha256.of(file));
      }
      return new Input(pathOf(path), files.values().iterator().next(), files);
    }

    static String pathOf(Path path) {
      return path.toAbsolutePath().normalize().toString();
    }
  }

  public record ModelUsed(String name, String sha256) {
    public static ModelUsed of(Model model) {
      return new ModelUsed(model.name(), model.sha256());
    }
  }

  /**
   * The settings in force.
   *
   * @param accThresholdG2 null where the gate is off
   * @param purpose null in version 1, like {@code select} and {@code band}
   * @param beats null before version 3
   */
  public record Used(
      List<String> ecg,
      List<String> emg,
      List<String> acc,
      Map<String, Double> ratesHz,
      boolean inMicrovolts,
      @Nullable Double givenRateHz,
      @Nullable String timeZone,
      @Nullable String accUnit,
      double threshold,
      @Nullable Double accThresholdG2,
      double thresholdInMotion,
      @Nullable String purpose,
      @Nullable String select,
      @Nullable String band,
      @Nullable String beats) {
    static Used of(Layout layout, Settings settings) {
      Thresholds thresholds = settings.thresholds();
      Map<String, Double> rates = new LinkedHashMap<>();
      layout.all().forEach(lead -> rates.put(lead.label(), lead.rateHz()));
      boolean gated = !layout.acc().isEmpty() && Double.isFinite(thresholds.motionG2());
      return new Used(
          labels(layout.ecg()),
          labels(layout.emg()),
          labels(layout.acc()),
          rates,
          layout.inMicrovolts(),
          Double.isNaN(settings.reading().rateHz()) ? null : settings.reading().rateHz(),
          Objects.toString(settings.reading().zone(), null),
          settings.roles().accUnit(),
          thresholds.clean(),
          gated ? thresholds.motionG2() : null,
          thresholds.cleanInMotion(),
          settings.output().purpose().text(),
          settings.output().select(),
          settings.output().band(),
          settings.output().beats());
    }

    /** What was asked of the verdicts. */
    public OutputChoice output() {
      return OutputChoice.STANDARD.with(purpose, select, band).withBeats(beats);
    }

    /** How the recording was read. */
    public ReadOptions reading() {
      return new ReadOptions(
          Objects.requireNonNullElse(givenRateHz, Double.NaN),
          null,
          ReadOptions.zoneNamed(timeZone));
    }

    private static List<String> labels(List<InputChannel> leads) {
      return leads.stream().map(InputChannel::label).toList();
    }
  }

  /** With no subject, periods or reference. The recording has been read to its end. */
  public static Summary of(
      Input input,
      Recording recording,
      double seconds,
      Layout layout,
      Settings settings,
      CoverageCounter counter,
      List<Message> notes,
      SettingSpelling spelling) {
    Coverage coverage = counter.coverage();
    List<String> warnings =
        new ArrayList<>(
            Stream.of(recording.warnings(), layout.warnings(), notes)
                .flatMap(List::stream)
                .map(warning -> warning.text(spelling))
                .distinct()
                .toList());
    if (layout.ecg().stream()
        .allMatch(lead -> Math.abs(lead.rateHz() / settings.reading().rateHz() - 1) > 0.06)) {
      warnings.add(
          spelling.name(Setting.RATE)
              + " is for tables. This file states its own rate, which is used.");
    }
    if (coverage.segments() == 0) {
      warnings.add(
          "The recording is shorter than one 10-second segment, so nothing could be judged.");
    }
    return new Summary(
        FORMAT.name(),
        FORMAT.version(),
        Inputs.name(Path.of(input.path())),
        null,
        recording.start() == null ? null : SegmentRow.clock(recording.start(), 0),
        Math.rint(seconds * 1000) / 1000,
        coverage,
        counter.episodes(),
        warnings,
        List.of(),
        null,
        input,
        ModelUsed.of(settings.model()),
        Used.of(layout, settings),
        new TreeMap<>(Map.of("leadwise", Version.NUMBER, "java", Runtime.version().toString())),
        null);
  }

  Summary with(
      @Nullable String named,
      List<Periods.Span> spans,
      @Nullable ReferenceComparison comparison,
      @Nullable String print) {
    return new Summary(
        format,
        version,
        name,
        named,
        startTime,
        durationS,
        coverage,
        episodes,
        warnings,
        spans,
        comparison,
        input,
        model,
        settings,
        versions,
        print);
  }

  /** A copy with another input path, for an input that was read from a temporary copy. */
  public Summary at(String path) {
    return new Summary(
        format,
        version,
        name,
        subject,
        startTime,
        durationS,
        coverage,
        episodes,
        warnings,
        periods,
        reference,
        new Input(path, input.sha256, input.files),
        model,
        settings,
        versions,
        fingerprint);
  }

  /** {@code source} is what messages call it. */
  public static Summary read(InputStream in, String source) throws IOException {
    return FORMAT.read(in, source);
  }

  public static Summary read(Path folder) throws IOException {
    return FORMAT.load(folder.resolve(FILE).toString());
  }
}
