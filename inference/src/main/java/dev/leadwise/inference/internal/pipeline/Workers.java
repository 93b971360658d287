package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.windows.Layout;
import dev.leadwise.inference.internal.windows.RawSegment;
import dev.leadwise.inference.internal.windows.Segmenter;
import dev.leadwise.recordings.recording.Recording;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Threads that work on a recording's segments, whose results come back in order. */
public final class Workers implements AutoCloseable {
  /** Limits the raw samples of the windows in progress to 32 MB. */
  private static final double MOST_PENDING_SAMPLES = 4e6;

  /** Takes results one at a time, on the caller's thread. */
  @FunctionalInterface
  public interface Receiver<T> {
    void accept(T result) throws IOException;
  }

  /** Work that gives a result. */
  @FunctionalInterface
  public interface Task<T> {
    T run() throws IOException;
  }

  /**
   * A running task. Closing waits for it to end, so that it never uses a resource that is closed.
   */
  public static final class Started<T> implements AutoCloseable {
    private final Future<T> future;

    private Started(Future<T> future) {
      this.future = future;
    }

    public T result() throws IOException {
      return resultOf(future);
    }

    @Override
    public void close() throws InterruptedIOException {
      try {
        future.get();
      } catch (ExecutionException e) {
        // result() reports the failure.
      } catch (InterruptedException e) {
        throw interrupted();
      }
    }
  }

  private final int threads;
  private final @Nullable ExecutorService pool;

  /** With one thread, the work runs on the caller's thread. */
  public Workers(int threads) {
    this.threads = threads;
    pool = threads == 1 ? null : Executors.newFixedThreadPool(threads, Workers::daemon);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "leadwise-worker");
    thread.setDaemon(true);
    return thread;
  }

  /** Runs the task in the background, or at once on the caller's thread if there is only one. */
  public <T> Started<T> start(Task<T> task) throws IOException {
    return new Started<>(submit(task));
  }

  /**
   * Reads the recording to its end, applies {@code work} to each segment, and delivers the results
   * in order.
   */
  public <T> void map(
      Recording recording, Layout layout, Function<RawSegment, T> work, Receiver<T> receiver)
      throws IOException {
    double windowSamples = layout.samplesPerSecond() * Window.SAMPLES / Window.RATE_HZ;
    int mostPending =
        pool == null ? 0 : (int) Math.min(3.0 * threads, MOST_PENDING_SAMPLES / windowSamples);
    Segmenter segmenter = new Segmenter(layout);
    Deque<Future<T>> pending = new ArrayDeque<>();
    try {
      for (boolean more = true; more; ) {
        more = recording.readNext(segmenter);
        if (!more) {
          segmenter.finish();
        }
        for (RawSegment segment = segmenter.poll(); segment != null; segment = segmenter.poll()) {
          RawSegment own = segment;
          pending.add(submit(() -> work.apply(own)));
          deliver(pending, mostPending, receiver);
        }
      }
      deliver(pending, 0, receiver);
    } finally {
      pending.forEach(future -> future.cancel(false));
    }
  }

  private <T> Future<T> submit(Task<T> task) throws IOException {
    return pool == null ? CompletableFuture.completedFuture(task.run()) : pool.submit(task::run);
  }

  private static <T> void deliver(Deque<Future<T>> pending, int keep, Receiver<T> receiver)
      throws IOException {
    while (pending.size() > keep) {
      receiver.accept(resultOf(pending.remove()));
    }
  }

  private static <T> T resultOf(Future<T> future) throws IOException {
    try {
      return future.get();
    } catch (InterruptedException e) {
      throw interrupted();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      throw new IllegalStateException(e.getCause());
    }
  }

  private static InterruptedIOException interrupted() {
    Thread.currentThread().interrupt();
    return new InterruptedIOException("The work was interrupted.");
  }

  @Override
  public void close() {
    if (pool != null) {
      pool.shutdownNow();
    }
  }
}
