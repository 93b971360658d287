package dev.leadwise.inference.internal.beats;

import dev.leadwise.features.signal.Window;
import java.util.Arrays;
import java.util.List;

/**
 * The beats that one window trusts, margins included, before {@code BoundaryBeats} settles which of
 * them are its segment's.
 *
 * @param wholeAfterLast whether no beat can be missing between the last one and the segment's end
 */
public record WindowBeats(List<Beat> beats, boolean wholeAfterLast, Joint joint) {
  public static final WindowBeats NONE = new WindowBeats(List.of(), false, Joint.NONE);

  /**
   * One beat.
   *
   * @param seconds from the segment's start
   * @param pBeat NaN from a model that gives none
   * @param wholeBefore whether no beat can be missing between the one before and this one
   */
  public record Beat(double seconds, double pBeat, boolean wholeBefore) {
    public Beat at(double otherSeconds) {
      return new Beat(otherSeconds, pBeat, wholeBefore);
    }
  }

  /** How the beats are reconciled with those of the neighbouring segments. */
  public enum Joint {
    /** No beat lies near a boundary, so nothing needs reconciling. */
    NONE,

    /** Each beat near a boundary goes to one side. */
    PLAIN,

    /** As {@code PLAIN}, and the beat times are shifted to agree with the earlier segment's. */
    SMOOTH
  }

  public static WindowBeats unbroken(double[] seconds) {
    return new WindowBeats(
        Arrays.stream(seconds).mapToObj(t -> new Beat(t, Double.NaN, true)).toList(),
        true,
        Joint.PLAIN);
  }

  public double[] inSegment() {
    return beats.stream().mapToDouble(Beat::seconds).filter(Window::inSegment).toArray();
  }
}
