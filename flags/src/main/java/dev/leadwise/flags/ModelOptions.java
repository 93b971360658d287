package dev.leadwise.flags;

import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.models.Model;
import dev.leadwise.models.Thresholds;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.messages.SettingException;
import dev.leadwise.recordings.roles.RoleChoice;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that choose a model, override its thresholds and say what its verdicts are for. */
public final class ModelOptions {
  public ModelOptions() {}

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--model",
      paramLabel = "default|paper|FILE",
      description = "A shipped model, or a file that train wrote. Default: default.")
  private List<String> models = List.of("default");

  @Option(
      names = "--threshold",
      paramLabel = "P",
      description = "The least p_clean of a usable segment. Default: the model's.")
  private @Nullable Double threshold;

  @Option(
      names = "--acc-threshold",
      paramLabel = "G2|off",
      description =
          "The accelerometer power, in g squared, that counts as motion. Default: the model's.")
  private @Nullable String accThreshold;

  @Option(
      names = "--hard-gate",
      description = "Reject every segment with motion, however clean its ECG.")
  private boolean hardGate;

  @Option(
      names = "--purpose",
      paramLabel = "rate|beats|waveform",
      description =
          "The least grade that is usable: a right heart rate, every beat, or readable P and T waves too. Default: beats.")
  private @Nullable String purpose;

  @Option(
      names = "--beats",
      paramLabel = "usable|trusted",
      description =
          "List the beats of usable segments, or every beat that can be trusted, in rejected and short segments too. Default: usable.")
  private @Nullable String beats;

  @Option(
      names = "--select",
      paramLabel = "all|recorded",
      description = "With recorded, a synthesized channel is never selected. Default: all.")
  private @Nullable String select;

  @Option(
      names = "--band",
      paramLabel = "analysis|wide",
      description = "The band of the selected signal: 3-25 Hz, or 0.67-40 Hz. Default: analysis.")
  private @Nullable String band;

  public Settings settings(RoleChoice roles, ReadOptions reading) {
    return settings(roles, reading, 1).get(0);
  }

  public List<String> names() {
    return models;
  }

  /** One for each time that {@code --model} is given. */
  public List<Settings> settings(RoleChoice roles, ReadOptions reading, int most) {
    Usage.require(
        spec,
        models.size() <= most,
        Setting.MODEL,
        "%s can be given only %s.",
        most == 1 ? "once" : "twice");
    Usage.require(
        spec,
        threshold == null || (threshold >= 0 && threshold <= 1),
        Setting.THRESHOLD,
        "%s must be from 0 to 1.");
    Usage.require(
        spec,
        accThreshold == null || !Double.isNaN(Thresholds.parseMotion(accThreshold)),
        Setting.ACC_THRESHOLD,
        "%s must be a number of 0 or more, or off.");

    Double motionG2 = accThreshold == null ? null : Thresholds.parseMotion(accThreshold);
    return models.stream()
        .map(name -> Usage.read(spec, () -> Model.load(name)))
        .map(
            model ->
                withOutput(
                    new Settings(
                        model,
                        model.thresholds().with(threshold, motionG2, hardGate),
                        roles,
                        reading)))
        .toList();
  }

  private Settings withOutput(Settings settings) {
    try {
      return settings.with(settings.output().with(purpose, select, band).withBeats(beats));
    } catch (SettingException e) {
      throw new ParameterException(spec.commandLine(), e.text(Flags.SPELLING), e);
    }
  }
}
