package dev.leadwise.recordings.wfdb;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A signal line of a header.
 *
 * @param format 0 for a signal that has no samples
 * @param skewFrames how much later than the others its first sample is stored
 * @param gain counts in one unit
 */
record WfdbSignal(
    String file,
    int format,
    int samplesPerFrame,
    int skewFrames,
    long offsetBytes,
    double gain,
    double baseline,
    String unit,
    int initial,
    String label) {
  private static final double DEFAULT_GAIN = 200;
  private static final Pattern FORMAT =
      Pattern.compile("(\\d{1,3})(?:x(\\d{1,5}))?(?::(\\d{1,6}))?(?:\\+(\\d{1,15}))?");
  private static final Pattern GAIN =
      Pattern.compile("([+-]?" + WfdbHeader.NUMBER + ")(?:\\(([+-]?\\d{1,12})\\))?(?:/(.*))?");

  static WfdbSignal parse(String line) throws InputException {
    String[] field = line.split("\\s+", 9);
    Matcher format = FORMAT.matcher(field.length > 1 ? field[1] : "");
    Matcher gain = GAIN.matcher(field.length > 2 ? field[2] : "0");
    if (!format.matches() || !gain.matches()) {
      throw damaged(line);
    }
    try {
      int zero = field.length > 4 ? Integer.parseInt(field[4]) : 0;
      double counts = Double.parseDouble(gain.group(1));
      return new WfdbSignal(
          field[0],
          Integer.parseInt(format.group(1)),
          format.group(2) == null ? 1 : Math.max(1, Integer.parseInt(format.group(2))),
          format.group(3) == null ? 0 : Integer.parseInt(format.group(3)),
          format.group(4) == null ? 0 : Long.parseLong(format.group(4)),
          counts == 0 ? DEFAULT_GAIN : counts,
          gain.group(2) == null ? zero : Long.parseLong(gain.group(2)),
          Text.printable(Objects.requireNonNullElse(gain.group(3), "mV")),
          field.length > 5 ? Integer.parseInt(field[5]) : zero,
          field.length > 8 ? Text.printable(field[8]) : "");
    } catch (NumberFormatException e) {
      throw damaged(line);
    }
  }

  private static InputException damaged(String line) {
    return new InputException(
        "The header is damaged: \"%s\" is no signal line.", Text.excerpt(line));
  }
}
