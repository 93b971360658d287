package dev.leadwise.app.service;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.signal.Window;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/**
 * The threads that work for the streams, and the order in which they serve them.
 *
 * <p>While the pool keeps up, the job with the earliest deadline runs first. Once it is behind, the
 * oldest stream's job runs first, so that only the newest streams are delayed. A stream that runs
 * faster than real time gets only the time that is left over.
 */
final class JudgePool implements AutoCloseable {
  private static final long URGENT_NANOS = Duration.ofMillis(250).toNanos();
  private static final long USUAL_NANOS = Duration.ofSeconds(1).toNanos();

  /** Streams whose segments all end together queue for a while, but not for a whole segment. */
  private static final long OVERDUE_NANOS = Duration.ofSeconds(Window.SEGMENT_SECONDS).toNanos();

  /** How much signal a stream may catch up on, and still count as live. */
  private static final double CATCH_UP_SECONDS = 30;

  /** A live sensor's clock is no faster than this. */
  private static final double FASTEST_PACE = 1.1;

  /** One stream's scheduling state. It has at most one job in the pool. */
  final class Client {
    private final long seniority = clients.incrementAndGet();
    private double credit = CATCH_UP_SECONDS;
    private double signalSeconds = Double.NaN;
    private long creditedAt = nanoTime.getAsLong();

    /** Says how far into its signal the work has come. */
    synchronized void reached(double seconds) {
      if (!(seconds <= signalSeconds)) {
        accrue();
        credit -= Double.isNaN(signalSeconds) ? 0 : seconds - signalSeconds;
        credit = Math.max(credit, -Window.SEGMENT_SECONDS);
        signalSeconds = seconds;
      }
    }

    /** Whether it runs no faster than real time. */
    synchronized boolean isLive() {
      accrue();
      return credit > 0;
    }

    private void accrue() {
      long now = nanoTime.getAsLong();
      credit =
          Math.min(CATCH_UP_SECONDS, credit + FASTEST_PACE * (double) (now - creditedAt) / 1e9);
      creditedAt = now;
    }
  }

  /** Its deadline counts from the pool's start. */
  private record Job(long seniority, long deadline, Runnable work, Runnable shed) {}

  private final LongSupplier nanoTime;
  private final long start;
  private final ExecutorService threads;
  private final AtomicLong clients = new AtomicLong();
  private final NavigableSet<Job> byDeadline =
      new TreeSet<>(Comparator.comparingLong(Job::deadline).thenComparingLong(Job::seniority));
  private final NavigableSet<Job> bySeniority =
      new TreeSet<>(Comparator.comparingLong(Job::seniority).thenComparingLong(Job::deadline));
  private final Deque<Job> leftOver = new ArrayDeque<>();

  JudgePool(int threads) {
    this(Executors.newFixedThreadPool(threads), System::nanoTime);
  }

  JudgePool(ExecutorService threads, LongSupplier nanoTime) {
    this.threads = threads;
    this.nanoTime = nanoTime;
    start = nanoTime.getAsLong();
  }

  /** A client that counts as newer than all earlier ones. */
  Client newClient() {
    return new Client();
  }

  /**
   * @param urgent whether somebody waits for it, as for a status
   * @param shed runs in the place of work that has waited too long
   */
  synchronized void submit(Client client, boolean urgent, Runnable work, Runnable shed) {
    if (threads.isShutdown()) {
      return;
    }
    Job job = new Job(client.seniority, now() + (urgent ? URGENT_NANOS : USUAL_NANOS), work, shed);
    if (client.isLive()) {
      byDeadline.add(job);
      bySeniority.add(job);
    } else {
      leftOver.add(job);
    }
    // Each task takes whichever job is first when a thread is free.
    threads.execute(() -> next().run());
  }

  private synchronized Runnable next() {
    if (byDeadline.isEmpty()) {
      return leftOver.isEmpty() ? () -> {} : leftOver.remove().work;
    }
    Job job = isBehind() ? bySeniority.first() : byDeadline.first();
    byDeadline.remove(job);
    bySeniority.remove(job);
    return job.work;
  }

  /** Whether a live stream's job is a second past its deadline. */
  synchronized boolean isBehind() {
    return isPastDeadline(USUAL_NANOS);
  }

  private boolean isPastDeadline(long nanos) {
    return !byDeadline.isEmpty() && now() - byDeadline.first().deadline > nanos;
  }

  /** Drops the jobs that have waited too long behind those of older streams. */
  void shedOverdue() {
    List<Job> overdue = new ArrayList<>();
    synchronized (this) {
      while (isPastDeadline(OVERDUE_NANOS)) {
        Job job = requireNonNull(byDeadline.pollFirst());
        bySeniority.remove(job);
        overdue.add(job);
      }
    }
    overdue.forEach(job -> job.shed.run());
  }

  private long now() {
    return nanoTime.getAsLong() - start;
  }

  @Override
  public synchronized void close() {
    threads.shutdownNow();
  }
}
