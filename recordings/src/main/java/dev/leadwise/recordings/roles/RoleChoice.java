package dev.leadwise.recordings.roles;

import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.messages.SettingException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The roles that the user gave. A list that is not null replaces what the labels say for that role.
 *
 * @param accUnit the accelerometer's unit, in place of the file's
 */
public record RoleChoice(
    @Nullable List<String> ecg,
    @Nullable List<String> emg,
    @Nullable List<String> acc,
    @Nullable String accUnit) {
  public static final RoleChoice FROM_LABELS = new RoleChoice(null, null, null, null);

  /** The one label "none" stands for no channel. */
  public RoleChoice {
    if (accUnit != null && Double.isNaN(Units.gravities(accUnit))) {
      throw SettingException.breaking(Setting.ACC_UNIT, "must be g, mg or m/s2.");
    }
    if (acc != null && acc.size() > 3) {
      throw SettingException.breaking(Setting.ACC, "takes at most three axes.");
    }
    emg = orNone(emg);
    acc = orNone(acc);
  }

  private static @Nullable List<String> orNone(@Nullable List<String> labels) {
    return List.of("none").equals(labels) || List.of("").equals(labels) ? List.of() : labels;
  }
}
