package dev.leadwise.training.scenes;

import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.datasets.simulation.Noise;
import dev.leadwise.datasets.simulation.RecordedNoise;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.signal.Window;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A kind of noise.
 *
 * @param cause what a person would call it; null for none of the causes, or if that is unknown
 * @param known whether it is known what it is
 */
public record NoiseSource(Noise noise, @Nullable Cause cause, boolean known) {
  static NoiseSource of(Noise noise, @Nullable Cause cause) {
    return new NoiseSource(noise, cause, true);
  }

  /** One for each channel of the recordings. A {@code labels.csv} beside one may give its cause. */
  public static List<NoiseSource> recorded(List<Path> files) throws IOException {
    List<NoiseSource> sources = new ArrayList<>();
    for (Path file : files) {
      RecordedNoise recorded = new RecordedNoise(List.of(file), Window.RATE_HZ);
      List<@Nullable Cause> causes = new ArrayList<>();
      ReferenceSet.around(file)
          .members()
          .forEach(m -> m.labels().forEach(l -> causes.add(l.cause())));
      Cause cause = causes.stream().distinct().count() == 1 ? causes.get(0) : null;
      NoiseSource source =
          new NoiseSource(
              (random, count, rateHz) ->
                  recorded.draw(random, count, rateHz * random.logUniform(0.7, 1.4)),
              cause,
              cause != null);
      sources.addAll(Collections.nCopies(recorded.channels(), source));
    }
    return sources;
  }
}
