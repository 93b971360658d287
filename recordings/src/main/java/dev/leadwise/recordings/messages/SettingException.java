package dev.leadwise.recordings.messages;

/** A value that its setting cannot have. */
public final class SettingException extends IllegalArgumentException {
  private final Setting setting;
  private final Message message;

  public SettingException(Setting setting, Message message) {
    super(message.toString());
    this.setting = setting;
    this.message = message;
  }

  /** The message is the setting's name, and then the rule, such as "must be g or mg." */
  public static SettingException breaking(Setting setting, String rule) {
    return new SettingException(setting, Message.of("%s %s", setting, rule));
  }

  public Setting setting() {
    return setting;
  }

  public String text(SettingSpelling spelling) {
    return message.text(spelling);
  }
}
