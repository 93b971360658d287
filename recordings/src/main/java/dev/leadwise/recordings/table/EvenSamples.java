package dev.leadwise.recordings.table;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.SampleSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Brings a stream's samples, which drift has shifted, to the declared rate. Samples that have not
 * shifted pass as they are. Each run between two gaps has a {@link Grid} of its own, so that a gap
 * costs nothing.
 */
final class EvenSamples {
  private static final double MOST_APART = 1.8;

  private final double rateHz;
  private final ChunkClock.Sink sink;
  private final List<double[]> filled = new ArrayList<>();
  private final SampleSink keep;
  private @Nullable Grid grid;

  /** The position at which the grid starts. */
  private long origin;

  /** The position of the grid's next value. */
  private long position;

  /** The number of the sample that would continue the run. */
  private long next;

  /** The time of the run's last sample, from the grid's start. */
  private double lastSeconds;

  EvenSamples(double rateHz, ChunkClock.Sink sink) {
    this.rateHz = rateHz;
    this.sink = sink;
    keep = (channel, samples, count) -> filled.add(Arrays.copyOf(samples, count));
  }

  /** Sample i is at {@code (first + i) / rateHz + shifts[i]} seconds. */
  void add(long first, double[] shifts, double[] samples) throws InputException {
    if (first != next) {
      flush();
    }
    next = first + samples.length;
    if (grid == null && shifts[0] == 0 && shifts[shifts.length - 1] == 0) {
      sink.accept(first, samples);
      return;
    }
    boolean starts = grid == null;
    if (grid == null) {
      grid = new Grid(0, rateHz, MOST_APART);
      origin = first + Math.round(shifts[0] * rateHz);
      position = origin;
    }
    for (int i = 0; i < samples.length; i++) {
      // A run's first sample goes to the nearest position, which nothing else could fill.
      lastSeconds = starts && i == 0 ? 0 : (double) (first + i - origin) / rateHz + shifts[i];
      grid.add(lastSeconds, samples[i], keep);
    }
    grid.settle(lastSeconds, keep);
    pass();
  }

  /** Samples from before the present run, which all have one shift. */
  void fill(long first, double shift, double[] samples) throws InputException {
    double[] shifts = new double[samples.length];
    Arrays.fill(shifts, shift);
    EvenSamples run = new EvenSamples(rateHz, sink);
    run.add(first, shifts, samples);
    run.flush();
  }

  /** Says that nothing more comes before that time. */
  void skipTo(double seconds) throws InputException {
    sink.accept(Math.round(seconds * rateHz), new double[0]);
  }

  /** Ends the run. */
  void flush() throws InputException {
    if (grid != null) {
      grid.finish(lastSeconds, keep);
      grid = null;
      pass();
    }
  }

  private void pass() throws InputException {
    for (double[] samples : filled) {
      if (samples.length > 0) {
        sink.accept(position, samples);
      }
      position += samples.length;
    }
    filled.clear();
  }
}
