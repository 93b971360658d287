package dev.leadwise.features.kernels;

import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Starts with the plain kernels, and changes to those of {@code leadwise-vector}, where they can be
 * had, once the process has shown that it has work for them. Until the compiler has reached it,
 * vector code is far slower than plain code.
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
