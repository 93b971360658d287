package dev.leadwise.training.scenes;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.pipeline.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Loads the hearts of the recordings that have reference beats. */
public final class RecordedHearts {
  /** Bounds the memory that one recording takes. */
  static final double MOST_SECONDS = 3600;

  private RecordedHearts() {}

  public static List<SceneHeart> of(List<ReferenceSet> sets, Settings settings) throws IOException {
    List<SceneHeart> donors = new ArrayList<>();
    for (ReferenceSet set : sets) {
      for (ReferenceSet.Member member : set.members()) {
        ReferenceBeats beats = member.beats();
        if (beats != null && beats.seconds().length > 0) {
          Heart heart =
              Heart.recorded(
                  member.path(),
                  settings.reading(),
                  settings.roles(),
                  beats,
                  Window.RATE_HZ,
                  MOST_SECONDS);
          if (heart.beats().between(0, heart.seconds() - 1).length >= 3) {
            donors.add(new SceneHeart(heart, member.subject()));
          }
        }
      }
    }
    return donors;
  }
}
