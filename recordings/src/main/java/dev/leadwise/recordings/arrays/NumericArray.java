package dev.leadwise.recordings.arrays;

import dev.leadwise.recordings.roles.ChannelLabels;
import dev.leadwise.recordings.roles.Role;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/**
 * An array that holds one or more channels.
 *
 * @param name with a dot after each struct that it lies in
 * @param labels one for each channel; empty text where the array itself gives none
 * @param samples gives them anew at each call
 */
public record NumericArray(
    String name, long length, List<String> labels, Supplier<ArraySamples> samples) {
  public static NumericArray unlabelled(
      String name, long length, int channels, Supplier<ArraySamples> samples) {
    return new NumericArray(name, length, Collections.nCopies(channels, ""), samples);
  }

  /**
   * The name that a user knows it by: {@code ecg} for {@code ecg.data}, and {@code acc_x} for
   * {@code acc.x}.
   */
  String shortName() {
    List<String> path = List.of(name.split("\\.", -1));
    String field = path.get(path.size() - 1);
    String struct = path.size() > 1 ? path.get(path.size() - 2) : "";
    if (!ChannelLabels.namesSignal(struct)
        || ChannelLabels.namesSignal(field)
        || ChannelLabels.namesTime(field)) {
      return field;
    }
    return field.matches("(?i)data|sig(nals?)?|val(ues?)?|samples") ? struct : struct + "_" + field;
  }

  Role role() {
    return ChannelLabels.roleOf(shortName());
  }
}
