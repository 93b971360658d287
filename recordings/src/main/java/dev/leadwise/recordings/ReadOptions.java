package dev.leadwise.recordings;

import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.messages.SettingException;
import dev.leadwise.recordings.recording.Text;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * The user's settings for reading a file, for what the file may not state.
 *
 * @param rateHz of a table; NaN to take it from the file
 * @param accFile the accelerometer's own file; null to look for one beside the recording
 * @param zone where the recording was made; null if that is not known
 */
public record ReadOptions(double rateHz, @Nullable Path accFile, @Nullable ZoneId zone) {
  public static final ReadOptions NONE = new ReadOptions(Double.NaN, null);

  public ReadOptions(double rateHz, @Nullable Path accFile) {
    this(rateHz, accFile, null);
  }

  public ReadOptions withRate(double hz) {
    return new ReadOptions(hz, accFile, zone);
  }

  public ReadOptions withAccFile(@Nullable Path file) {
    return new ReadOptions(rateHz, file, zone);
  }

  public ReadOptions withZone(@Nullable ZoneId other) {
    return new ReadOptions(rateHz, accFile, other);
  }

  /**
   * The zone of that name in any letter case, and null for none.
   *
   * @throws SettingException if there is no such zone
   */
  public static @Nullable ZoneId zoneNamed(@Nullable String name) {
    if (name == null) {
      return null;
    }
    try {
      return ZoneId.of(
          ZoneId.getAvailableZoneIds().stream()
              .filter(name::equalsIgnoreCase)
              .findFirst()
              .orElse(name));
    } catch (DateTimeException e) {
      throw SettingException.breaking(
          Setting.TIME_ZONE,
          "must name a zone such as Europe/Berlin or America/New_York, and \"%s\" is none."
              .formatted(Text.excerpt(name)));
    }
  }
}
