package dev.leadwise.training;

/** Receives the progress of long work. */
@FunctionalInterface
public interface Progress {
  Progress NONE = (stage, share) -> {};

  /** {@code share} runs from 0 to 1 within each stage. */
  void report(String stage, double share);
}
