package dev.leadwise.features.kernels;

import java.util.Optional;

/** How an optional module offers faster kernels. */
public interface KernelSource {
  /** Empty where this runtime or processor cannot run them well. */
  Optional<Kernels> kernels();
}
