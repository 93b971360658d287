package dev.leadwise.app.python;

import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.messages.SettingSpelling;

/** Spells settings as the arguments of the Python package. */
final class PythonSpelling implements SettingSpelling {
  static final SettingSpelling ARGUMENTS = new PythonSpelling();

  private static final String RATE = "rate_hz";

  private PythonSpelling() {}

  @Override
  public String name(Setting setting) {
    return setting == Setting.RATE ? RATE : setting.key().replace('-', '_');
  }

  @Override
  public String withValue(Setting setting, String value) {
    return "%s=\"%s\"".formatted(name(setting), value);
  }

  static String flagOf(String argument) {
    return "--" + (argument.equals(RATE) ? Setting.RATE.key() : argument.replace('_', '-'));
  }
}
