package dev.leadwise.app.cli;

import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.datasets.simulation.Armband;
import dev.leadwise.datasets.simulation.RecordedNoise;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.flags.Usage;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "simulate",
    footer = "%nExample: leadwise simulate --out simulated --count 3",
    description = "Write simulated armband recordings with their reference beats.",
    sortOptions = false)
public final class SimulateCommand implements Callable<Integer> {
  private static final int MOST_MINUTES = 240;

  @Spec private CommandSpec spec;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write them to.")
  private Path out;

  @Option(
      names = "--hearts",
      paramLabel = "SET",
      description =
          "Mix the ECG of these recordings, which need reference beats. Default: a synthetic"
              + " heart.")
  private @Nullable Path ecg;

  @Option(
      names = "--noise",
      paramLabel = "INPUT",
      description = "A recording of noise, or a folder of them. Default: synthetic noise.")
  private @Nullable Path noise;

  @Option(
      names = "--rhythm",
      split = ",",
      paramLabel = "NAME",
      description =
          "The synthetic heart's: sinus, af, ectopic, af_ectopic, wide, paced or pauses. Default:"
              + " the first three in turn.")
  private @Nullable List<Rhythm> rhythms;

  @Option(
      names = "--pulse-artifact",
      description =
          "Add a large swing after each beat, as of dry electrodes over an artery. The shipped models do not know it.")
  private boolean pulseArtifact;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "How many. Default: one for each rhythm, or for each ECG recording.")
  private @Nullable Integer count;

  @Option(
      names = "--minutes",
      paramLabel = "M",
      description = "The length of each, at most that of its ECG. Default: 30.")
  private double minutes = 30;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same files. Default: 1.")
  private long seed = 1;

  @Override
  public Integer call() throws IOException {
    Usage.require(
        spec,
        minutes >= 0.1 && minutes <= MOST_MINUTES,
        "--minutes must be from 0.1 to " + MOST_MINUTES + ".");
    Usage.require(spec, count == null || count >= 1, "--count must be 1 or more.");
    Usage.require(
        spec,
        ecg == null || rhythms == null,
        "--rhythm is for the synthetic heart, and --hearts replaces that.");
    Terminal terminal = new Terminal(spec.commandLine().getErr());
    Simulator simulator =
        new Simulator(
            out,
            noise == null
                ? Simulator.SYNTHETIC_NOISE
                : new RecordedNoise(Inputs.expand(noise), Armband.RATE_HZ),
            seed,
            pulseArtifact,
            terminal::draw);
    List<Path> written;
    if (ecg == null) {
      List<Rhythm> chosen = Objects.requireNonNullElse(rhythms, Simulator.RHYTHMS);
      written = simulator.synthetic(chosen, count == null ? chosen.size() : count, minutes);
    } else {
      List<ReferenceSet.Member> sources =
          ReferenceSet.read(ecg).members().stream()
              .filter(member -> member.beats() != null)
              .toList();
      if (sources.isEmpty()) {
        throw new InputException(
            "No recording in %s has reference beats: NAME.beats.csv or NAME.atr.", ecg);
      }
      written = simulator.mixtures(sources, count == null ? sources.size() : count, minutes);
    }
    terminal.say(
        "Wrote %s to %s.".formatted(Text.count(written.size(), "simulated recording"), out));
    return 0;
  }
}
