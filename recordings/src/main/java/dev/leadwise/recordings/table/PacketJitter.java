package dev.leadwise.recordings.table;

import dev.leadwise.features.signal.Samples;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The jitter of a table whose rows are stamped evenly within each packet, from the time at which
 * the packet arrived. It shows only from one packet to the next.
 *
 * @param rows of a packet
 * @param noise how far apart two packets' errors can be, in the times' unit
 */
record PacketJitter(int rows, double noise) {
  static final int LEAST_ROWS = 4;
  private static final int LEAST_PACKETS = 6;

  /** Null unless the times jump both ways, at the start of most packets. */
  static @Nullable PacketJitter of(double[] times) {
    double[] steps =
        IntStream.range(1, times.length).mapToDouble(r -> times[r] - times[r - 1]).toArray();
    double step = Samples.median(steps);
    double[] errors = Arrays.stream(steps).map(s -> Math.abs(s - step)).toArray();
    double rounding = Math.max(0.1 * step, 2 * Samples.quantile(errors, 0.7));
    int[] jumps = IntStream.range(0, steps.length).filter(r -> errors[r] > rounding).toArray();
    long back = Arrays.stream(jumps).filter(r -> steps[r] < step).count();
    // Lost rows only ever make the times jump forward.
    if (!(step > 0)
        || jumps.length < LEAST_PACKETS
        || 5 * Math.min(back, jumps.length - back) < jumps.length) {
      return null;
    }
    double[] apart =
        IntStream.range(1, jumps.length).mapToDouble(j -> jumps[j] - jumps[j - 1]).toArray();
    int rows = (int) Samples.quantile(apart, 0.25);
    if (rows < LEAST_ROWS || 2L * jumps.length * rows < steps.length) {
      return null;
    }
    double usual = Samples.median(Arrays.stream(jumps).mapToDouble(r -> errors[r]).toArray());
    return new PacketJitter(rows, noiseOf(usual, rows * step));
  }

  /**
   * The largest allowance for jitter that does not hide the loss of one packet.
   *
   * @param usual the median error of the time from one packet to the next
   */
  static double noiseOf(double usual, double packetLength) {
    return Math.max(2.5 * usual, Math.min(5 * usual, packetLength / 2));
  }
}
