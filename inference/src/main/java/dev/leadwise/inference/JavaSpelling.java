package dev.leadwise.inference;

import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.messages.SettingSpelling;
import dev.leadwise.recordings.recording.InputException;
import java.io.IOException;
import java.util.List;

/** Spells the settings in a message as the methods of {@link Analyzer}. */
final class JavaSpelling implements SettingSpelling {
  static final JavaSpelling METHODS = new JavaSpelling();

  /** For a value that a {@code with} method refuses: the method is known, so name its argument. */
  static final SettingSpelling ARGUMENTS =
      setting ->
          switch (setting) {
            case ACC_UNIT -> "unit";
            case ACC -> "withAcc";
            default -> setting.key();
          };

  private JavaSpelling() {}

  static List<String> texts(List<Message> messages) {
    return Message.texts(messages, METHODS);
  }

  /** For input that the caller passed as arrays, and not as a file. */
  static IllegalArgumentException badArgument(IOException e) {
    return new IllegalArgumentException(InputException.describe(e, METHODS), e);
  }

  @Override
  public String name(Setting setting) {
    return switch (setting) {
      case ECG -> "Analyzer.withEcg";
      case EMG -> "Analyzer.withEmg";
      case ACC -> "Analyzer.withAcc";
      case ACC_UNIT -> "Analyzer.withAccUnit";
      case RATE -> "Analyzer.withTableRate";
      case TIME_ZONE -> "Analyzer.withTimeZone";
      case PURPOSE -> "Analyzer.withPurpose";
      case SELECT -> "Analyzer.withSelect";
      case BAND -> "Analyzer.withBand";
      case BEATS -> "Analyzer.withBeats";
      // Only modules above the library name the others.
      default -> setting.key();
    };
  }

  @Override
  public String withValue(Setting setting, String value) {
    String call = setting == Setting.TIME_ZONE ? "%s(ZoneId.of(\"%s\"))" : "%s(\"%s\")";
    return call.formatted(name(setting), value);
  }
}
