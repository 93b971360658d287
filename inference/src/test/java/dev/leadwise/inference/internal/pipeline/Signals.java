package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.datasets.simulation.Armband;
import dev.leadwise.datasets.simulation.BodyNoise;
import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.datasets.simulation.Noise;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.SyntheticHeart;
import dev.leadwise.datasets.simulation.Waves;
import dev.leadwise.features.beats.HeartRate;
import dev.leadwise.features.signal.BandPass;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.models.Model;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.SettingSpelling;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.recordings.recording.Recording;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Simulated inputs, and a short way to their verdicts. */
public final class Signals {
  public static final Model PAPER = load("paper");
  public static final Model DEFAULT = load("default");

  private Signals() {}

  private static Model load(String name) {
    try {
      return Model.load(name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Model model(String name) {
    return name.equals("paper") ? PAPER : DEFAULT;
  }

  public static Heart heart(Rhythm rhythm, double bpm, double seconds, double rateHz) {
    return SyntheticHeart.create(new SeededRandom(3), rhythm, bpm, seconds, rateHz);
  }

  /** An axis of the heart at about 1 mV, with 5 µV of noise. */
  public static double[] lead(Heart heart, int axis) {
    double[] lead = Samples.scaled(heart.axes().get(axis), 1000);
    Samples.addScaled(lead, Waves.white(new SeededRandom(axis), lead.length), 5);
    return lead;
  }

  public static MemoryRecording armband(long seed, double seconds) {
    SeededRandom random = new SeededRandom(seed);
    Heart heart = SyntheticHeart.create(random, Rhythm.ECTOPIC, 75, seconds, Armband.RATE_HZ);
    return new Armband(random, heart, Noise.anyOf(List.of(BodyNoise.values()))).recording();
  }

  public static MemoryRecording ecg(double rateHz, double[]... leads) {
    return new MemoryRecording(
        IntStream.range(0, leads.length)
            .mapToObj(c -> new Channel("ECG" + (c + 1), "uV", rateHz))
            .toList(),
        List.of(leads));
  }

  /** A copy of the lead with noise at that SNR in the analysis band. */
  public static double[] noisy(double[] lead, double[] noise, double snrDb) {
    BandPass band = new BandPass(3, 25, 250);
    double gain =
        Math.sqrt(Samples.variance(band.apply(lead)) / Samples.variance(band.apply(noise)))
            * Math.pow(10, -snrDb / 20);
    return Samples.weightedSum(List.of(lead, noise), new double[] {1, gain});
  }

  public static double[] muscle(long seed, int count) {
    return Waves.lowPass(
        Waves.highPass(Waves.white(new SeededRandom(seed), count), 10, 250), 80, 250);
  }

  /** The lead, with an accelerometer that swings 0.5 g at that pace. */
  public static MemoryRecording moving(double[] lead, double stepsHz) {
    double[] axis =
        IntStream.range(0, lead.length / 5)
            .mapToDouble(i -> 0.5 * Math.sin(2 * Math.PI * stepsHz * i / 50))
            .toArray();
    return new MemoryRecording(
        List.of(new Channel("ECG", "uV", 250), new Channel("AccX", "g", 50)), List.of(lead, axis));
  }

  /** By the default model, with the words of the three flags. */
  public static List<Verdict> verdicts(
      Recording recording, String purpose, String select, String band) {
    return verdicts(
        new Settings(DEFAULT).with(OutputChoice.STANDARD.with(purpose, select, band)),
        recording,
        1);
  }

  public static boolean hasRightRate(Verdict verdict, Heart heart) {
    return HeartRate.isAccurate(
        verdict.heartRateBpm(),
        HeartRate.of(heart.beats().between(verdict.startSeconds(), verdict.endSeconds())));
  }

  public static List<Verdict> verdicts(Model model, Recording recording) {
    return verdicts(new Settings(model), recording, 1);
  }

  public static List<Verdict> verdicts(Settings settings, Recording recording, int threads) {
    List<Verdict> verdicts = new ArrayList<>();
    try (Workers workers = new Workers(threads)) {
      new Pipeline(recording.channels(), settings).run(recording, workers, verdicts::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return verdicts;
  }

  /** By the default model. The verdicts are added to the list. */
  public static List<String> warnings(Recording recording, List<Verdict> verdicts)
      throws IOException {
    try (Workers workers = new Workers(1)) {
      return Message.texts(
          new Pipeline(recording.channels(), new Settings(DEFAULT))
              .run(recording, workers, verdicts::add),
          SettingSpelling.KEYS);
    }
  }

  public static List<String> reasons(List<Verdict> verdicts) {
    return verdicts.stream().map(v -> v.reasonText()).toList();
  }

  public static double[] beats(List<Verdict> verdicts) {
    return verdicts.stream().flatMapToDouble(v -> Arrays.stream(v.beatSeconds())).toArray();
  }
}
