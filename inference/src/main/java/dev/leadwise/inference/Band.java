package dev.leadwise.inference;

/** The frequency band of {@link Segment#samples}. */
public enum Band {
  /** 3-25 Hz, in which segments are judged. The default. */
  ANALYSIS,
  /** 0.67-40 Hz, which keeps the P and T waves. */
  WIDE
}
