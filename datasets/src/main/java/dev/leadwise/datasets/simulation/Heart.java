package dev.leadwise.datasets.simulation;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.roles.Role;
import dev.leadwise.recordings.roles.RoleChoice;
import dev.leadwise.recordings.roles.Roles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * A heart's signal along one or more axes, with its true beats. Any weighted sum of the axes is a
 * plausible lead. The unit is arbitrary.
 */
public record Heart(List<double[]> axes, double rateHz, ReferenceBeats beats) {
  private static final double QRS_REACH_SECONDS = 0.08;

  /**
   * The ECG leads of a recording's start, at the given rate. Missing samples hold the last value.
   */
  public static Heart recorded(
      Path path,
      ReadOptions reading,
      RoleChoice roles,
      ReferenceBeats beats,
      double rateHz,
      double mostSeconds)
      throws IOException {
    List<double[]> axes =
        Recordings.read(
            path,
            reading,
            recording ->
                RecordedNoise.resampled(
                    recording,
                    Roles.of(recording.channels(), roles).channels(Role.ECG),
                    rateHz,
                    mostSeconds));
    if (axes.isEmpty()) {
      throw new InputException("%s has no ECG channel.", path);
    }
    int length = axes.stream().mapToInt(axis -> axis.length).min().orElseThrow();
    return new Heart(
        axes.stream().map(axis -> Arrays.copyOf(axis, length)).toList(), rateHz, beats);
  }

  public double seconds() {
    return axes.get(0).length / rateHz;
  }

  /** The median peak-to-peak size of the QRS complexes in a lead; its whole range with no beats. */
  public static double qrsSize(double[] lead, double rateHz, double[] beatSeconds) {
    int reach = (int) (QRS_REACH_SECONDS * rateHz);
    double[] sizes =
        Arrays.stream(beatSeconds)
            .mapToInt(seconds -> (int) (seconds * rateHz))
            .filter(at -> at >= reach && at + reach < lead.length)
            .mapToDouble(
                at ->
                    Samples.max(lead, at - reach, at + reach)
                        - Samples.min(lead, at - reach, at + reach))
            .toArray();
    return sizes.length > 0
        ? Samples.median(sizes)
        : Samples.max(lead, 0, lead.length) - Samples.min(lead, 0, lead.length);
  }
}
