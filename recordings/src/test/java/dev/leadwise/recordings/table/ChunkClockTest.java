package dev.leadwise.recordings.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadwise.recordings.recording.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each sample's value is its true time, so the result shows how far it was misplaced. */
class ChunkClockTest {
  private static final int PACKETS = 1000;

  /** A sensor, and the channel that its packets become. */
  private static final class Sensor {
    final double declaredHz;
    final double trueHz;
    final int size;
    final double[] placed;
    final ChunkClock clock;

    Sensor(double declaredHz, double trueHz, int size) {
      this.declaredHz = declaredHz;
      this.trueHz = trueHz;
      this.size = size;
      double[] all = new double[2 * size * PACKETS];
      Arrays.fill(all, Double.NaN);
      placed = all;
      clock =
          new ChunkClock(
              declaredHz,
              (position, samples) ->
                  System.arraycopy(samples, 0, all, (int) position, samples.length));
    }

    double[] samples(int from, int to) {
      return IntStream.range(from, to).mapToDouble(i -> i / trueHz).toArray();
    }

    Sensor send(List<Integer> packets, IntToDoubleFunction error) throws InputException {
      for (int p : packets) {
        clock.add(p * size / trueHz + error.applyAsDouble(p), samples(p * size, (p + 1) * size));
      }
      return this;
    }

    int[] missing() throws InputException {
      clock.finish();
      return IntStream.range(0, (int) ((PACKETS - 1) * size / trueHz * declaredHz))
          .filter(i -> Double.isNaN(placed[i]))
          .toArray();
    }

    double worstSeconds() {
      return IntStream.range(0, placed.length)
          .mapToDouble(i -> Math.abs(placed[i] - i / declaredHz))
          .filter(Double::isFinite)
          .max()
          .orElseThrow();
    }
  }

  private static List<Integer> inOrder() {
    return new ArrayList<>(IntStream.range(0, PACKETS).boxed().toList());
  }

  private static IntToDoubleFunction jitter(long seed, double from, double to) {
    double[] errors = new Random(seed).doubles(PACKETS, from, to).toArray();
    return p -> errors[p];
  }

  @Test
  void exactTimesGiveWhatPositionsGive() throws InputException {
    List<Integer> packets = inOrder();
    packets.remove(500);
    Sensor sensor = new Sensor(130, 130, 73).send(packets, p -> 0);

    assertThat(sensor.missing()).isEqualTo(IntStream.range(500 * 73, 501 * 73).toArray());
    assertThat(sensor.worstSeconds()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "130, 73, 0, 0.08",
    "130, 73, -0.08, 0.08",
    "250, 73, -0.04, 0.04",
    "250, 73, -0.08, 0.08",
    "500, 73, 0, 0.08",
    "1000, 73, 0, 0.08",
    "250, 10, 0, 0.08",
    "50, 36, 0, 0.08"
  })
  void jitterIsNoGap(double rateHz, int size, double from, double to) throws InputException {
    for (int seed = 0; seed < 10; seed++) {
      Sensor sensor = new Sensor(rateHz, rateHz, size).send(inOrder(), jitter(seed, from, to));

      assertThat(sensor.missing()).as("seed %d", seed).isEmpty();
      assertThat(sensor.worstSeconds()).isLessThan(0.05);
    }
  }

  @ParameterizedTest
  @CsvSource({"130, 130.03, 0", "130, 130.065, 0.08", "250, 249.875, 0.08", "50, 52, 0.08"})
  void driftIsFollowed(double declaredHz, double trueHz, double jitter) throws InputException {
    Sensor sensor = new Sensor(declaredHz, trueHz, 73).send(inOrder(), jitter(1, -1e-9, jitter));

    assertThat(sensor.missing()).isEmpty();
    // Without the clock these would be 0.13, 0.28, 0.15 and 56 s.
    assertThat(sensor.worstSeconds())
        .isLessThan(jitter == 0 ? 0.01 : declaredHz == 50 ? 1.5 : 0.12);
  }

  @ParameterizedTest
  @CsvSource({"130, 130", "250, 250", "130, 130.065", "250, 249.875"})
  void aPhoneLosesOnlyThePacketsThatItLost(double declaredHz, double trueHz) throws InputException {
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      List<Integer> packets = inOrder();
      packets.removeIf(p -> p > 0 && p < PACKETS - 5 && random.nextDouble() < 0.02);
      for (int p = 0; p < packets.size() - 1; p++) {
        if (random.nextDouble() < 0.02) {
          Collections.swap(packets, p, ++p);
        }
      }
      Sensor sensor = new Sensor(declaredHz, trueHz, 73).send(packets, jitter(seed, 0, 0.08));

      int lost = PACKETS - packets.size();
      assertThat(sensor.missing().length).as("seed %d", seed).isBetween(72 * lost, 75 * lost);
      assertThat(sensor.worstSeconds()).isLessThan(0.2);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 12})
  void aLatePacketTakesItsPlace(int packetsLate) throws InputException {
    List<Integer> packets = inOrder();
    Collections.rotate(packets.subList(300, 301 + packetsLate), -1);
    Sensor sensor = new Sensor(130, 130, 73).send(packets, jitter(1, 0, 0.08));

    assertThat(sensor.missing()).isEmpty();
    assertThat(sensor.worstSeconds()).isZero();
  }

  @Test
  void packetsThatStallAndCatchUpAreNoLoss() throws InputException {
    Sensor sensor =
        new Sensor(250, 250, 73)
            .send(inOrder(), p -> p >= 300 && p < 306 ? (306 - p) * 0.29 : p == 500 ? 0.9 : 0);

    assertThat(sensor.missing()).isEmpty();
    assertThat(sensor.worstSeconds()).isZero();
  }

  @Test
  void whatComesAgainIsIgnored() throws InputException {
    Sensor sensor = new Sensor(250, 250, 73).send(inOrder().subList(0, 400), p -> 0);
    sensor.send(List.of(399, 380, 381), p -> 0);
    sensor.clock.add((400 * 73 - 9) / 250.0, sensor.samples(400 * 73 - 9, 401 * 73));
    sensor.send(inOrder().subList(401, PACKETS), p -> 0);

    assertThat(sensor.missing()).isEmpty();
    assertThat(sensor.worstSeconds()).isZero();
    assertThat(sensor.clock.setBackSeconds()).isZero();
    assertThat(sensor.send(List.of(0), p -> 0).clock.setBackSeconds()).isEqualTo(292);
  }

  @Test
  void aJumpOfOverAWeekIsRefused() throws InputException {
    Sensor sensor = new Sensor(250, 250, 73).send(List.of(0, 1), p -> p * 1e9);

    assertThatThrownBy(sensor.clock::finish).hasMessageContaining("the limit is 7");
  }
}
