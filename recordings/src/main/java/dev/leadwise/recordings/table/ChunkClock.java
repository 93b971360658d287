package dev.leadwise.recordings.table;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * Places one channel's chunks by the times that their sender gave them. It is the streaming
 * counterpart of {@link Clock}, and uses the same terms and rules. A table's jitter is measured
 * beforehand, and a stream's as it goes.
 *
 * <p>A chunk that is on time passes at once. One that is stamped too late is held for about a
 * second, until later chunks show whether it was only delayed, has overtaken another, or follows a
 * loss. Not thread-safe.
 */
public final class ChunkClock {
  /** The jitter that is assumed before it is measured. A first chunk within it starts at 0. */
  private static final double ASSUMED_JITTER_SECONDS = 0.2;

  /** Times with more noise than this count as jittering. Rounding and drift alone give less. */
  private static final double JITTERING_SECONDS = 0.01;

  /** The least jitter that is assumed once times jitter at all, however steady the latest were. */
  private static final double BLUETOOTH_JITTER_SECONDS = 0.08;

  private static final double HOLD_SECONDS = 1;
  private static final double MOST_HELD_SECONDS = 5;
  private static final int MOST_HELD_CHUNKS = 256;

  /** How many gaps and chunks are remembered, to place late chunks and recognise repeated ones. */
  private static final int REMEMBERED = 64;

  /** The jitter is measured anew after this many chunks. */
  private static final int JITTER_CHUNKS = 16;

  /**
   * The level is the least lag of this many chunks: few enough to follow a rate that is several
   * percent off.
   */
  private static final int LEVEL_CHUNKS = 4;

  /** A step back by more than this, to new samples that fill no gap, is a clock that was set. */
  private static final double FAR_BACK_SECONDS = 5;

  /** Takes samples on the channel's declared rate. It may keep the array. */
  @FunctionalInterface
  public interface Sink {
    void accept(long position, double[] samples) throws InputException;
  }

  /** Samples at a position on the declared rate. */
  public record Placed(long position, double[] samples) {}

  private record Chunk(double seconds, double[] samples) {}

  /** Samples that never came, by their numbers, with the lag and the drift at that time. */
  private record Gap(long from, long to, double lag, double shift) {}

  private final double rateHz;
  private final EvenSamples out;
  private final ClockDrift drift = new ClockDrift();
  private final List<Chunk> held = new ArrayList<>();
  private final Deque<Gap> gaps = new ArrayDeque<>();
  private final double[] lags = new double[LEVEL_CHUNKS];
  private final double[] lagErrors = new double[REMEMBERED];
  private final long[] hashes = new long[REMEMBERED];
  private TimestampSteps steps;

  /** How far from the level a chunk is still on time. */
  private double tolerance;

  private double[] previous = {};

  /** The number of the next sample, on the sensor's own count. */
  private long next;

  private long taken;
  private double shift;
  private double furthestBack;

  public ChunkClock(double rateHz, Sink sink) {
    this.rateHz = rateHz;
    out = new EvenSamples(rateHz, sink);
    steps = TimestampSteps.even(1 / rateHz);
    tolerance = steps.tolerance();
  }

  /**
   * Takes the next chunk that came. With no samples, it says that all before that time has come.
   *
   * @param seconds the time of its first sample
   */
  public void add(double seconds, double[] samples) throws InputException {
    Chunk chunk = new Chunk(seconds, samples);
    if (samples.length == 0) {
      finish();
      if (lagOverLevel(chunk, 0) > tolerance) {
        out.skipTo(seconds - level() + shift);
      }
    } else if (!repeats(chunk)) {
      if (taken == 0) {
        double packet = Math.max(samples.length / rateHz, ASSUMED_JITTER_SECONDS);
        setSteps(Math.min(ASSUMED_JITTER_SECONDS, 0.6 * packet), samples.length);
      }
      held.add(chunk);
      release(false);
    }
  }

  /** Passes on all that is held, as if no more came. */
  public void finish() throws InputException {
    release(true);
    out.flush();
  }

  /** Where the chunks that are held would go if their times were right. */
  public List<Placed> held() {
    return held.stream()
        .map(c -> new Placed(Math.round((c.seconds - level() + shift) * rateHz), c.samples))
        .toList();
  }

  /** How many samples it has in memory. */
  public long keptSamples() {
    return heldSamples() + previous.length;
  }

  private long heldSamples() {
    long count = 0;
    for (Chunk chunk : held) {
      count += chunk.samples.length;
    }
    return count;
  }

  /**
   * The largest step back in the times that was too large for a late packet; 0 if there was none.
   */
  public double setBackSeconds() {
    return furthestBack > FAR_BACK_SECONDS ? furthestBack : 0;
  }

  private void setSteps(double noiseSeconds, int packetSamples) {
    steps = new TimestampSteps(1 / rateHz, noiseSeconds, 1, packetSamples, false);
    // Where times jitter, only a jump of about a packet is a loss, and a smaller one is drift.
    double halfPacket = Math.min(ASSUMED_JITTER_SECONDS, packetSamples / rateHz / 2);
    tolerance = Math.max(steps.tolerance(), noiseSeconds > JITTERING_SECONDS ? halfPacket : 0);
  }

  private void release(boolean ending) throws InputException {
    while (!held.isEmpty()) {
      if (lagOverLevel(held.get(held.size() - 1), 0) < -tolerance) {
        takeEarly(held.remove(held.size() - 1));
        continue;
      }
      Chunk first = earliest();
      if (lagOverLevel(first, 0) <= tolerance) {
        held.remove(first);
        append(first);
      } else if (!appendThoseThatCaughtUp()) {
        if (!ending && !hasWaited()) {
          return;
        }
        resolveJump(first, ending);
      }
    }
  }

  /** The held chunk to take next. Times decide only if the chunks are longer than the jitter. */
  private Chunk earliest() {
    double jitter =
        steps.noise() > JITTERING_SECONDS
            ? Math.max(tolerance, BLUETOOTH_JITTER_SECONDS)
            : tolerance;
    return steps.jitteredRows() / rateHz > 1.5 * jitter
        ? held.stream().min(Comparator.comparingDouble(Chunk::seconds)).orElseThrow()
        : held.get(0);
  }

  /** Chunks that were only delayed are followed, in order, by one that is on time again. */
  private boolean appendThoseThatCaughtUp() throws InputException {
    long before = 0;
    for (int c = 0; c < held.size(); c++) {
      if (c > 0 && held.get(c).seconds < held.get(c - 1).seconds - tolerance) {
        return false;
      }
      if (lagOverLevel(held.get(c), before) <= tolerance) {
        for (int n = 0; n <= c; n++) {
          append(held.remove(0));
        }
        return true;
      }
      before += held.get(c).samples.length;
    }
    return false;
  }

  private boolean hasWaited() {
    return held.get(held.size() - 1).seconds - held.get(0).seconds >= HOLD_SECONDS
        || (double) heldSamples() / rateHz >= MOST_HELD_SECONDS
        || held.size() >= MOST_HELD_CHUNKS;
  }

  /**
   * Decides whether a jump is a loss. Its size is the least lag that persists; if none does, one
   * timestamp was wrong.
   */
  private void resolveJump(Chunk first, boolean ending) throws InputException {
    double lasting = Double.POSITIVE_INFINITY;
    long before = 0;
    for (int c = 0; c < held.size(); c++) {
      boolean inOrder = c == 0 || held.get(c).seconds >= held.get(c - 1).seconds;
      if (inOrder) {
        lasting = Math.min(lasting, lagOverLevel(held.get(c), before));
      }
      before += held.get(c).samples.length;
    }
    // The last chunks have too few after them to show that they were only late.
    if (lasting <= (ending ? 1.5 : 1) * tolerance) {
      while (!held.isEmpty()) {
        append(held.remove(0));
      }
      return;
    }
    double own = lagOverLevel(first, 0);
    double lost = taken == 0 ? own : Math.min(lasting, own);
    Limits.checkGap(taken == 0 ? 0 : lost);
    skip(taken == 0 ? Math.round(lost * rateHz) : samplesLostIn(lost));
    held.remove(first);
    append(first);
  }

  /**
   * Handles a chunk with an early time: it fills a gap, overlaps earlier samples, or has a wrong
   * timestamp.
   */
  private void takeEarly(Chunk chunk) throws InputException {
    int length = chunk.samples.length;
    for (Gap gap : gaps) {
      double seconds = chunk.seconds - gap.lag - (double) gap.from / rateHz;
      long from = gap.from + samplesLostIn(seconds);
      if (seconds > -tolerance
          && seconds + length / rateHz < (double) (gap.to - gap.from) / rateHz + tolerance) {
        out.fill(Math.max(gap.from, Math.min(from, gap.to - length)), gap.shift, chunk.samples);
        remember(chunk);
        return;
      }
    }
    double back = -lagOverLevel(chunk, 0);
    long overlap = Math.round(back * rateHz);
    if (back <= ASSUMED_JITTER_SECONDS && !continuesPrevious(chunk, overlap)) {
      append(chunk);
    } else if (overlap < length) {
      append(
          new Chunk(
              chunk.seconds + (double) overlap / rateHz,
              Arrays.copyOfRange(chunk.samples, (int) overlap, length)));
    } else {
      furthestBack = Math.max(furthestBack, back);
    }
  }

  /** Whether the chunk starts with the last samples that have come. */
  private boolean continuesPrevious(Chunk chunk, long overlap) {
    int count = (int) Math.min(overlap, chunk.samples.length);
    int from = (int) (previous.length - overlap);
    return from >= 0 && Arrays.equals(previous, from, from + count, chunk.samples, 0, count);
  }

  private long samplesLostIn(double seconds) {
    return (long)
        new TimestampSteps(steps.step(), tolerance, 1, steps.jitteredRows(), false)
            .rowsLostIn(seconds);
  }

  private void skip(long count) {
    if (gaps.size() == REMEMBERED) {
      gaps.remove();
    }
    gaps.add(new Gap(next, next + count, level(), shift));
    next += count;
  }

  private void append(Chunk chunk) throws InputException {
    int length = chunk.samples.length;
    double lag = lag(chunk, 0);
    if (taken == 0) {
      Arrays.fill(lags, lag);
    }
    drift.observe(lag);
    remember(chunk);
    lagErrors[(int) (taken % REMEMBERED)] =
        Math.abs(lag - lags[Math.floorMod(taken - 1, LEVEL_CHUNKS)]);
    lags[(int) (taken++ % LEVEL_CHUNKS)] = lag;
    if (taken % JITTER_CHUNKS == 0) {
      double usual = Samples.median(Arrays.copyOf(lagErrors, (int) Math.min(taken, REMEMBERED)));
      setSteps(PacketJitter.noiseOf(usual, length / rateHz), length);
    }
    int window = (int) steps.windowRows();
    double[] shifts = new double[length];
    for (int i = 0; i < length; i++) {
      shift = drift.follow(steps, window);
      shifts[i] = shift;
    }
    out.add(next, shifts, chunk.samples);
    next += length;
    previous = chunk.samples;
  }

  private double lag(Chunk chunk, long samplesBefore) {
    return chunk.seconds - (double) (next + samplesBefore) / rateHz;
  }

  private double lagOverLevel(Chunk chunk, long samplesBefore) {
    return lag(chunk, samplesBefore) - level();
  }

  private double level() {
    return Samples.min(lags, 0, lags.length);
  }

  private boolean repeats(Chunk chunk) {
    long hash = hash(chunk);
    for (long other : hashes) {
      if (other == hash) {
        return true;
      }
    }
    return !held.isEmpty() && held.stream().anyMatch(other -> hash(other) == hash);
  }

  private void remember(Chunk chunk) {
    System.arraycopy(hashes, 0, hashes, 1, REMEMBERED - 1);
    hashes[0] = hash(chunk);
  }

  private static long hash(Chunk chunk) {
    return Clock.hash(chunk.seconds, chunk.samples);
  }
}
