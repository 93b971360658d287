package dev.leadwise.recordings.messages;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An error or a warning for the user. It holds the settings that it names as {@link Setting}s, and
 * becomes text only when a front end gives its {@link SettingSpelling}. Immutable.
 */
public final class Message implements Serializable {
  private final String format;
  private final List<Object> arguments;
  private final @Nullable Message advice;

  private Message(String format, List<Object> arguments, @Nullable Message advice) {
    this.format = format;
    this.arguments = arguments;
    this.advice = advice;
  }

  /** As {@link String#format}, where a {@code %s} may also take a setting or another message. */
  public static Message of(String format, @Nullable Object... arguments) {
    return new Message(format, Arrays.stream(arguments).map(Message::immutable).toList(), null);
  }

  /** Finished text, which names no setting. */
  public static Message plain(String text) {
    return of("%s", text);
  }

  private static Object immutable(@Nullable Object argument) {
    return argument instanceof Number
            || argument instanceof Setting
            || argument instanceof Setting.Example
            || argument instanceof Message
        ? argument
        : String.valueOf(argument);
  }

  /** Ends with that advice on what to do, in place of any earlier advice. */
  public Message withAdvice(String adviceFormat, Object... adviceArguments) {
    return new Message(format, arguments, of(adviceFormat, adviceArguments));
  }

  public Message withoutAdvice() {
    return new Message(format, arguments, null);
  }

  /** The settings that it names, in its advice too. */
  public Set<Setting> settings() {
    Set<Setting> named = EnumSet.noneOf(Setting.class);
    for (Object part : Stream.concat(arguments.stream(), Stream.ofNullable(advice)).toList()) {
      if (part instanceof Setting setting) {
        named.add(setting);
      } else if (part instanceof Setting.Example example) {
        named.add(example.setting());
      } else if (part instanceof Message inner) {
        named.addAll(inner.settings());
      }
    }
    return named;
  }

  public String text(SettingSpelling spelling) {
    String text =
        String.format(
            Locale.ROOT, format, arguments.stream().map(a -> spelled(a, spelling)).toArray());
    return advice == null ? text : text + " " + advice.text(spelling);
  }

  public static List<String> texts(List<Message> messages, SettingSpelling spelling) {
    return messages.stream().map(message -> message.text(spelling)).toList();
  }

  private static Object spelled(Object argument, SettingSpelling spelling) {
    if (argument instanceof Setting setting) {
      return spelling.name(setting);
    }
    if (argument instanceof Setting.Example example) {
      return spelling.withValue(example.setting(), example.value());
    }
    return argument instanceof Message inner ? inner.text(spelling) : argument;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Message that
        && format.equals(that.format)
        && arguments.equals(that.arguments)
        && Objects.equals(advice, that.advice);
  }

  @Override
  public int hashCode() {
    return Objects.hash(format, arguments, advice);
  }

  /** With bare keys, for logs. A user gets {@link #text}. */
  @Override
  public String toString() {
    return text(SettingSpelling.KEYS);
  }
}
