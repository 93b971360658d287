package dev.leadwise.inference;

import static java.util.Objects.requireNonNull;

import dev.leadwise.inference.internal.pipeline.OutputChoice;
import dev.leadwise.inference.internal.pipeline.Pipeline;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.inference.internal.streams.Feed;
import dev.leadwise.models.Model;
import dev.leadwise.models.ModelFile;
import dev.leadwise.models.Thresholds;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.SettingException;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.roles.RoleChoice;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells which 10-second segments of an ECG can be trusted, on which channel, and why. A file,
 * arrays and a stream all give the verdicts of {@code leadwise analyze}.
 *
 * <p>An analyzer holds a model and its settings. It is immutable: make one, and share it between
 * threads. It starts no thread of its own. Every method refuses a null argument with a {@link
 * NullPointerException}.
 */
public final class Analyzer {
  private final Settings settings;
  private final double maxLagSeconds;

  private Analyzer(Settings settings) {
    this(settings, Feed.MAX_LAG_SECONDS);
  }

  private Analyzer(Settings settings, double maxLagSeconds) {
    this.settings = settings;
    this.maxLagSeconds = maxLagSeconds;
  }

  /** {@return an analyzer with the {@code default} model} */
  public static Analyzer standard() {
    return new Analyzer(new Settings(Model.shipped("default")));
  }

  /**
   * Reads a model.
   *
   * @param model {@code default}, {@code paper}, or the path of a file that {@code leadwise train}
   *     wrote
   * @return an analyzer with that model and its own thresholds
   * @throws IOException if the file is absent, damaged or of a later format
   */
  public static Analyzer load(String model) throws IOException {
    requireNonNull(model, "model");
    return new Analyzer(new Settings(Model.load(model)));
  }

  /**
   * Reads a model's file, on any file system.
   *
   * @param file one that {@code leadwise train} wrote; never taken for a shipped model's name
   * @return an analyzer with that model and its own thresholds
   * @throws IOException if the file is absent, damaged or of a later format
   */
  public static Analyzer loadFrom(Path file) throws IOException {
    return new Analyzer(new Settings(ModelFile.load(requireNonNull(file, "file"))));
  }

  /**
   * Reads a model from a stream, such as a resource of your jar.
   *
   * @param in the bytes of a model's file; it is read to its end, and left open
   * @return an analyzer with that model and its own thresholds
   * @throws IOException if the stream fails, or the model is damaged or of a later format
   */
  public static Analyzer loadFrom(InputStream in) throws IOException {
    return new Analyzer(new Settings(ModelFile.load(requireNonNull(in, "in"), "The stream")));
  }

  /** {@return the SHA-256 of the model's file} */
  public String modelSha256() {
    return settings.model().sha256();
  }

  /**
   * Sets the threshold, as {@code --threshold} does. This and the other {@code with} methods leave
   * this analyzer as it is, and share its model with the new one.
   *
   * @param pClean the least probability of a usable segment, from 0 to 1
   * @return a new analyzer
   */
  public Analyzer withThreshold(double pClean) {
    return with(settings.thresholds().with(pClean, null, false), settings.roles());
  }

  /**
   * Sets what counts as motion, as {@code --acc-threshold} does.
   *
   * @param powerG2 the accelerometer's power in g²; infinity switches the gate off
   * @return a new analyzer
   */
  public Analyzer withAccThreshold(double powerG2) {
    return with(settings.thresholds().with(null, powerG2, false), settings.roles());
  }

  /**
   * {@return a new analyzer that rejects every segment with motion, as {@code --hard-gate} does}
   */
  public Analyzer withHardGate() {
    return with(settings.thresholds().with(null, null, true), settings.roles());
  }

  /**
   * Sets the least grade that is usable, as {@code --purpose} does.
   *
   * @param purpose {@code rate}, {@code beats} or {@code waveform}
   * @return a new analyzer
   * @throws IllegalArgumentException for another word, or if the model grades only beats
   */
  public Analyzer withPurpose(String purpose) {
    requireNonNull(purpose, "purpose");
    return withOutput(output -> output.with(purpose, null, null));
  }

  /**
   * Does what {@link #withPurpose} does.
   *
   * @param grade the least that is usable
   * @return a new analyzer
   * @throws IllegalArgumentException for {@link Grade#NONE}, or if the model grades only beats
   */
  public Analyzer withLeastGrade(Grade grade) {
    return withPurpose(word(requireNonNull(grade, "grade")));
  }

  /**
   * Sets which candidates may be selected, as {@code --select} does.
   *
   * @param select {@code all}, or {@code recorded} for no synthesized channel
   * @return a new analyzer
   */
  public Analyzer withSelect(String select) {
    requireNonNull(select, "select");
    return withOutput(output -> output.with(null, select, null));
  }

  /**
   * Does what {@link #withSelect} does.
   *
   * @param select which candidates may be selected
   * @return a new analyzer
   */
  public Analyzer with(Select select) {
    return withSelect(word(requireNonNull(select, "select")));
  }

  /**
   * Sets the band of {@link Segment#samples}, as {@code --band} does.
   *
   * @param band {@code analysis} for 3-25 Hz, or {@code wide} for 0.67-40 Hz
   * @return a new analyzer
   */
  public Analyzer withBand(String band) {
    requireNonNull(band, "band");
    return withOutput(output -> output.with(null, null, band));
  }

  /**
   * Does what {@link #withBand} does.
   *
   * @param band that of the selected signal
   * @return a new analyzer
   */
  public Analyzer with(Band band) {
    return withBand(word(requireNonNull(band, "band")));
  }

  /**
   * Sets which beats are listed, as {@code --beats} does. It changes no verdict.
   *
   * @param beats {@code usable} for those of usable segments, or {@code trusted} for every beat
   *     that can be trusted, in rejected and short segments too
   * @return a new analyzer
   * @throws IllegalArgumentException for another word
   */
  public Analyzer withBeats(String beats) {
    requireNonNull(beats, "beats");
    return withOutput(output -> output.withBeats(beats));
  }

  /**
   * Does what {@link #withBeats} does.
   *
   * @param beats which beats are listed
   * @return a new analyzer
   */
  public Analyzer with(BeatListing beats) {
    return withBeats(word(requireNonNull(beats, "beats")));
  }

  /**
   * Names the ECG leads, where the labels do not tell.
   *
   * @param labels one or more
   * @return a new analyzer
   */
  public Analyzer withEcg(String... labels) {
    RoleChoice roles = settings.roles();
    return with(
        settings.thresholds(),
        new RoleChoice(List.of(labels), roles.emg(), roles.acc(), roles.accUnit()));
  }

  /**
   * Names the EMG channels.
   *
   * @param labels none for no EMG
   * @return a new analyzer
   */
  public Analyzer withEmg(String... labels) {
    RoleChoice roles = settings.roles();
    return with(
        settings.thresholds(),
        new RoleChoice(roles.ecg(), List.of(labels), roles.acc(), roles.accUnit()));
  }

  /**
   * Names the accelerometer's axes.
   *
   * @param labels up to three; none for no accelerometer
   * @return a new analyzer
   */
  public Analyzer withAcc(String... labels) {
    RoleChoice roles = settings.roles();
    return with(
        settings.thresholds(),
        checked(() -> new RoleChoice(roles.ecg(), roles.emg(), List.of(labels), roles.accUnit())));
  }

  /**
   * Gives the accelerometer's unit, in place of a file's.
   *
   * @param unit {@code g}, {@code mg} or {@code m/s2}
   * @return a new analyzer
   */
  public Analyzer withAccUnit(String unit) {
    requireNonNull(unit, "unit");
    RoleChoice roles = settings.roles();
    return with(
        settings.thresholds(),
        checked(() -> new RoleChoice(roles.ecg(), roles.emg(), roles.acc(), unit)));
  }

  /**
   * Does what {@link #withAccUnit} does.
   *
   * @param unit the accelerometer's
   * @return a new analyzer
   */
  public Analyzer with(AccUnit unit) {
    return withAccUnit(
        switch (requireNonNull(unit, "unit")) {
          case G -> "g";
          case MILLI_G -> "mg";
          case METRES_PER_SECOND_SQUARED -> "m/s2";
        });
  }

  /**
   * Gives the rate of tables that have no time column.
   *
   * @param rateHz above 0
   * @return a new analyzer
   */
  public Analyzer withTableRate(double rateHz) {
    if (!(rateHz > 0 && rateHz <= Limits.RATE_HZ)) {
      throw new IllegalArgumentException("The rate must be above 0 and at most 100000 Hz.");
    }
    return with(settings.with(settings.reading().withRate(rateHz)));
  }

  /**
   * Says where files were recorded, as {@code --time-zone} does. A table's local times are then
   * read rightly across a change of daylight saving.
   *
   * @param zone such as {@code ZoneId.of("Europe/Berlin")}
   * @return a new analyzer
   */
  public Analyzer withTimeZone(ZoneId zone) {
    requireNonNull(zone, "zone");
    return with(settings.with(settings.reading().withZone(zone)));
  }

  /**
   * Sets how long a stream's channel that stops holds up the others, before it counts as missing.
   *
   * @param seconds above 0, and 60 by default; with infinity, a channel that stops holds up the
   *     stream for good
   * @return a new analyzer
   */
  public Analyzer withMaxLag(double seconds) {
    if (!(seconds > 0)) {
      throw new IllegalArgumentException("The maximum lag must be above 0 s.");
    }
    return new Analyzer(settings, seconds);
  }

  private static String word(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }

  private Analyzer withOutput(UnaryOperator<OutputChoice> change) {
    return with(checked(() -> settings.with(change.apply(settings.output()))));
  }

  private static <T> T checked(Supplier<T> choice) {
    try {
      return choice.get();
    } catch (SettingException e) {
      throw new IllegalArgumentException(e.text(JavaSpelling.ARGUMENTS), e);
    }
  }

  private Analyzer with(Settings other) {
    return new Analyzer(other, maxLagSeconds);
  }

  private Analyzer with(Thresholds thresholds, RoleChoice roles) {
    return with(
        new Settings(settings.model(), thresholds, roles, settings.reading(), settings.output()));
  }

  /**
   * Analyzes a file, and keeps every segment, which takes about 100 MB for a day.
   *
   * @param file EDF, BDF, a WFDB header or a table; xlsx, MAT and Parquet need {@code
   *     leadwise-formats}
   * @return the verdicts
   * @throws IOException with the cause in one line, if the file cannot be read or has no ECG
   */
  public Analysis analyze(Path file) throws IOException {
    List<Segment> segments = new ArrayList<>();
    List<String> warnings = analyze(file, segments::add);
    return new Analysis(segments, warnings);
  }

  /**
   * Analyzes a file of any length, and keeps nothing.
   *
   * @param file as for {@link #analyze(Path)}
   * @param receiver takes each segment in order, on the caller's thread
   * @return what was repaired or assumed, in sentences for a person
   * @throws IOException with the cause in one line, if the file cannot be read or has no ECG
   */
  public List<String> analyze(Path file, Consumer<Segment> receiver) throws IOException {
    requireNonNull(file, "file");
    requireNonNull(receiver, "receiver");
    try {
      return Recordings.read(file, settings.reading(), recording -> run(recording, receiver));
    } catch (InputException e) {
      throw new IOException(InputException.describe(e, JavaSpelling.METHODS), e);
    }
  }

  /**
   * Analyzes channels that start together.
   *
   * @param signals what the channels are
   * @param samples an array for each, NaN where a sample is missing
   * @return the verdicts
   * @throws IllegalArgumentException if no channel is an ECG, or one is outside the limits
   */
  public Analysis analyze(List<Signal> signals, double[]... samples) {
    if (signals.size() != samples.length) {
      throw new IllegalArgumentException(
          "There are %s and %s."
              .formatted(
                  Text.count(signals.size(), "signal"), Text.count(samples.length, "array")));
    }
    List<Segment> segments = new ArrayList<>();
    try {
      List<String> warnings =
          run(new MemoryRecording(channels(signals), List.of(samples)), segments::add);
      return new Analysis(segments, warnings);
    } catch (IOException e) {
      throw JavaSpelling.badArgument(e);
    }
  }

  /**
   * Opens a stream. Close it to get the last verdicts.
   *
   * @param signals what the channels are
   * @param receiver takes each segment in order, as soon as it is known
   * @return the stream
   * @throws IllegalArgumentException if no channel is an ECG, or one is outside the limits
   */
  public SignalStream open(List<Signal> signals, Consumer<Segment> receiver) {
    return stream(signals, receiver, null);
  }

  /**
   * Opens a stream that also gives a status for each whole second.
   *
   * @param signals what the channels are
   * @param receiver takes each segment in order, as soon as it is known
   * @param statuses takes each status in order, as soon as the ECG leads have reached its second
   * @return the stream
   * @throws IllegalArgumentException if no channel is an ECG, or one is outside the limits
   */
  public SignalStream open(
      List<Signal> signals, Consumer<Segment> receiver, Consumer<Status> statuses) {
    return stream(signals, receiver, requireNonNull(statuses, "statuses"));
  }

  private SignalStream stream(
      List<Signal> signals, Consumer<Segment> receiver, @Nullable Consumer<Status> statuses) {
    requireNonNull(receiver, "receiver");
    try {
      return new SignalStream(channels(signals), settings, maxLagSeconds, receiver, statuses);
    } catch (InputException e) {
      throw JavaSpelling.badArgument(e);
    }
  }

  private static List<Channel> channels(List<Signal> signals) throws InputException {
    return Channel.checked(
        signals.stream().map(s -> new Channel(s.label(), s.unit(), s.rateHz())).toList());
  }

  private List<String> run(Recording recording, Consumer<Segment> receiver) throws IOException {
    Pipeline pipeline = new Pipeline(recording.channels(), settings);
    try (Workers workers = new Workers(1)) {
      List<Message> ofSignal =
          pipeline.run(recording, workers, verdict -> receiver.accept(new Segment(verdict)));
      return Stream.of(recording.warnings(), pipeline.layout().warnings(), ofSignal)
          .flatMap(List::stream)
          .map(warning -> warning.text(JavaSpelling.METHODS))
          .toList();
    }
  }
}
