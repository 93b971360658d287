package dev.leadwise.recordings.messages;

/** How the users of one front end write a setting: as a flag, a parameter or a method. */
@FunctionalInterface
public interface SettingSpelling {
  /** Each setting's bare key, such as {@code acc-unit}. */
  SettingSpelling KEYS = Setting::key;

  String name(Setting setting);

  /** The setting as it is written with a value. */
  default String withValue(Setting setting, String value) {
    return name(setting) + " " + value;
  }
}
