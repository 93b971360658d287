package dev.leadwise.features.kernels;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * a · b + c, in one instruction where the processor has it. Elsewhere {@link Math#fma} is thousands
 * of times slower, so the product is rounded first, and the last bit may differ.
 */
public final class MultiplyAdd {
  public static final boolean FUSED = isFused();

  private MultiplyAdd() {}

  private static boolean isFused() {
    try {
      HotSpotDiagnosticMXBean jvm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return jvm != null && Boolean.parseBoolean(jvm.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException | SecurityException | LinkageError e) {
      // Another make of JVM, or a runtime without the module jdk.management.
      return false;
    }
  }

  static float of(float a, float b, float c) {
    return FUSED ? Math.fma(a, b, c) : a * b + c;
  }

  static double of(double a, double b, double c) {
    return FUSED ? Math.fma(a, b, c) : a * b + c;
  }
}
