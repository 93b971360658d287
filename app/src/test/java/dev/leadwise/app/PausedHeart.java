package dev.leadwise.app;

import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.SyntheticHeart;
import dev.leadwise.datasets.simulation.Waves;
import dev.leadwise.features.signal.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Ninety seconds of one clean lead, whose heart stands still through the segments from 30 to 50 s.
 */
final class PausedHeart {
  static final int RATE_HZ = 250;

  private PausedHeart() {}

  static double[] millivolts() {
    Heart heart = SyntheticHeart.create(new SeededRandom(4), Rhythm.SINUS, 65, 90, RATE_HZ);
    double[] axis = heart.axes().get(0);
    double[] lead = Samples.scaled(axis, 1.2 / Samples.largest(axis, 0, axis.length));
    double[] before = heart.beats().between(0, 29);
    int from = (int) ((before[before.length - 1] + 0.6) * RATE_HZ);
    Arrays.fill(lead, from, (int) ((heart.beats().between(51, 90)[0] - 0.3) * RATE_HZ), lead[from]);
    Samples.addScaled(lead, Waves.white(new SeededRandom(6), lead.length), 0.005);
    return lead;
  }

  /** As a table with that heading, which may name a unit. */
  static Path write(Path folder, String name, String heading) throws IOException {
    return Files.write(
        Files.createDirectories(folder).resolve(name + ".csv"),
        Stream.concat(
                Stream.of("# Sample rate: 250 Hz", heading),
                Arrays.stream(millivolts()).mapToObj(Double::toString))
            .toList());
  }
}
