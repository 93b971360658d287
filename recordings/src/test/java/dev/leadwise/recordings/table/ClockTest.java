package dev.leadwise.recordings.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.recordings.Chance;
import dev.leadwise.recordings.Read;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClockTest {
  private static final int ROWS = 15_000;

  @TempDir Path folder;

  private final Chance draw = new Chance(1);

  /** Rows by their number at 250 Hz, each with the timestamp that the function gives it. */
  private Read read(IntStream rows, IntToDoubleFunction stamp) throws IOException {
    return read(
        rows.mapToObj(
            i -> Tables.format("%.6f,%s", stamp.applyAsDouble(i), Tables.signal(i / 250.0))));
  }

  private Read read(Stream<String> rows) throws IOException {
    return Read.of(
        Files.writeString(
            folder.resolve("a.csv"),
            rows.collect(Collectors.joining("\n", "time (s),ecg\n", "\n"))));
  }

  /** Names the first difference, since the arrays are long. */
  private static void assertSamples(Read read, double[] expected, double tolerance) {
    for (int i = 0; i < Math.min(expected.length, read.first().length); i++) {
      assertThat(read.first()[i])
          .as("sample %d; %s", i, read.said())
          .isCloseTo(expected[i], within(tolerance));
    }
    assertThat(read.first().length).isEqualTo(expected.length);
  }

  private static IntStream without(int from, int to) {
    return IntStream.range(0, ROWS).filter(i -> i < from || i >= to);
  }

  private static double[] expectedWithout(int from, int to) {
    double[] expected = Tables.samples(ROWS, 250);
    Arrays.fill(expected, from, to, Double.NaN);
    return expected;
  }

  /** How far, at worst, a second of the signal lies from its true time. */
  private static double worstShift(Read read) {
    double worst = 0;
    int perSecond = (int) read.rateHz();
    for (int from = 0; from + perSecond < read.first().length; from += perSecond) {
      int start = from;
      ToDoubleFunction<Double> misfit =
          shift ->
              IntStream.range(start, start + perSecond)
                  .mapToDouble(
                      i -> Math.abs(read.first()[i] - Tables.signal(i / read.rateHz() + shift)))
                  .sum();
      if (!Double.isNaN(misfit.applyAsDouble(0.0))) {
        worst =
            Math.max(
                worst,
                Math.abs(
                    IntStream.rangeClosed(-60, 60)
                        .mapToObj(ms -> ms / 1000.0)
                        .min(Comparator.comparingDouble(misfit))
                        .orElseThrow()));
      }
    }
    return worst;
  }

  @ParameterizedTest
  @ValueSource(doubles = {128, 130, 256, 360, 512, 1024, 2048})
  void timesRoundedToMillisecondsGiveTheExactRateAndSamples(double rateHz) throws IOException {
    Read read =
        read(
            IntStream.range(0, 2 * ROWS)
                .mapToObj(i -> Tables.format("%.3f,%s", i / rateHz, Tables.signal(i / rateHz))));
    assertThat(read.rateHz()).isEqualTo(rateHz);
    assertSamples(read, Tables.samples(2 * ROWS, rateHz), 0);
  }

  @ParameterizedTest
  @CsvSource({"5000, 5001", "5000, 7500", "3, 500", "14000, 14990"})
  void aDropoutKeepsItsPlace(int from, int to) throws IOException {
    assertSamples(read(without(from, to), i -> i / 250.0), expectedWithout(from, to), 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.06, 0.25})
  void manySingleLossesDoNotSlowTheSignal(double share) throws IOException {
    assertThat(
            worstShift(
                read(
                    IntStream.range(0, ROWS).filter(i -> i == 0 || !draw.chance(share)),
                    i -> i / 250.0)))
        .isLessThan(0.002);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.0005, 0.0015, 0.01})
  void jitterLosesNoSample(double seconds) throws IOException {
    Read read =
        read(IntStream.range(0, ROWS), i -> 9 + i / 250.0 + draw.uniform(-seconds, seconds));
    assertThat(read.rateHz()).isEqualTo(250);
    assertSamples(read, Tables.samples(ROWS, 250), 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 20, 250})
  void packetsShareATimestampAndALostOneIsAGap(int size) throws IOException {
    Read read = read(without(5000, 5000 + size), i -> (i - i % size) / 250.0);
    assertSamples(read, expectedWithout(5000, 5000 + size), 0);
  }

  @Test
  void latePacketsThatCatchUpAreNoLossButARealGapIs() throws IOException {
    double[] latency =
        DoubleStream.generate(() -> draw.chance(0.02) ? 0.3 : draw.uniform(0, 0.03))
            .limit(ROWS / 20)
            .toArray();
    for (int p = 1; p < latency.length; p++) {
      latency[p] = Math.max(latency[p], latency[p - 1] - 0.079);
    }
    Read read = read(without(5000, 7000), i -> (i - i % 20) / 250.0 + latency[i / 20]);
    assertThat(read.rateHz()).isCloseTo(250, within(0.1));
    assertThat(Arrays.stream(read.first()).filter(Double::isNaN).count()).isBetween(1990L, 2010L);
    assertThat(worstShift(read)).isLessThan(0.02);
  }

  @ParameterizedTest
  @CsvSource({"130, 1", "130, 3", "130.03, 5", "250, 6"})
  void jitterInTheStampThatAPacketSharesIsNoGapButALostPacketIs(double rateHz, int seed)
      throws IOException {
    double[] errors = new Random(seed).doubles(500, 0, 0.08).toArray();
    int rows = 73 * errors.length;
    IntToDoubleFunction stamp = i -> 9 + (i - i % 73) / rateHz + errors[i / 73];

    Read whole = read(IntStream.range(0, rows), stamp);
    Read holed = read(IntStream.range(0, rows).filter(i -> i / 73 != 300), stamp);

    assertThat(whole.rateHz()).isCloseTo(rateHz, within(0.06));
    assertThat(Arrays.stream(whole.first()).filter(Double::isNaN).count()).isZero();
    assertThat(Arrays.stream(holed.first()).filter(Double::isNaN).count()).isBetween(73L, 74L);
  }

  /** An error for each packet, in seconds. */
  private static double[] gaussian(int packets, double sd) {
    Random random = new Random(packets);
    return DoubleStream.generate(() -> sd * random.nextGaussian()).limit(packets).toArray();
  }

  @ParameterizedTest
  @CsvSource({"73, 0.025", "125, 0.05", "16, 0.01", "8, 0.02", "20, 0.002"})
  void packetsThatAreStampedFromTheirArrivalLoseNothing(int size, double sd) throws IOException {
    double[] errors = gaussian(ROWS / size + 1, sd);

    Read read = read(IntStream.range(0, ROWS), i -> 9 + i / 250.0 + errors[i / size]);

    assertThat(read.rateHz()).isEqualTo(250);
    assertSamples(read, Tables.samples(ROWS, 250), 0);
  }

  @ParameterizedTest
  @CsvSource({"73, 0.025, 1", "73, 0.025, 9", "16, 0.005, 1"})
  void aLostPacketIsFoundAmongJitteredOnes(int size, double sd, int lost) throws IOException {
    double[] errors = gaussian(ROWS / size + 1, sd);
    int from = 100 * size;
    int to = from + lost * size;

    assertSamples(
        read(without(from, to), i -> 9 + i / 250.0 + errors[i / size]),
        expectedWithout(from, to),
        0);
  }

  @ParameterizedTest
  @CsvSource({"0.25, 1", "-0.25, 1", "0.9, 1", "-0.9, 1", "0.25, 20", "-0.25, 20"})
  void aPacketWhoseTimesJumpAndReturnIsNoLossButALostOneIs(double jump, int sharing)
      throws IOException {
    Read read =
        read(
            without(5000, 5020),
            i -> 9 + (i - i % sharing) / 250.0 + (i / 20 % 40 == 30 ? jump : 0));

    assertSamples(read, expectedWithout(5000, 5020), 0);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "20, 0", "1, 0.004"})
  void packetsThatArriveOutOfOrderArePutBack(int sharing, double sd) throws IOException {
    double[] errors = gaussian(ROWS / 20, sd);
    List<Integer> packets = new ArrayList<>(IntStream.range(0, ROWS / 20).boxed().toList());
    Collections.swap(packets, 60, 61);
    Collections.rotate(packets.subList(200, 205), 1);
    Collections.rotate(packets.subList(300, 305), -1);
    Collections.reverse(packets.subList(400, 403));
    packets.remove(500);

    Read read =
        read(
            packets.stream().flatMapToInt(p -> IntStream.range(20 * p, 20 * p + 20)),
            i -> 9 + (i - i % sharing) / 250.0 + errors[i / 20]);

    assertSamples(read, expectedWithout(10_000, 10_020), 0);
    assertThat(read.said()).contains("back in the order");
  }

  @Test
  void aShortPacketAtTheEndOrBeforeAGapKeepsItsPlace() throws IOException {
    Read read =
        read(
            without(7320, 7665)
                .mapToObj(
                    i ->
                        (i % 73 == 0 ? Tables.format("%.4f", i / 250.0) : "")
                            + ","
                            + Tables.signal(i / 250.0)));

    assertSamples(read, expectedWithout(7320, 7665), 0);
  }

  @Test
  void rowsThatAreSentAgainAfterAGapDoNotHideIt() throws IOException {
    IntStream rows = IntStream.concat(without(5000, 5100).limit(5100), IntStream.range(5150, ROWS));

    assertSamples(read(rows, i -> i / 250.0), expectedWithout(5000, 5100), 0);
  }

  @Test
  void repeatedRowsAndOverlapsAreDropped() throws IOException {
    IntStream rows =
        Stream.of(
                IntStream.range(0, 11),
                IntStream.range(10, 3000),
                IntStream.range(2900, 9000),
                IntStream.range(4000, ROWS))
            .flatMapToInt(s -> s);
    Read read = read(rows, i -> i / 250.0);
    assertSamples(read, Tables.samples(ROWS, 250), 0);
    assertThat(read.said()).contains("Dropped 5,101 rows");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-30, -3600})
  void aClockThatIsSetBackLosesNoRowAndSaysSo(double jump) throws IOException {
    Read read = read(IntStream.range(0, ROWS), i -> 5000 + i / 250.0 + (i < 7500 ? 0 : jump));
    assertSamples(read, Tables.samples(ROWS, 250), 0);
    assertThat(read.said()).contains("jumps back 1 time");
  }

  @Test
  void oneGarbledTimestampIsNoGap() throws IOException {
    assertSamples(
        read(
            IntStream.range(0, ROWS),
            i -> i == 900 ? 9e8 : i == 2000 ? 0.7 : i == ROWS - 1 ? 5e7 : 100 + i / 250.0),
        Tables.samples(ROWS, 250),
        0);
  }

  @Test
  void aTimerThatOverflowsCountsOn() throws IOException {
    Path path =
        Files.writeString(
            folder.resolve("a.csv"),
            "micros,ecg\n"
                + Tables.rows(
                    ROWS,
                    i ->
                        (4_294_000_000L + 4000L * i) % (1L << 32)
                            + ","
                            + Tables.signal(i / 250.0)));
    assertSamples(Read.of(path), Tables.samples(ROWS, 250), 0);
    assertThat(Read.of(path).said()).doesNotContain("jumps back");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void unevenSamplingIsInterpolatedAtItsTrueTimes(boolean wanders) throws IOException {
    double[] times = new double[ROWS];
    for (int i = 1; i < ROWS; i++) {
      times[i] =
          wanders
              ? times[i - 1] + draw.uniform(0.002, 0.007)
              : i / 250.0 + draw.uniform(-0.0018, 0.0018);
    }
    Read read =
        read(Arrays.stream(times).mapToObj(t -> Tables.format("%.6f,%s", t, Tables.signal(t))));
    assertSamples(read, Tables.samples(read.first().length, read.rateHz()), 9.0);
    assertThat(read.said()).contains("uneven");
  }

  @Test
  void aDriftingClockIsFollowed() throws IOException {
    // The rate falls by 0.2% in ten minutes, which an even grid would miss by 150 ms.
    Read read =
        read(
            IntStream.range(0, 10 * ROWS)
                .mapToDouble(i -> i / 250.0)
                .map(t -> t + 0.001 * t * t / 600)
                .mapToObj(t -> Tables.format("%.3f,%s", t, Tables.signal(t))));
    assertThat(read.rateHz()).isCloseTo(249.75, within(0.01));
    assertThat(Arrays.stream(read.first())).noneMatch(x -> x.isNaN());
    assertThat(worstShift(read)).isLessThan(0.008);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 16, 125})
  void packetsThatAreOftenSwappedAreNotTakenForJitter(int size) throws IOException {
    List<Integer> packets = new ArrayList<>(IntStream.range(0, ROWS / size).boxed().toList());
    for (int p = 5; p < packets.size() - 3; p += 11) {
      Collections.swap(packets, p, p + 1);
    }

    Read read =
        read(
            packets.stream().flatMapToInt(p -> IntStream.range(size * p, size * p + size)),
            i -> (i - i % size) / 250.0);

    assertSamples(read, Tables.samples(ROWS / size * size, 250), 0);
  }

  @Test
  void aLastPacketThatIsLateIsNoLoss() throws IOException {
    double[] errors = gaussian(ROWS / 20, 0.01);
    errors[errors.length - 1] = 0.045;

    assertSamples(
        read(IntStream.range(0, ROWS), i -> 9 + i / 250.0 + errors[i / 20]),
        Tables.samples(ROWS, 250),
        0);
  }
}
