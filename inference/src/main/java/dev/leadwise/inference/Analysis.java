package dev.leadwise.inference;

import java.util.List;

/** The verdicts on a whole recording. Immutable. */
public final class Analysis {
  private final List<Segment> segments;
  private final List<String> warnings;

  Analysis(List<Segment> segments, List<String> warnings) {
    this.segments = List.copyOf(segments);
    this.warnings = List.copyOf(warnings);
  }

  /** {@return every segment, in order} */
  public List<Segment> segments() {
    return segments;
  }

  /** {@return what was repaired or assumed, in sentences for a person} */
  public List<String> warnings() {
    return warnings;
  }
}
