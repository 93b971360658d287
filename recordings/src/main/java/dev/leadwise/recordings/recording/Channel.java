package dev.leadwise.recordings.recording;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * One signal of a recording.
 *
 * @param label as the file has it, and unique within the recording
 * @param unit as the file has it; empty if it has none
 * @param signalType what the file says that the signal is, apart from its label, such as "ECG" for
 *     a channel called "chest"; empty if it says nothing. It decides the role in place of the
 *     label.
 */
public record Channel(String label, String unit, double rateHz, @JsonIgnore String signalType) {
  public Channel(String label, String unit, double rateHz) {
    this(label, unit, rateHz, "");
  }

  /** The text that the role is read from. */
  public String typeOrLabel() {
    return signalType.isEmpty() ? label : signalType;
  }

  /**
   * Checks channels that a program declares: they must be within the limits, and have distinct
   * labels.
   */
  public static List<Channel> checked(List<Channel> channels) throws InputException {
    Limits.checkChannels(channels.size());
    Set<String> labels = new HashSet<>();
    for (Channel channel : channels) {
      Limits.checkRate(channel.rateHz);
      if (channel.label.isBlank()
          || channel.label.length() > Limits.LABEL_CHARACTERS
          || !labels.add(channel.label)) {
        throw new InputException(
            "Each channel needs a label of its own, of 1 to %d characters, and \"%s\" is none.",
            Limits.LABEL_CHARACTERS, Text.excerpt(channel.label));
      }
    }
    return List.copyOf(channels);
  }

  /** The channels with a name for each empty label, and a number for each repeat of one. */
  public static List<Channel> withUniqueLabels(List<Channel> channels, Consumer<String> warn) {
    Set<String> given = channels.stream().map(Channel::label).collect(Collectors.toSet());
    Set<String> taken = new HashSet<>();
    List<Channel> unique = new ArrayList<>();
    for (Channel channel : channels) {
      String base = channel.label.isEmpty() ? "signal" + (unique.size() + 1) : channel.label;
      String label = base;
      for (int n = 2;
          taken.contains(label) || (!label.equals(channel.label) && given.contains(label));
          n++) {
        label = base + "-" + n;
      }
      if (!label.equals(base)) {
        warn.accept(
            "The label \"%s\" is repeated, so the repeat is called \"%s\".".formatted(base, label));
      }
      taken.add(label);
      unique.add(new Channel(label, channel.unit, channel.rateHz, channel.signalType));
    }
    return List.copyOf(unique);
  }
}
