package dev.leadwise.recordings.table;

import dev.leadwise.features.signal.Samples;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How a table's timestamps advance, in their own unit.
 *
 * @param step from one row to the next
 * @param noise how far a timestamp commonly is from where its neighbours put it
 * @param packetRows how many rows share a timestamp
 * @param jitteredRows how many rows share their timestamps' error; see {@link PacketJitter}
 * @param wanders whether errors add up from row to row, as they do when sampling is uneven
 */
record TimestampSteps(
    double step, double noise, int packetRows, int jitteredRows, boolean wanders) {
  private static final double WINDOW_SECONDS = 2;
  private static final int SHORT_LAG = 8;
  private static final int LONG_LAG = 128;

  static TimestampSteps even(double step) {
    return new TimestampSteps(step, 0, 1, 1, false);
  }

  /** The step is NaN if the times do not advance. */
  static TimestampSteps of(double[] times) {
    TimestampSteps written = measure(times);
    double stride = written.packetRows * written.step;
    if (written.packetRows == 1 || !(written.noise > 0.75 * stride)) {
      return written;
    }
    // Packets that are out of order look like jitter. Unlike jitter, their times are even once
    // sorted.
    TimestampSteps sorted = measure(Arrays.stream(times).sorted().toArray());
    return sorted.packetRows == written.packetRows && sorted.noise < 0.25 * stride
        ? sorted
        : written;
  }

  private static TimestampSteps measure(double[] times) {
    int[] starts =
        IntStream.range(0, times.length).filter(r -> r == 0 || times[r] != times[r - 1]).toArray();
    // The first packet may be incomplete.
    int[] packets = starts.length > 3 ? Arrays.copyOfRange(starts, 1, starts.length) : starts;
    if (packets.length < 2) {
      return even(Double.NaN);
    }
    Lagged next = new Lagged(times, packets, 1);
    Lagged near = new Lagged(times, packets, Math.max(1, Math.min(SHORT_LAG, packets.length / 4)));
    Lagged far = new Lagged(times, packets, Math.max(1, Math.min(LONG_LAG, packets.length / 4)));
    // A packet with one row too many means that the times are rounded, and that none is lost.
    double rough = near.step(0.9);
    boolean rounded =
        500
                * IntStream.range(0, next.rows.length)
                    .filter(
                        p ->
                            next.rows[p] > 1
                                && Math.abs(next.rows[p] - next.spans[p] / rough - 1) < 0.4)
                    .count()
            > next.rows.length;
    double band = rounded ? 1.6 : 0.9;
    double longStep = far.step(band);
    // Jitter can be much larger than the step.
    double step = near.step(band) > 0 ? near.step(band) : longStep;
    double nearError = Samples.median(near.errors(step));
    boolean steady = Samples.median(far.errors(longStep)) <= 2.5 * nearError + 0.3 * step;
    // Over a long lag, lost rows would pass for a slower rate, unless jitter hides them anyway.
    step =
        steady && (nearError > 0.3 * step || Math.abs(longStep / step - 1) < 1e-3)
            ? longStep
            : step;
    int packetRows = (int) Math.round(Samples.median(next.rows));
    double noise = Math.max(Samples.quantile(next.errors(step), 0.9), rounded ? step : 0);
    double usual = Samples.median(next.errors(step));
    if (packetRows >= PacketJitter.LEAST_ROWS && usual > step) {
      // A few packets give the level, so the noise must span the whole jitter, and not most of it.
      noise =
          Math.max(
              noise,
              Math.min(PacketJitter.noiseOf(usual, packetRows * step), packetRows * step / 2));
    }
    PacketJitter jitter = packetRows == 1 ? PacketJitter.of(times) : null;
    return new TimestampSteps(
        step > 0 ? step : Double.NaN,
        jitter == null ? noise : Math.max(noise, jitter.noise()),
        packetRows,
        jitter == null ? 1 : jitter.rows(),
        !steady && packetRows == 1 && nearError > 0.1 * step);
  }

  /** The time and the rows between packets that are so many apart. */
  private static final class Lagged {
    final double[] spans;
    final double[] rows;

    Lagged(double[] times, int[] packets, int lag) {
      spans =
          IntStream.range(lag, packets.length)
              .mapToDouble(p -> times[packets[p]] - times[packets[p - lag]])
              .toArray();
      rows =
          IntStream.range(lag, packets.length)
              .mapToDouble(p -> packets[p] - packets[p - lag])
              .toArray();
    }

    double[] errors(double step) {
      return IntStream.range(0, spans.length)
          .mapToDouble(i -> Math.abs(spans[i] - step * rows[i]))
          .toArray();
    }

    /**
     * The mean over the spans that hold no gap or jump of that many steps. Rounding and jitter
     * cancel in it.
     */
    double step(double leastBand) {
      double rough =
          Samples.median(
              IntStream.range(0, spans.length).mapToDouble(i -> spans[i] / rows[i]).toArray());
      double[] errors = errors(rough);
      double most = Math.max(5 * Samples.median(errors), leastBand * rough);
      int[] kept = IntStream.range(0, spans.length).filter(i -> errors[i] <= most).toArray();
      return Arrays.stream(kept).mapToDouble(i -> spans[i]).sum()
          / Arrays.stream(kept).mapToDouble(i -> rows[i]).sum();
    }
  }

  /** The largest error of a timestamp that counts as noise. */
  double tolerance() {
    return 0.6 * step + noise;
  }

  /** How many rows show the clock's level. */
  double windowRows() {
    return Math.max(WINDOW_SECONDS / step, Math.max(3.0 * packetRows, 8.0 * jitteredRows));
  }

  /** How many rows a jump of that many seconds has lost: whole packets, where those fit it. */
  double rowsLostIn(double seconds) {
    int packet = Math.max(packetRows, jitteredRows);
    double inWholePackets = Math.rint(seconds / step / packet) * packet;
    return Math.abs(inWholePackets * step - seconds) < tolerance() / 2
        ? inWholePackets
        : Math.rint(seconds / step);
  }

  TimestampSteps times(double unitSeconds) {
    return new TimestampSteps(
        step * unitSeconds, noise * unitSeconds, packetRows, jitteredRows, wanders);
  }

  TimestampSteps withStep(double seconds) {
    return new TimestampSteps(seconds, noise, packetRows, jitteredRows, wanders);
  }
}
