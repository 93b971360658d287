package dev.leadwise.app.cli;

import static java.util.Objects.requireNonNull;

import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.datasets.reference.Subjects;
import dev.leadwise.datasets.simulation.Armband;
import dev.leadwise.datasets.simulation.BodyNoise;
import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.datasets.simulation.Hearts;
import dev.leadwise.datasets.simulation.Noise;
import dev.leadwise.datasets.simulation.PulseArtifact;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.SyntheticHeart;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.roles.RoleChoice;
import dev.leadwise.training.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes simulated armband recordings into a folder, as a set that {@code train} takes. */
record Simulator(Path out, Noise noise, long seed, boolean pulseArtifact, Progress progress) {

  static final Noise SYNTHETIC_NOISE = Noise.anyOf(List.of(BodyNoise.values()));
  static final List<Rhythm> RHYTHMS = List.of(Rhythm.SINUS, Rhythm.AF, Rhythm.ECTOPIC);

  Simulator(Path out, Noise noise, long seed, Progress progress) {
    this(out, noise, seed, false, progress);
  }

  private Armband armband(SeededRandom random, Heart heart) {
    return new Armband(random, pulseArtifact ? PulseArtifact.addedTo(heart, random) : heart, noise);
  }

  /** Synthetic hearts that take the rhythms in turn. */
  List<Path> synthetic(List<Rhythm> rhythms, int count, double minutes) throws IOException {
    Files.createDirectories(out);
    List<Path> written = new ArrayList<>();
    for (int n = 0; n < count; n++) {
      progress.report("Simulating", (double) n / count);
      SeededRandom random = SeededRandom.numbered(seed, n);
      Rhythm rhythm = rhythms.get(n % rhythms.size());
      Heart heart =
          SyntheticHeart.create(
              random,
              rhythm,
              rhythm.fibrillates() ? random.uniform(70, 130) : random.uniform(55, 95),
              60 * minutes,
              Armband.RATE_HZ);
      written.add(
          armband(random, heart)
              .write(out, "simulated-" + (n + 1) + "-" + rhythm.name().toLowerCase(Locale.ROOT)));
    }
    return written;
  }

  /** Mixtures that take the recordings in turn. Those of one recording share their subject. */
  List<Path> mixtures(List<ReferenceSet.Member> sources, int count, double minutes)
      throws IOException {
    Files.createDirectories(out);
    List<Path> written = new ArrayList<>();
    Map<String, String> subjects = new LinkedHashMap<>();
    for (int n = 0; n < count; n++) {
      progress.report("Mixing", (double) n / count);
      ReferenceSet.Member source = sources.get(n % sources.size());
      Heart heart =
          Hearts.markedPart(
              Heart.recorded(
                  source.path(),
                  ReadOptions.NONE,
                  RoleChoice.FROM_LABELS,
                  requireNonNull(source.beats()),
                  Armband.RATE_HZ,
                  60 * minutes),
              60 * minutes);
      if (heart.seconds() < 1) {
        throw new InputException("%s has less than a second with reference beats.", source.path());
      }
      String name = "mixture-" + (n + 1) + "-" + source.name();
      written.add(armband(SeededRandom.numbered(seed, n), heart).write(out, name));
      subjects.put(name, source.subject());
    }
    Subjects.add(out, subjects);
    return written;
  }
}
