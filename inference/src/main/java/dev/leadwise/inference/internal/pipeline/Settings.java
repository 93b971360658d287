package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.datasets.ReadOptions;
import dev.leadwise.datasets.roles.RoleChoice;
import dev.leadwise.models.Model;
import dev.leadwise.models.Thresholds;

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
