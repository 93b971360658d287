package dev.leadwise.recordings.messages;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Collects warnings in order, as plain text or as messages that name settings. Not thread-safe. */
public final class Warnings {
  private final List<Message> messages = new ArrayList<>();

  public Warnings() {}

  /** Warnings of which none names a setting. */
  public static List<Message> plain(Collection<String> texts) {
    return texts.stream().map(Message::plain).toList();
  }

  public void add(String text) {
    add(Message.plain(text));
  }

  public void add(Message message) {
    messages.add(message);
  }

  public void addAll(List<Message> more) {
    messages.addAll(more);
  }

  /** A copy of those so far. */
  public List<Message> list() {
    return List.copyOf(messages);
  }
}
