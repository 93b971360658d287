package dev.leadwise.app.service;

import dev.leadwise.features.signal.Window;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;

/**
 * Measures what streams cost, and admits a new one only while there is room for it.
 *
 * <p>A stream's first verdict is due 17 s after it opens, so the processor's present use would
 * admit far too many. The load is therefore the work that all open streams will ask for, at what a
 * verdict and a status have lately taken. Those are wall times, which rise when other programs take
 * the processor.
 */
final class LoadMeter {
  /** The share of the processor that streams may take. The rest absorbs bursts and slow spells. */
  private static final double MOST_SHARE = 0.6;

  /** Reading a stream is taken to cost at least this much of judging it, before it has sent. */
  private static final double LEAST_READING_SHARE = 0.25;

  /** What the server may spend on a message before handing it over. More was another request's. */
  private static final long MOST_SERVER_NANOS = 300_000;

  private static final double READING_MEMORY = 0.7;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final ThreadLocal<long[]> CPU_AT_LAST_MESSAGE =
      ThreadLocal.withInitial(() -> new long[1]);

  /** A moving mean of the seconds that some work takes for one channel. */
  private static final class Cost {
    /** The first runs are of code that is not yet compiled. */
    private static final int COLD_RUNS = 1000;

    private static final int MEMORY_RUNS = 500;

    /** One pause of the garbage collector must not close the door. */
    private static final double MOST_FACTOR = 10;

    private double seconds;
    private long runs;

    void add(double taken) {
      seconds =
          runs++ == 0
              ? taken
              : seconds
                  + (Math.min(taken, MOST_FACTOR * seconds) - seconds)
                      / (runs < COLD_RUNS ? MEMORY_RUNS / 10.0 : MEMORY_RUNS);
    }

    void set(double warm) {
      seconds = warm;
      runs = Math.max(runs, COLD_RUNS);
    }

    /** 0 until it is known. */
    double seconds() {
      return runs < COLD_RUNS ? 0 : seconds;
    }
  }

  /** One open stream's part of the load. */
  final class Share implements AutoCloseable {
    private final int ownCandidates;
    private final int ownStatusLeads;

    private Share(int ownCandidates, int ownStatusLeads) {
      this.ownCandidates = ownCandidates;
      this.ownStatusLeads = ownStatusLeads;
    }

    @Override
    public void close() {
      count(this, -1);
    }
  }

  private final int threads;
  private final int processors;
  private final BooleanSupplier behind;
  private final Cost verdict = new Cost();
  private final Cost status = new Cost();
  private final LongAdder readingNanos = new LongAdder();
  private long tickedAt = System.nanoTime();
  private double reading;
  private long candidates;
  private long statusLeads;
  private long refused;

  /** {@code behind} tells whether the open streams' work is late already. */
  LoadMeter(int threads, int processors, BooleanSupplier behind) {
    this.threads = threads;
    this.processors = processors;
    this.behind = behind;
  }

  /**
   * @param streamCandidates how many candidates each of its verdicts judges
   * @param streamStatusLeads how many leads each of its statuses measures; 0 if it has none
   * @throws Problem if the service is full
   */
  synchronized Share admit(int streamCandidates, int streamStatusLeads) {
    if (isFull()) {
      refused++;
      throw Problem.busy("The service's load leaves no room for another stream.");
    }
    Share share = new Share(streamCandidates, streamStatusLeads);
    count(share, 1);
    return share;
  }

  private synchronized void count(Share share, int streams) {
    candidates += (long) streams * share.ownCandidates;
    statusLeads += (long) streams * share.ownStatusLeads;
  }

  /** Takes the time of one of a stream's statuses or verdicts. */
  synchronized void worked(Share share, boolean onStatus, long nanos) {
    int channels = onStatus ? share.ownStatusLeads : share.ownCandidates;
    if (channels > 0) {
      (onStatus ? status : verdict).add((double) nanos / 1e9 / channels);
    }
  }

  /** Takes the seconds of a verdict for each candidate, and of a status for each lead. */
  synchronized void calibrate(double verdictSeconds, double statusSeconds) {
    verdict.set(verdictSeconds);
    status.set(statusSeconds);
  }

  /** On the thread that has read a message, whose time in the server before that counts too. */
  void read(long nanos) {
    long[] last = CPU_AT_LAST_MESSAGE.get();
    long cpu = THREADS.isCurrentThreadCpuTimeSupported() ? THREADS.getCurrentThreadCpuTime() : -1;
    readingNanos.add(cpu < 0 ? nanos : Math.min(cpu - last[0], nanos + MOST_SERVER_NANOS));
    last[0] = cpu;
  }

  /** About once a second. */
  synchronized void tick() {
    long now = System.nanoTime();
    double latest = (double) readingNanos.sumThenReset() / (double) (now - tickedAt);
    reading = READING_MEMORY * reading + (1 - READING_MEMORY) * latest;
    tickedAt = now;
  }

  /** 1 is the most that is admitted. */
  synchronized double load() {
    double verdicts = (double) candidates * verdict.seconds() / Window.SEGMENT_SECONDS;
    double judging = verdicts + (double) statusLeads * status.seconds();
    // A few clients that send faster than real time must not count as many.
    double reads = Math.max(LEAST_READING_SHARE * verdicts, Math.min(reading, 4 * judging));
    return Math.max(judging / threads, (judging + reads) / processors) / MOST_SHARE;
  }

  boolean isFull() {
    return load() >= 1 || behind.getAsBoolean();
  }

  synchronized double refused() {
    return (double) refused;
  }
}
