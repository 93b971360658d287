package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.inference.Grade;
import dev.leadwise.models.Model;
import dev.leadwise.models.Thresholds;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.messages.SettingException;
import dev.leadwise.recordings.roles.RoleChoice;

/**
 * All that a result depends on, besides the recording.
 *
 * @param thresholds the model's, or the user's in their place
 */
public record Settings(
    Model model,
    Thresholds thresholds,
    RoleChoice roles,
    ReadOptions reading,
    OutputChoice output) {
  public Settings {
    if (output.purpose() != Grade.BEATS && !model.grader().servesEveryPurpose()) {
      throw new SettingException(
          Setting.PURPOSE,
          Message.of(
              "The model \"%s\" grades only beats or none, so it cannot serve the purpose %s. Use default, or a refit of it.",
              model.name(), output.purpose().text()));
    }
  }

  public Settings(Model model) {
    this(model, RoleChoice.FROM_LABELS, ReadOptions.NONE);
  }

  public Settings(Model model, RoleChoice roles, ReadOptions reading) {
    this(model, model.thresholds(), roles, reading);
  }

  public Settings(Model model, Thresholds thresholds, RoleChoice roles, ReadOptions reading) {
    this(model, thresholds, roles, reading, OutputChoice.STANDARD);
  }

  public Settings with(OutputChoice other) {
    return new Settings(model, thresholds, roles, reading, other);
  }

  public Settings with(ReadOptions other) {
    return new Settings(model, thresholds, roles, other, output);
  }
}
