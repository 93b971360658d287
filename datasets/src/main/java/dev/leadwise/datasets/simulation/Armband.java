package dev.leadwise.datasets.simulation;

import dev.leadwise.datasets.reference.BeatFiles;
import dev.leadwise.datasets.reference.KnownSnr;
import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.features.signal.BandPass;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.recordings.edf.EdfWriter;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.MemoryRecording;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Simulates an armband: three leads and an EMG in µV, and an accelerometer in g.
 *
 * <p>The heart is projected on three slowly turning axes at 80-400 µV. Noise comes in episodes and
 * is partly common to the channels. The device adds hum, rounds to 2.93 µV, clips at 1.5 mV, now
 * and then loses an electrode to a rail or to hum, and restarts once.
 */
public final class Armband {
  public static final int RATE_HZ = 250;

  private static final int ACC_RATE_HZ = 50;
  private static final int LEADS = 3;
  private static final double STEP_MICROVOLTS = 2.93;
  private static final double RAIL_MICROVOLTS = 1500;
  private static final double ACC_LIMIT_G = 4;
  private static final int FADE = RATE_HZ / 4;
  private static final BandPass BAND = new BandPass(3, 25, RATE_HZ);

  private final SeededRandom random;
  private final int count;
  private final List<Channel> channels = new ArrayList<>();
  private final List<double[]> samples = new ArrayList<>();
  private final List<double[]> hearts;
  private final double[] beats;

  /** Lasts the whole seconds of the heart, which must be at {@link #RATE_HZ}. */
  public Armband(SeededRandom random, Heart heart, Noise noise) {
    this.random = random;
    count = ((int) heart.seconds()) * RATE_HZ;
    beats = heart.beats().between(0, (int) heart.seconds());
    double typical = random.logUniform(110, 290);
    for (int c = 0; c <= LEADS; c++) {
      channels.add(new Channel(c < LEADS ? "ECG" + (c + 1) : "EMG", "uV", RATE_HZ));
      samples.add(
          projection(
              heart,
              typical * (c < LEADS ? random.logUniform(0.73, 1.37) : random.uniform(0.02, 0.2))));
    }
    hearts = samples.stream().limit(LEADS).map(double[]::clone).toList();
    List<Episode> episodes = Episode.plan(random, count, RATE_HZ);
    episodes.forEach(episode -> addNoise(episode, noise, typical));
    samples.forEach(this::record);
    restart();
    double[] gravity = random.direction(3);
    for (int axis = 0; axis < 3; axis++) {
      channels.add(new Channel("ACC_" + "XYZ".charAt(axis), "g", ACC_RATE_HZ));
      samples.add(acceleration(episodes, gravity[axis]));
    }
  }

  private double[] projection(Heart heart, double qrsMicrovolts) {
    double[] direction = random.direction(heart.axes().size());
    double[] lead = new double[count];
    for (int a = 0; a < direction.length; a++) {
      double[] turn = Waves.wander(random, count, 240.0 * RATE_HZ);
      double[] axis = heart.axes().get(a);
      for (int i = 0; i < count; i++) {
        lead[i] += (direction[a] + 0.2 * turn[i]) * axis[i];
      }
    }
    double size = Heart.qrsSize(Waves.highPass(lead, 0.5, RATE_HZ), RATE_HZ, beats);
    return Samples.scaled(lead, size > 0 ? qrsMicrovolts / size : 0);
  }

  private void addNoise(Episode episode, Noise noise, double qrsMicrovolts) {
    int length = episode.to() - episode.from() + 2 * FADE;
    double level = qrsMicrovolts / Math.sqrt(8) * Math.pow(10, -episode.snrDb() / 20);
    double[] common = unitNoise(noise, length);
    double commonShare = random.uniform(0.1, 0.9);
    for (double[] channel : samples) {
      double[] mix = Samples.scaled(unitNoise(noise, length), Math.sqrt(1 - commonShare));
      Samples.addScaled(mix, common, random.sign() * Math.sqrt(commonShare));
      double gain = level * random.logUniform(0.6, 1.6);
      for (int i = 0; i < length; i++) {
        int at = episode.from() - FADE + i;
        if (at >= 0 && at < count) {
          channel[at] += gain * mix[i] * Math.min(1, Math.min(i, length - i) / (2.0 * FADE));
        }
      }
    }
  }

  /** Noise with unit power in the analysis band. Much larger slow swings are attenuated first. */
  private double[] unitNoise(Noise noise, int length) {
    double[] x = Waves.highPass(noise.draw(random, length, RATE_HZ), 1, RATE_HZ);
    double deviation = Math.sqrt(Samples.variance(BAND.apply(x)));
    return Samples.scaled(x, deviation > 0 ? 1 / deviation : 0);
  }

  /** What the amplifier and the converter do to one channel. */
  private void record(double[] channel) {
    if (random.chance(count / (1800.0 * RATE_HZ))) {
      floatFree(channel);
    }
    double hum = random.logUniform(2, 40);
    double phase = random.phase();
    for (int i = 0; i < count; i++) {
      double value =
          channel[i]
              + hum * Math.sin(phase + 2 * Math.PI * 50 * i / RATE_HZ)
              + 1.5 * random.gaussian();
      channel[i] =
          Math.max(
              -RAIL_MICROVOLTS,
              Math.min(RAIL_MICROVOLTS, Math.rint(value / STEP_MICROVOLTS) * STEP_MICROVOLTS));
    }
    if (random.chance(count / (3600.0 * RATE_HZ))) {
      int from = random.below(count);
      Arrays.fill(
          channel,
          from,
          Math.min(count, from + (int) (random.uniform(5, 60) * RATE_HZ)),
          random.sign() * RAIL_MICROVOLTS);
    }
  }

  /** An electrode off the skin picks up hum, and no heart. */
  private void floatFree(double[] channel) {
    int from = random.below(count);
    int to = Math.min(count, from + (int) (random.uniform(20, 90) * RATE_HZ));
    double size = random.logUniform(100, 1200);
    double hz = random.oneOf(List.of(50.0, 60.0)) + 0.05 * random.gaussian();
    for (int i = from; i < to; i++) {
      channel[i] = size * Math.sin(2 * Math.PI * hz * i / RATE_HZ);
    }
  }

  private void restart() {
    if (count >= 300 * RATE_HZ) {
      int length = (int) (random.uniform(3, 15) * RATE_HZ);
      int from = random.below(count - length);
      samples.forEach(channel -> Arrays.fill(channel, from, from + length, 0));
    }
  }

  private double[] acceleration(List<Episode> episodes, double gravity) {
    int step = RATE_HZ / ACC_RATE_HZ;
    double[] x = Waves.wander(random, count / step, ACC_RATE_HZ / 4.0);
    for (Episode episode : episodes) {
      for (int i = episode.from() / step; i < episode.to() / step; i++) {
        x[i] = gravity + episode.motionG() * x[i];
      }
    }
    return x;
  }

  public MemoryRecording recording() {
    return new MemoryRecording(channels, samples);
  }

  public ReferenceBeats beats() {
    return new ReferenceBeats(beats);
  }

  /** What each lead would record with no noise. */
  public List<double[]> hearts() {
    return hearts;
  }

  private List<KnownSnr> snr() {
    List<KnownSnr> rows = new ArrayList<>();
    int length = Window.SEGMENT_SECONDS * RATE_HZ;
    for (int lead = 0; lead < LEADS; lead++) {
      double[] heart = BAND.apply(hearts.get(lead));
      double[] noise = BAND.apply(samples.get(lead));
      Samples.addScaled(noise, heart, -1);
      for (int from = 0; from + length <= count; from += length) {
        double db =
            10
                * Math.log10(
                    Samples.variance(heart, from, from + length)
                        / Samples.variance(noise, from, from + length));
        if (Double.isFinite(db)) {
          rows.add(new KnownSnr((double) from / RATE_HZ, channels.get(lead).label(), db));
        }
      }
    }
    return rows;
  }

  /**
   * Writes {@code NAME.edf}, {@code NAME.beats.csv} and {@code truth/NAME.snr.csv}, and gives the
   * first.
   */
  public Path write(Path folder, String name) throws IOException {
    List<EdfWriter.Signal> signals =
        channels.stream()
            .map(
                c ->
                    new EdfWriter.Signal(
                        c.label(),
                        c.unit(),
                        (int) c.rateHz(),
                        BigDecimal.valueOf(
                            (long) (c.rateHz() == RATE_HZ ? RAIL_MICROVOLTS : ACC_LIMIT_G))))
            .toList();
    Path path = folder.resolve(name + ".edf");
    try (EdfWriter edf =
        new EdfWriter(path, signals, null, count / RATE_HZ, "Leadwise_simulation")) {
      for (int second = 0; second < count / RATE_HZ; second++) {
        edf.write(
            samples,
            second,
            second == 0 ? new EdfWriter.Annotation("simulated", count / (double) RATE_HZ) : null);
      }
    }
    BeatFiles.write(folder.resolve(name + BeatFiles.SUFFIX), beats);
    KnownSnr.write(path, snr());
    return path;
  }
}
