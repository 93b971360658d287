package dev.leadwise.vector;

import dev.leadwise.features.kernels.KernelSource;
import dev.leadwise.features.kernels.Kernels;
import java.util.Optional;

/**
 * Offers the vector kernels where the runtime has the Vector API, and vectors of 256 bits or more.
 */
public final class VectorSource implements KernelSource {
  private static final String MODULE = "jdk.incubator.vector";

  public VectorSource() {}

  @Override
  public Optional<Kernels> kernels() {
    // Without the optimizing compiler, no vector instructions are made at all.
    if (System.getProperty("java.vm.info", "").matches(".*(emulated-client|interpreted).*")) {
      return Optional.empty();
    }
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        // Unlike --add-modules, this prints no warning and costs a short run nothing. It works only
        // where the package is exported to us, as the launcher does.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      return VectorKernels.areFaster() ? Optional.of(new VectorKernels()) : Optional.empty();
    } catch (ReflectiveOperationException | LinkageError e) {
      return Optional.empty();
    }
  }
}
