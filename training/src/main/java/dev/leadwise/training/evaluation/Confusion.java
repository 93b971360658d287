package dev.leadwise.training.evaluation;

import java.util.List;

/** Verdicts against labels. As in Lázaro et al. 2020, an artifact is the positive class. */
public record Confusion(
    long cleanKept, long cleanRejected, long artifactKept, long artifactCaught) {
  public static final List<String> FIGURES =
      List.of("accuracy", "sensitivity", "specificity", "ppv", "npv", "coverage");

  /**
   * One of {@link #FIGURES}, in per cent. The NPV is the precision: the clean share of what is
   * kept.
   */
  public double percent(String figure) {
    long all = cleanKept + cleanRejected + artifactKept + artifactCaught;
    return switch (figure) {
      case "accuracy" -> 100.0 * (double) (cleanKept + artifactCaught) / (double) all;
      case "sensitivity" -> share(artifactCaught, artifactKept);
      case "specificity" -> share(cleanKept, cleanRejected);
      case "ppv" -> share(artifactCaught, cleanRejected);
      case "npv" -> share(cleanKept, artifactKept);
      default -> share(cleanKept + artifactKept, cleanRejected + artifactCaught);
    };
  }

  private static double share(long part, long rest) {
    return 100.0 * (double) part / (double) (part + rest);
  }
}
