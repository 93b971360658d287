package dev.leadwise.features.beats;

import dev.leadwise.features.signal.Bands;
import java.util.List;

/** Finds the beats in a conditioned window. Implementations are immutable. */
public interface BeatDetector {
  /** The beats of the segment, and of at least one second of either margin. */
  Detection detect(Bands window);

  /** The clear beats of the whole window, apart from the edges that the filters distort. */
  default double[] beatsAround(Bands window) {
    return detect(window).seconds();
  }

  /**
   * The final times of the selected channel's beats.
   *
   * @param usable what was found on each usable candidate, the selected one included
   */
  default double[] marks(Detection selected, List<Detection> usable) {
    return selected.seconds();
  }
}
