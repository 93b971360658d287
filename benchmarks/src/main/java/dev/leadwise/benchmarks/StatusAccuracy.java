package dev.leadwise.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.features.signal.BandPass;
import dev.leadwise.features.signal.Resampler;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.MemoryRecording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Scores the statuses that a {@link Phone} gets. {@code StatusAccuracy PORT} is followed by one of:
 *
 * <ul>
 *   <li>{@code contact}: how soon a simulated lead that comes off loses its contact;
 *   <li>{@code clean FOLDER...}: how often the leads of clean recordings have none;
 *   <li>{@code best MIXTURES HOLTER}: how often {@code best} is a poor choice. Each mixture's name
 *       ends with that of the Holter record in it.
 * </ul>
 */
public final class StatusAccuracy {
  private static final int MOST_SECONDS = 3600;
  private static final int FAULTS_APART_SECONDS = 30;
  private static final int FAULT_SECONDS = 10;
  private static final double RAIL_MICROVOLTS = 1500;
  private static final double WORSE_DB = 3;
  private static final int[] TRUTH_SECONDS = {10, 3, 1};

  private final int port;

  private StatusAccuracy(int port) {
    this.port = port;
  }

  public static void main(String[] args) throws IOException {
    StatusAccuracy accuracy = new StatusAccuracy(Integer.parseInt(args[0]));
    switch (args[1]) {
      case "contact" -> List.of("flat", "lifted", "clipped", "humming").forEach(accuracy::contact);
      case "best" -> accuracy.best(Path.of(args[2]), Path.of(args[3]));
      default -> {
        for (String folder : Arrays.copyOfRange(args, 2, args.length)) {
          accuracy.clean(Path.of(folder));
        }
      }
    }
  }

  private static MemoryRecording load(Path file) throws IOException {
    return Recordings.read(file, recording -> MemoryRecording.load(recording, MOST_SECONDS));
  }

  private List<JsonNode> statuses(MemoryRecording recording, long seed) {
    List<JsonNode> statuses = new ArrayList<>();
    PhoneSocket.replay(
        port,
        Phone.of(recording, 0, seed),
        recording.samples(0).length / Phone.trueRateHz(recording.channels(), 0),
        true,
        statuses::add);
    return statuses.stream().filter(message -> message.has("leads")).toList();
  }

  /** Each of an armband's three leads comes off every half minute, at any moment of a second. */
  private void contact(String fault) {
    MemoryRecording armband = SimulatedArmband.atOwnRates();
    double rateHz = Phone.trueRateHz(armband.channels(), 0);
    SeededRandom random = new SeededRandom(2);
    List<double[]> onsets = new ArrayList<>();
    for (int lead = 0; lead < 3; lead++) {
      onsets.add(
          IntStream.range(1, SimulatedArmband.SECONDS / FAULTS_APART_SECONDS)
              .mapToDouble(n -> n * FAULTS_APART_SECONDS + random.uniform(-5, 5))
              .toArray());
      for (double onset : onsets.get(lead)) {
        spoil(armband.samples(lead), (int) (onset * rateHz), rateHz, fault, random);
      }
    }
    List<JsonNode> statuses = statuses(armband, 1);
    List<Double> delays = new ArrayList<>();
    for (int lead = 0; lead < onsets.size(); lead++) {
      for (double onset : onsets.get(lead)) {
        int second = (int) onset + 1;
        while (second < onset + FAULT_SECONDS && hasContact(statuses.get(second - 1), lead)) {
          second++;
        }
        delays.add(second - onset);
      }
    }
    double[] seconds = delays.stream().mapToDouble(delay -> delay).toArray();
    System.out.printf(
        Locale.ROOT,
        "%s, %d times: to the time_s of contact false, median %.1f s, longest %.1f s, %d over 3 s%n",
        fault,
        seconds.length,
        Samples.median(seconds),
        Samples.quantile(seconds, 1),
        Arrays.stream(seconds).filter(delay -> delay > 3).count());
  }

  private static boolean hasContact(JsonNode status, int lead) {
    return status.get("leads").get(lead).get("contact").asBoolean();
  }

  /** A lifted lead is left with the amplifier's noise. */
  private static void spoil(
      double[] lead, int from, double rateHz, String fault, SeededRandom random) {
    double hum = random.logUniform(100, 1200);
    double hz = random.oneOf(List.of(50.0, 60.0)) + 0.05 * random.gaussian();
    double noise = random.logUniform(2, 10);
    for (int i = from; i < from + FAULT_SECONDS * rateHz; i++) {
      lead[i] =
          switch (fault) {
            case "flat" -> lead[from - 1];
            case "clipped" -> RAIL_MICROVOLTS;
            case "humming" ->
                hum * Math.sin(2 * Math.PI * hz * i / rateHz) + noise * random.gaussian();
            default -> noise * random.gaussian();
          };
    }
  }

  private void clean(Path folder) throws IOException {
    long all = 0;
    long without = 0;
    for (Path file : Inputs.expand(folder)) {
      for (JsonNode status : statuses(load(file), all)) {
        for (int lead = 0; lead < status.get("leads").size(); lead++) {
          all++;
          without += hasContact(status, lead) ? 0 : 1;
        }
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%s: contact false in %d of %d seconds of a lead, %.2f%%%n",
        folder.getFileName(),
        without,
        all,
        100.0 * (double) without / (double) all);
  }

  /** A second with no best lead counts as a poor choice, unless no lead holds the heart. */
  private void best(Path mixtures, Path holter) throws IOException {
    long seconds = 0;
    long[] worse = new long[TRUTH_SECONDS.length];
    for (Path file : Inputs.expand(mixtures)) {
      MemoryRecording mixture = load(file);
      String source = Inputs.name(file).replaceFirst(".*\\D", "");
      MemoryRecording record = load(holter.resolve(source + ".hea"));
      List<double[]> heart = List.of(band(record, 0), band(record, 1));
      List<String> labels = mixture.channels().stream().map(Channel::label).toList();
      List<double[]> leads = IntStream.range(0, 3).mapToObj(c -> band(mixture, c)).toList();
      double stretch = Phone.trueRateHz(mixture.channels(), 0) / mixture.channels().get(0).rateHz();
      for (JsonNode status : statuses(mixture, seconds)) {
        int best = labels.indexOf(status.get("best").asText());
        int to =
            Math.min(
                leads.get(0).length,
                (int) (status.get("time_s").asInt() * stretch * Window.RATE_HZ));
        seconds++;
        for (int span = 0; span < worse.length; span++) {
          int from = Math.max(0, to - TRUTH_SECONDS[span] * Window.RATE_HZ);
          double[] snrs = leads.stream().mapToDouble(x -> trueSnrDb(x, heart, from, to)).toArray();
          double highest = Samples.max(snrs, 0, snrs.length);
          worse[span] += (best < 0 ? highest > 0 : !(snrs[best] >= highest - WORSE_DB)) ? 1 : 0;
        }
      }
    }
    for (int span = 0; span < worse.length; span++) {
      System.out.printf(
          Locale.ROOT,
          "best is over 3 dB under the best lead of the last %d s in %.1f%% of %d seconds%n",
          TRUTH_SECONDS[span],
          100.0 * (double) worse[span] / (double) seconds,
          seconds);
    }
  }

  private static double[] band(MemoryRecording recording, int channel) {
    return BandPass.ECG.apply(
        new Resampler(recording.channels().get(channel).rateHz(), Window.RATE_HZ)
            .apply(recording.samples(channel)));
  }

  /** The power that the heart's two leads explain by least squares, over the power that is left. */
  private static double trueSnrDb(double[] x, List<double[]> heart, int from, int to) {
    double[] a = heart.get(0);
    double[] b = heart.get(1);
    double aa = Samples.dot(a, a, from, to);
    double ab = Samples.dot(a, b, from, to);
    double bb = Samples.dot(b, b, from, to);
    double ax = Samples.dot(a, x, from, to);
    double bx = Samples.dot(b, x, from, to);
    double explained = (bb * ax * ax - 2 * ab * ax * bx + aa * bx * bx) / (aa * bb - ab * ab);
    return 10 * Math.log10(explained / (Samples.dot(x, x, from, to) - explained));
  }
}
