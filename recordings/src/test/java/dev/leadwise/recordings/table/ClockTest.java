package dev.leadwise.recordings.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.recordings.Chance;
import dev.leadwise.recordings.Read;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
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
}
