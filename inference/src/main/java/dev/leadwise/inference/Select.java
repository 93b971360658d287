package dev.leadwise.inference;

/** Which candidates may be selected. */
public enum Select {
  /** The recorded leads and the synthesized channels. The default. */
  ALL,
  /** Only the recorded leads. */
  RECORDED
}
