package dev.leadwise.reports.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.leadwise.datasets.reference.Periods;
import dev.leadwise.datasets.reference.Subjects;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.pipeline.Pipeline;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.inference.internal.windows.Layout;
import dev.leadwise.models.Json;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.files.Sha256;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.messages.SettingSpelling;
import dev.leadwise.recordings.messages.Warnings;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.RecordingReport;
import dev.leadwise.reports.agreement.Agreement;
import dev.leadwise.reports.agreement.Reference;
import dev.leadwise.reports.coverage.CoverageCounter;
import dev.leadwise.reports.waveforms.WaveformPacker;
import dev.leadwise.reports.waveforms.WaveformSample;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Analyzes one recording into the files of a result folder.
 *
 * @param reference a file, or a folder of them that is searched by name; null for none
 * @param spelling of the settings that the stored warnings name
 */
public record ResultWriter(
    Settings settings,
    Periods periods,
    @Nullable Path reference,
    Workers workers,
    SettingSpelling spelling) {
  /** Every file that a whole result has. */
  public static final List<String> FILES =
      List.of(
          Summary.FILE,
          VerdictCsvWriter.SEGMENTS,
          VerdictCsvWriter.CHANNELS,
          VerdictCsvWriter.BEATS,
          HrvTable.FILE,
          SelectedSignal.FILE,
          RecordingReport.FILE);

  /** What is kept of the verdicts as they pass. */
  private record Gathered(
      Layout layout, TrustedBeats beats, CoverageCounter coverage, Warnings notes) {}

  /**
   * What the files beside a recording say.
   *
   * @param referenceHashes taken before the reference is read, so that a later change shows
   */
  private record SideFiles(List<String> referenceHashes, @Nullable String subject) {}

  /** Like the other {@code write}, for files that no one else is writing. */
  public Summary write(
      Path input, Recording recording, Path folder, Workers.Receiver<Verdict> observer)
      throws IOException {
    return write(OpenInput.of(input, recording), folder, observer);
  }

  /** Fills an empty folder, and shows each verdict to the observer on the way. */
  public Summary write(OpenInput input, Path folder, Workers.Receiver<Verdict> observer)
      throws IOException {
    Recording recording = input.recording();
    Pipeline pipeline = new Pipeline(recording.channels(), settings);
    WaveformSample sample =
        new WaveformSample(
            Inputs.name(input.path()),
            new WaveformPacker(pipeline.layout(), recording.channels()),
            settings.thresholds().clean());
    Result result =
        analyze(
            input,
            pipeline,
            folder,
            verdict -> {
              sample.add(verdict);
              observer.accept(verdict);
            });
    try (Workers.Started<WaveformSample.Packed> packed = workers.start(sample::pack)) {
      new RecordingReport(result, StoredBeats.read(folder)).write(folder, packed.result());
    }
    return result.summary();
  }

  /** For files that no one else is writing, and a caller that will show no page. */
  public Summary writeWithoutReport(
      Path input, Recording recording, Path folder, Workers.Receiver<Verdict> observer)
      throws IOException {
    return analyze(
            OpenInput.of(input, recording),
            new Pipeline(recording.channels(), settings),
            folder,
            observer)
        .summary();
  }

  private Result analyze(
      OpenInput input, Pipeline pipeline, Path folder, Workers.Receiver<Verdict> observer)
      throws IOException {
    Warnings notes = new Warnings();
    Recording recording = input.recording();
    SideFiles side = sideFiles(input.path(), notes);
    Reference truth = readReference(Inputs.name(input.path()), notes);
    Gathered gathered =
        new Gathered(
            pipeline.layout(),
            new TrustedBeats(settings.model().extractor().behaviour().hrvWithGaps()),
            new CoverageCounter(pipeline, settings.model()),
            notes);
    try (Workers.Started<Summary.Input> hashed = workers.start(input::hashed);
        SelectedSignal selected = new SelectedSignal(folder)) {
      try (VerdictCsvWriter tables = new VerdictCsvWriter(folder, recording.start())) {
        notes.addAll(
            pipeline.run(
                recording,
                workers,
                verdict -> {
                  tables.add(verdict);
                  selected.add(verdict);
                  gathered.beats.add(verdict);
                  gathered.coverage.add(verdict);
                  observer.accept(verdict);
                }));
      }
      if (selected.seconds() == 0) {
        throw new InputException("The recording holds no samples.");
      }
      try (Workers.Started<Path> edf =
          workers.start(
              () -> selected.finish(recording.start(), pipeline.layout().inMicrovolts()))) {
        Result result =
            summarize(input, hashed.result(), side, folder, truth, gathered, selected.seconds());
        edf.result();
        return result;
      }
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  /** Writes the files that need the whole recording's verdicts. */
  private Result summarize(
      OpenInput input,
      Summary.Input hashed,
      SideFiles side,
      Path folder,
      @Nullable Reference truth,
      Gathered gathered,
      double seconds)
      throws IOException {
    Recording recording = input.recording();
    Warnings notes = gathered.notes;
    List<String> changed = input.changedFiles();
    if (!changed.isEmpty()) {
      notes.add(
          Message.of(
              "%s changed during the analysis, so the result may cover only a part of it. Analyze it again once it is complete: %s will not skip it.",
              String.join(" and ", changed), Setting.RESUME));
    }
    HrvTable hrv = gathered.beats.finish();
    int whole = (int) (seconds / Window.SEGMENT_SECONDS);
    hrv.write(folder.resolve(HrvTable.FILE), whole);
    ReferenceComparison comparison =
        truth == null ? null : ReferenceComparison.write(folder, truth, hrv, whole, notes::add);
    List<Periods.Span> spans =
        periods
            .in(settings.reading().zone())
            .of(Inputs.name(input.path()), recording.start(), seconds, notes::add);
    StoredResults tables = StoredResults.read(folder);
    Summary summary =
        Summary.of(
                hashed,
                recording,
                seconds,
                gathered.layout,
                settings,
                gathered.coverage,
                notes.list(),
                spelling)
            .with(
                side.subject,
                spans,
                comparison == null
                    ? null
                    : comparison.with(Agreement.of(tables, k -> true, tables.heartRatesBpm())),
                changed.isEmpty() ? fingerprint(hashed, side) : null);
    Files.writeString(folder.resolve(Summary.FILE), Json.write(summary));
    return new Result(summary, tables);
  }

  /** The same for two runs whose input, model, settings, side files and release are the same. */
  public String fingerprint(OpenInput input) throws IOException {
    return fingerprint(input.hashed(), sideFiles(input.path(), new Warnings()));
  }

  private String fingerprint(Summary.Input hashed, SideFiles side) throws IOException {
    MessageDigest digest = Sha256.digest();
    Json.line(
        Arrays.asList(
            Version.NUMBER,
            hashed.files(),
            settings.model().sha256(),
            settings.thresholds(),
            settings.output(),
            settings.roles(),
            settings.reading().rateHz(),
            String.valueOf(settings.reading().zone()),
            periods.toString(),
            reference != null,
            side.referenceHashes,
            side.subject),
        new OutputStreamWriter(
            new DigestOutputStream(OutputStream.nullOutputStream(), digest), UTF_8));
    return HexFormat.of().formatHex(digest.digest());
  }

  private SideFiles sideFiles(Path input, Warnings notes) throws IOException {
    Path truth = reference == null ? null : Reference.locate(reference, Inputs.name(input));
    List<String> hashes = new ArrayList<>();
    if (truth != null) {
      for (String part :
          Stream.concat(Stream.of(String.valueOf(truth.getFileName())), Inputs.partsOf(truth))
              .toList()) {
        Path file = truth.resolveSibling(part);
        hashes.add(Files.isRegularFile(file) ? Sha256.of(file) : part);
      }
    }
    return new SideFiles(hashes, subjectOf(input, notes));
  }

  private @Nullable Reference readReference(String name, Warnings notes) throws IOException {
    Path file = reference == null ? null : Reference.locate(reference, name);
    if (file == null && reference != null) {
      notes.add(
          "The folder of references has none named %s, so nothing is compared.".formatted(name));
    }
    return file == null ? null : Reference.read(file, workers);
  }

  /** From a {@code subjects.csv} beside the input; otherwise the recording is its own subject. */
  private static @Nullable String subjectOf(Path input, Warnings notes) {
    try {
      return Subjects.read(requireNonNull(input.toAbsolutePath().getParent()))
          .get(Text.composed(Inputs.name(input)));
    } catch (IOException e) {
      notes.add("The subject is unknown. " + InputException.describe(e));
      return null;
    }
  }
}
