package dev.leadwise.recordings.table;

import dev.leadwise.recordings.recording.SampleSink;
import java.util.Arrays;

/**
 * Puts one channel's samples, at whatever times they have, on an even grid by cubic interpolation.
 */
final class Grid {
  private static final double ON_GRID = 1e-3;

  private final int channel;
  private final double rateHz;
  private final double mostApart;

  /** The last four samples, oldest first, at positions on the grid. */
  private final double[] at = new double[4];

  private final double[] values = new double[4];
  private final double[] out = new double[1024];
  private int count;
  private long next;

  /** Between samples more than {@code mostApart} steps apart, the grid is missing. */
  Grid(int channel, double rateHz, double mostApart) {
    this.channel = channel;
    this.rateHz = rateHz;
    this.mostApart = mostApart;
    Arrays.fill(at, Double.NEGATIVE_INFINITY);
  }

  void add(double seconds, double value, SampleSink sink) {
    if (!Double.isNaN(value)) {
      shift(seconds * rateHz, value);
      fillTo(at[2] + ON_GRID, sink);
    }
  }

  /** Says that no sample comes before that time, and passes on all that is settled by then. */
  void settle(double seconds, SampleSink sink) {
    if (seconds * rateHz > at[3] + mostApart) {
      finish(seconds - mostApart / rateHz, sink);
    }
    flush(sink);
  }

  /** Fills the grid up to that time, as if no more samples came. */
  void finish(double seconds, SampleSink sink) {
    shift(Double.NEGATIVE_INFINITY, 0);
    fillTo(Math.max(at[2], seconds * rateHz) + ON_GRID, sink);
    Arrays.fill(at, Double.NEGATIVE_INFINITY);
    flush(sink);
  }

  private void shift(double position, double value) {
    System.arraycopy(at, 1, at, 0, 3);
    System.arraycopy(values, 1, values, 0, 3);
    at[3] = position;
    values[3] = value;
  }

  private void fillTo(double position, SampleSink sink) {
    for (; (double) next <= position; next++) {
      out[count++] = valueAt((double) next);
      if (count == out.length) {
        flush(sink);
      }
    }
  }

  /** Between the middle two samples, with the slopes that their neighbours give. */
  private double valueAt(double position) {
    if (Math.abs(position - at[2]) <= 2 * ON_GRID) {
      return values[2];
    }
    if (position > at[2] || !joined(1)) {
      return Double.NaN;
    }
    double width = at[2] - at[1];
    double rise = values[2] - values[1];
    double start = joined(0) ? (values[2] - values[0]) / (at[2] - at[0]) * width : rise;
    double end = joined(2) ? (values[3] - values[1]) / (at[3] - at[1]) * width : rise;
    double t = (position - at[1]) / width;
    return values[1]
        + t * (start + t * (3 * rise - 2 * start - end + t * (start + end - 2 * rise)));
  }

  private boolean joined(int sample) {
    double width = at[sample + 1] - at[sample];
    return width > 0 && width <= mostApart;
  }

  private void flush(SampleSink sink) {
    sink.accept(channel, out, count);
    count = 0;
  }
}
