package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.models.Model;
import dev.leadwise.models.Thresholds;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.roles.RoleChoice;

/**
 * All that a result depends on, besides the recording.
 *
 * @param thresholds the model's, or the user's in their place
 */
public record Settings(Model model, Thresholds thresholds, RoleChoice roles, ReadOptions reading) {
  public Settings(Model model) {
    this(model, RoleChoice.FROM_LABELS, ReadOptions.NONE);
  }

  public Settings(Model model, RoleChoice roles, ReadOptions reading) {
    this(model, model.thresholds(), roles, reading);
  }
}
