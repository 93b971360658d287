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
 * verdict, a status and the reading of a stream have lately taken. The first two are wall times,
 * which rise when other programs take the processor.
 */
final class LoadMeter {
  /** The share of the processor that streams may take. The rest absorbs bursts and slow spells. */
  private static final double MOST_SHARE = 0.75;

  /**
   * The share that reading alone may take. It is far lower, because messages are read as they come:
   * no queue puts the older streams first, and a burst takes the processor from all verdicts.
   */
  private static final double MOST_READING_SHARE = 0.3;

  /**
   * The least cost of reading a stream, as a share of judging it. It applies before a stream has
   * sent anything.
   */
  private static final double LEAST_READING_SHARE = 0.25;

  /**
   * The most server time that is counted for a message before its handler runs. Any more belongs to
   * another request.
   */
  private static final long MOST_SERVER_NANOS = 300_000;

  /** The costs are those of about this many verdicts, and of the statuses in the same time. */
  private static final int MEMORY_VERDICTS = 500;

  private static final double READING_MEMORY = 0.7;

  /**
   * The cost of reading is scaled up for new streams by this factor at most. A few streams cost far
   * more each than many do.
   */
  private static final double MOST_READING_GROWTH = 2;

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final ThreadLocal<long[]> CPU_AT_LAST_MESSAGE =
      ThreadLocal.withInitial(() -> new long[1]);

  /** A moving mean of the seconds that some work takes for one channel. */
  private static final class Cost {
    /** The cost counts as unknown for this many runs, while the JIT compiles the code. */
    private static final int COLD_RUNS = 1000;

    private static final int COLD_MEMORY_RUNS = 50;

    /**
     * Caps one run at this many times the mean, so that a garbage collection cannot make the
     * service refuse streams.
     */
    private static final double MOST_FACTOR = 10;

    private final double memoryRuns;
    private double seconds;
    private long runs;

    Cost(int memoryRuns) {
      this.memoryRuns = memoryRuns;
    }

    void add(double taken) {
      seconds =
          runs++ == 0
              ? taken
              : seconds
                  + (Math.min(taken, MOST_FACTOR * seconds) - seconds)
                      / (runs < COLD_RUNS ? COLD_MEMORY_RUNS : memoryRuns);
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
  private final Cost verdict = new Cost(MEMORY_VERDICTS);
  private final Cost status = new Cost(MEMORY_VERDICTS * Window.SEGMENT_SECONDS);
  private final LongAdder readingNanos = new LongAdder();
  private long tickedAt = System.nanoTime();

  // Moving means of the processors that reading takes, and of the streams that were read.
  private double reading;
  private double streamsRead;

  private long streams;
  private long streamsAtTick;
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

  private synchronized void count(Share share, int change) {
    streams += change;
    candidates += (long) change * share.ownCandidates;
    statusLeads += (long) change * share.ownStatusLeads;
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
    readingTook((double) readingNanos.sumThenReset() / (double) (now - tickedAt));
    tickedAt = now;
  }

  /** Takes the number of processors that reading has kept busy since the last call. */
  synchronized void readingTook(double busy) {
    reading += (1 - READING_MEMORY) * (busy - reading);
    streamsRead += (1 - READING_MEMORY) * ((double) (streams + streamsAtTick) / 2 - streamsRead);
    streamsAtTick = streams;
  }

  /** The load as a share of capacity. No stream is admitted beyond 1. */
  synchronized double load() {
    double verdicts = (double) candidates * verdict.seconds() / Window.SEGMENT_SECONDS;
    double judging = verdicts + (double) statusLeads * status.seconds();
    double growth = Math.min(MOST_READING_GROWTH, (double) streams / Math.max(1, streamsRead));
    // A few clients that send faster than real time must not count as many.
    double reads =
        Math.max(LEAST_READING_SHARE * verdicts, Math.min(growth * reading, 4 * judging));
    double busy = Math.max(judging / threads, (judging + reads) / processors);
    return Math.max(busy / MOST_SHARE, reads / processors / MOST_READING_SHARE);
  }

  boolean isFull() {
    return load() >= 1 || behind.getAsBoolean();
  }

  synchronized double refused() {
    return (double) refused;
  }
}
