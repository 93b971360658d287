package dev.leadwise.flags;

import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.SettingSpelling;
import dev.leadwise.recordings.recording.InputException;
import java.io.IOException;
import java.util.List;

/** Spells the settings in a message as flags. */
public final class Flags {
  public static final SettingSpelling SPELLING = setting -> "--" + setting.key();

  private Flags() {}

  /** One line for any failure to read or write. */
  public static String describe(IOException e) {
    return InputException.describe(e, SPELLING);
  }

  public static List<String> texts(List<Message> messages) {
    return Message.texts(messages, SPELLING);
  }
}
