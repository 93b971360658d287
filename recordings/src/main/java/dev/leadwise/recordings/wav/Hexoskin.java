package dev.leadwise.recordings.wav;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The folder that Hexoskin exports, with a WAV file for each channel. Its first lead stands for the
 * whole. The scales are those of the maker's own conversion script.
 */
public final class Hexoskin {
  private static final String FIRST_LEAD = "ECG_I.wav";
  private static final List<String> OTHER_CHANNELS =
      List.of(
          "ECG_II.wav",
          "ECG_III.wav",
          "acceleration_X.wav",
          "acceleration_Y.wav",
          "acceleration_Z.wav");
  private static final double MILLIVOLTS = 0.0064;
  private static final double ECG_ZERO = 1360;

  /** It is the difference of the other two, in which their zeros cancel. */
  private static final String DERIVED_LEAD = "ECG_III";

  private static final double GRAVITIES = 1 / 256.0;
  private static final Pattern EXPORTED =
      Pattern.compile(
          "(?i).*\\.wav|((RR|NN)_interval|statistics|steps?|inspiration|expiration|sleep_|annotation|device_position|temperature|energy|PTT|QRS|HRV)\\w*\\.csv");

  private Hexoskin() {}

  public static boolean isFirstLead(Path path) {
    return FIRST_LEAD.equals(String.valueOf(path.getFileName()));
  }

  static boolean isExport(Path path) {
    return partsOf(path).findAny().isPresent();
  }

  /** The names of the other files that are read with this one. */
  public static Stream<String> partsOf(Path path) {
    return OTHER_CHANNELS.stream()
        .filter(name -> isFirstLead(path) && Files.isRegularFile(path.resolveSibling(name)));
  }

  /** Whether the file lies in an export and came with it, without being its first lead. */
  public static boolean isSideFile(Path path) {
    return EXPORTED.matcher(String.valueOf(path.getFileName())).matches()
        && !isFirstLead(path)
        && Files.isRegularFile(path.resolveSibling(FIRST_LEAD))
        && isExport(path.resolveSibling(FIRST_LEAD));
  }

  static List<WavRecording.Track> tracks(Path firstLead) {
    return Stream.concat(Stream.of(FIRST_LEAD), partsOf(firstLead))
        .map(
            name -> {
              Path path = firstLead.resolveSibling(name);
              String label = name.replace(".wav", "");
              return name.startsWith("ECG")
                  ? new WavRecording.Track(
                      path, label, "mV", MILLIVOLTS, label.equals(DERIVED_LEAD) ? 0 : ECG_ZERO)
                  : new WavRecording.Track(path, label, "g", GRAVITIES, 0);
            })
        .toList();
  }
}
