package dev.leadwise.recordings.tracks;

import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.roles.ChannelLabels;
import dev.leadwise.recordings.roles.Role;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The channels of one file, which share a rate.
 *
 * @param scales for each channel, from a stored number to its value in the channel's unit
 */
public record Track(List<Channel> channels, List<DoubleUnaryOperator> scales, Frames frames) {
  /** With {@code gain * (number - zero)} as the scale of every channel. */
  public static Track scaled(List<Channel> channels, double gain, double zero, Frames frames) {
    DoubleUnaryOperator scale = number -> gain * (number - zero);
    return new Track(channels, Collections.nCopies(channels.size(), scale), frames);
  }

  double rateHz() {
    return channels.get(0).rateHz();
  }

  boolean hasEcg() {
    return channels.stream().anyMatch(c -> ChannelLabels.roleOf(c.typeOrLabel()) == Role.ECG);
  }

  double seconds() {
    return (double) frames.length() / rateHz();
  }
}
