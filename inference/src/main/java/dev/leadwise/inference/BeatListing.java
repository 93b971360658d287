package dev.leadwise.inference;

/** Which beats {@link Segment#beatSeconds} lists. */
public enum BeatListing {
  /** Those of usable segments. The default. */
  USABLE,
  /** Every beat that can be trusted, in rejected and short segments too. */
  TRUSTED
}
