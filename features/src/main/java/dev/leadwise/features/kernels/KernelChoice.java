package dev.leadwise.features.kernels;

import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Starts with the plain kernels, and switches to those of {@code leadwise-vector}, if present,
 * after enough calls. Vector code is far slower than plain code until the JIT has compiled it, so a
 * short run is better off without it.
 */
final class KernelChoice {
  /** About five minutes of a recording. */
  private static final int CALLS_BEFORE_VECTORS = 15_000;

  private static final AtomicInteger CALLS = new AtomicInteger();
  private static volatile Kernels current = new PlainKernels();

  private KernelChoice() {}

  static Kernels current() {
    if (CALLS.get() < CALLS_BEFORE_VECTORS && CALLS.incrementAndGet() == CALLS_BEFORE_VECTORS) {
      ServiceLoader.load(KernelSource.class, KernelSource.class.getClassLoader())
          .findFirst()
          .flatMap(KernelSource::kernels)
          .ifPresent(found -> current = found);
    }
    return current;
  }
}
