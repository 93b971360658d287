package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.features.signal.Window;
import java.util.Arrays;
import java.util.List;

/**
 * The beats that one window trusts, margins included, before {@link BoundaryBeats} settles which of
 * them are its segment's.
 *
 * @param wholeAfterLast whether no beat can be missing between the last one and the segment's end
 */
public record WindowBeats(List<Beat> beats, boolean wholeAfterLast, Joint joint) {
  static final WindowBeats NONE = new WindowBeats(List.of(), false, Joint.NONE);

  /**
   * One beat.
   *
   * @param seconds from the segment's start
   * @param pBeat NaN from a model that gives none
   * @param wholeBefore whether no beat can be missing between the one before and this one
   */
  record Beat(double seconds, double pBeat, boolean wholeBefore) {
    Beat at(double otherSeconds) {
      return new Beat(otherSeconds, pBeat, wholeBefore);
    }
  }

  /** How the beats meet those of the neighbouring segments. */
  enum Joint {
    /** They keep clear of the boundaries. */
    NONE,

    /** Each beat near a boundary goes to one side. */
    PLAIN,

    /** And the marks start out where the earlier segment has them. */
    SMOOTH
  }

  static WindowBeats unbroken(double[] seconds) {
    return new WindowBeats(
        Arrays.stream(seconds).mapToObj(t -> new Beat(t, Double.NaN, true)).toList(),
        true,
        Joint.PLAIN);
  }

  double[] inSegment() {
    return beats.stream().mapToDouble(Beat::seconds).filter(Window::inSegment).toArray();
  }
}
