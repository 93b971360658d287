package dev.leadwise.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.SyntheticHeart;
import dev.leadwise.datasets.simulation.Waves;
import dev.leadwise.features.signal.Samples;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StatusTest {
  private static final int RATE_HZ = 250;
  private static final int SECONDS = 50;

  private final List<Segment> segments = new ArrayList<>();
  private Analyzer analyzer = Analyzer.standard();
  private String unit = "uV";

  /** About 300 µV, with 3 µV of white noise and 20 µV of hum. */
  private static double[] lead(double bpm, int seed) {
    double[] heart =
        SyntheticHeart.create(new SeededRandom(3), Rhythm.SINUS, bpm, SECONDS, RATE_HZ)
            .axes()
            .get(0);
    Random random = new Random(seed);
    return IntStream.range(0, SECONDS * RATE_HZ)
        .mapToDouble(i -> 300 * heart[i] + 3 * random.nextGaussian() + 20 * hum(50, i))
        .toArray();
  }

  private static double hum(double hz, int sample) {
    return Math.sin(2 * Math.PI * hz * sample / RATE_HZ);
  }

  private static double[] noisy(double[] lead, double microvolts, int fromSecond, int toSecond) {
    double[] noise =
        Waves.lowPass(Waves.white(new SeededRandom(fromSecond), lead.length), 40, RATE_HZ);
    Arrays.fill(noise, 0, fromSecond * RATE_HZ, 0);
    Arrays.fill(noise, toSecond * RATE_HZ, noise.length, 0);
    Samples.addScaled(lead, noise, microvolts);
    return lead;
  }

  private List<Signal> signals(int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(n -> new Signal("ECG" + n, RATE_HZ, unit))
        .toList();
  }

  private List<Status> statuses(int chunk, double[]... leads) {
    List<Status> statuses = new ArrayList<>();
    try (SignalStream stream = analyzer.open(signals(leads.length), segments::add, statuses::add)) {
      for (int from = 0; from < leads[0].length; from += chunk) {
        for (int c = 0; c < leads.length; c++) {
          int to = Math.min(from + chunk, leads[c].length);
          stream.push("ECG" + (c + 1), Arrays.copyOfRange(leads[c], from, to));
        }
      }
    }
    return statuses;
  }

  private static List<Long> secondsWithoutContact(List<Status> statuses, int lead) {
    return statuses.stream()
        .filter(status -> !status.leads().get(lead).contact())
        .map(Status::timeSeconds)
        .toList();
  }

  @Test
  void eachSecondGetsOneWhateverTheChunksAndNoVerdictChanges() {
    double[][] leads = {lead(70, 1), noisy(lead(70, 2), 80, 0, SECONDS)};

    List<Status> statuses = statuses(73, leads);

    assertThat(statuses)
        .extracting(Status::timeSeconds)
        .isEqualTo(LongStream.rangeClosed(1, SECONDS).boxed().toList());
    assertThat(segments.stream().map(Segment::pClean))
        .isEqualTo(
            analyzer.analyze(signals(2), leads).segments().stream().map(Segment::pClean).toList());
    assertThat(statuses(SECONDS * RATE_HZ, leads)).isEqualTo(statuses);
  }

  @Test
  void itComesWithItsLastSampleAndUsesNoLaterOne() {
    double[] lead = lead(70, 1);
    List<Status> early = new ArrayList<>();
    SignalStream stream = analyzer.open(signals(1), segments::add, early::add);

    stream.push("ECG1", Arrays.copyOf(lead, 23 * RATE_HZ - 1));
    assertThat(early).hasSize(22);
    stream.push("ECG1", lead[23 * RATE_HZ - 1]);
    assertThat(early).isEqualTo(statuses(lead.length, lead).subList(0, 23));
  }

  @ParameterizedTest
  @CsvSource({
    "missing, uV",
    "flat, uV",
    "rail, uV",
    "hum50, uV",
    "hum60, ''",
    "clippedHum, uV",
    "noise, uV",
    "noise, ''"
  })
  void aLeadThatComesOffLosesContactWithinThreeSecondsAndRegainsIt(String fault, String unit) {
    this.unit = unit;
    double[] lead = lead(70, 1);
    Random random = new Random(1);
    for (int i = (int) (21.05 * RATE_HZ); i < 38 * RATE_HZ; i++) {
      double noise = 5 * random.nextGaussian();
      lead[i] =
          switch (fault) {
            case "missing" -> Double.NaN;
            case "flat" -> 12;
            case "rail" -> 1500;
            case "hum50" -> 150 * hum(50.2, i) + noise;
            case "hum60" -> 1000 * hum(59.9, i) + 4 * noise;
            case "clippedHum" -> Math.max(-1500, Math.min(1500, 4000 * hum(50.1, i) + noise));
            default -> noise;
          };
    }

    List<Status> statuses = statuses(73, lead, noisy(lead(70, 2), 40, 0, SECONDS));

    assertThat(secondsWithoutContact(statuses, 0))
        .containsAll(LongStream.rangeClosed(24, 38).boxed().toList())
        .allMatch(second -> second > 21 && second < 41);
    assertThat(secondsWithoutContact(statuses, 1)).isEmpty();
    assertThat(statuses.get(30).leads().get(0).snrDb()).isNaN();
    assertThat(List.of(statuses.get(19), statuses.get(23), statuses.get(SECONDS - 1)))
        .extracting(Status::best)
        .containsExactly("ECG1", "ECG2", "ECG1");
  }

  @ParameterizedTest
  @ValueSource(doubles = {30, 45, 70, 190})
  void noHeartRateAndNoLostPacketLooksLikeALostContact(double bpm) {
    double[] lead = lead(bpm, 1);
    for (int packet = 9; packet < lead.length / 73; packet += 23) {
      Arrays.fill(lead, packet * 73, (packet + 1) * 73, Double.NaN);
    }

    assertThat(secondsWithoutContact(statuses(73, lead), 0)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "default-v1", "paper"})
  void theBestLeadFollowsTheNoiseWithEveryModel(String model) throws IOException {
    analyzer = Analyzer.load(model);

    List<Status> statuses =
        statuses(250, noisy(lead(70, 1), 100, 25, SECONDS), noisy(lead(70, 2), 100, 0, 20));

    assertThat(statuses.subList(2, 20)).allMatch(status -> status.best().equals("ECG1"));
    assertThat(statuses.subList(30, SECONDS)).allMatch(status -> status.best().equals("ECG2"));
    assertThat(statuses.get(19).leads().get(0).snrDb() - statuses.get(19).leads().get(1).snrDb())
        .isGreaterThan(10);
    assertThat(secondsWithoutContact(statuses, 0)).isEmpty();
  }

  /** The network runs at 21 s, and not again until 26 s. */
  @Test
  void theSnrFollowsABurstBetweenTheNetworksRuns() {
    List<Status> statuses = statuses(250, noisy(lead(70, 1), 100, 22, SECONDS));

    assertThat(statuses.get(23).leads().get(0).snrDb())
        .isLessThan(statuses.get(21).leads().get(0).snrDb() - 6);
  }

  @Test
  void theBestLeadsSnrIsThatOfItsVerdict() {
    List<Status> statuses = statuses(250, noisy(lead(70, 1), 40, 0, SECONDS));
    double verdictDb = segments.get(2).snrDb();

    assertThat(statuses.subList(25, 35))
        .allSatisfy(
            status -> assertThat(status.leads().get(0).snrDb()).isCloseTo(verdictDb, within(2.0)));
  }

  @Test
  void anAccelerometerHoldsUpNoStatusAndALeadOnlyUntilItIsGivenUpOn() {
    List<Status> statuses = new ArrayList<>();
    List<Signal> signals = new ArrayList<>(signals(2));
    signals.add(new Signal("ACC_X", 50, "g"));
    SignalStream stream = analyzer.withMaxLag(20).open(signals, segments::add, statuses::add);
    double[] lead = lead(70, 1);
    List<Integer> counts = new ArrayList<>();

    for (int s = 0; s < SECONDS; s++) {
      double[] second = Arrays.copyOfRange(lead, s * RATE_HZ, (s + 1) * RATE_HZ);
      stream.push("ECG1", second);
      stream.push("ECG2", s < 25 ? second : new double[0]);
      counts.add(statuses.size());
    }

    assertThat(List.of(counts.get(18), counts.get(44), counts.get(45))).containsExactly(19, 25, 46);
    assertThat(secondsWithoutContact(statuses, 0)).isEmpty();
    assertThat(secondsWithoutContact(statuses, 1)).startsWith(27L).endsWith(50L).hasSize(24);
  }
}
