package dev.leadwise.app.service;

import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;

/** Counts what is in use, and refuses what would pass a limit. */
final class Capacity {
  private final ServiceLimits limits;
  private final Semaphore requests;
  private final Semaphore streams;
  private final Semaphore segments;
  private final Semaphore files;
  private final AtomicLong bytes = new AtomicLong();
  private volatile boolean stopping;

  /** A request's or a stream's slot, and the memory that it holds. */
  final class Lease implements AutoCloseable {
    private final Semaphore places;
    private long held;
    private long arriving;
    private boolean closed;

    private Lease(Semaphore places) {
      this.places = places;
    }

    /** Sets the memory that it holds, apart from a message that is still arriving. */
    synchronized void hold(long own) {
      resize(own + arriving);
    }

    synchronized void holdArriving(long message) {
      resize(held - arriving + message);
      arriving = message;
    }

    private void resize(long total) {
      long more = closed ? 0 : total - held;
      if (more > 0 && total > limits.memoryBytes()) {
        throw Problem.tooLarge("This needs more memory than the service has.");
      }
      if (bytes.addAndGet(more) > limits.memoryBytes() && more > 0) {
        bytes.addAndGet(-more);
        throw Problem.busy("The service's memory is in use.");
      }
      held += more;
    }

    @Override
    public synchronized void close() {
      if (!closed) {
        closed = true;
        bytes.addAndGet(-held);
        places.release();
      }
    }
  }

  /** Work that waits for its turn on a processor. */
  @FunctionalInterface
  interface Work<T> {
    T run() throws IOException;
  }

  Capacity(ServiceLimits limits) {
    this.limits = limits;
    requests = new Semaphore(limits.requests());
    streams = new Semaphore(limits.streams());
    segments = new Semaphore(limits.threads(), true);
    files = new Semaphore(limits.threads(), true);
  }

  ServiceLimits limits() {
    return limits;
  }

  Lease request() {
    checkRunning();
    if (!requests.tryAcquire()) {
      throw new Problem(
          429,
          "%s are in hand, which is the limit. Try again shortly."
              .formatted(Text.count(limits.requests(), "request")));
    }
    return new Lease(requests);
  }

  Lease stream() {
    checkRunning();
    if (!streams.tryAcquire()) {
      throw Problem.busy(
          "The limit of %s is reached.".formatted(Text.count(limits.streams(), "open stream")));
    }
    return new Lease(streams);
  }

  void checkRunning() {
    if (stopping) {
      throw Problem.busy("The service is stopping.");
    }
  }

  <T> T onSegment(Work<T> work) throws IOException {
    return inTurn(segments, work);
  }

  /** Files have a queue of their own, so that a long one never delays a segment. */
  <T> T onFile(Work<T> work) throws IOException {
    return inTurn(files, work);
  }

  private static <T> T inTurn(Semaphore turns, Work<T> work) throws IOException {
    turns.acquireUninterruptibly();
    try {
      return work.run();
    } finally {
      turns.release();
    }
  }

  int requestsInHand() {
    return limits.requests() - requests.availablePermits();
  }

  int openStreams() {
    return limits.streams() - streams.availablePermits();
  }

  long heldBytes() {
    return bytes.get();
  }

  void refuseMore() {
    stopping = true;
  }
}
