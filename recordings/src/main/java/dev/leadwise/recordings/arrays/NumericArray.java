package dev.leadwise.recordings.arrays;

import dev.leadwise.recordings.roles.ChannelLabels;
import dev.leadwise.recordings.roles.Role;
import dev.leadwise.recordings.text.RowSource;
import java.util.Collections;
import java.util.List;

/**
 * An array that holds one or more channels.
 *
 * @param name with a dot after each struct that it lies in
 * @param labels one for each channel; empty text where the array itself gives none
 * @param samples a row for each sample, with a cell for each channel
 */
public record NumericArray(String name, long length, List<String> labels, RowSource samples) {
  public static NumericArray unlabelled(String name, long length, int channels, RowSource samples) {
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
