package dev.leadwise.datasets.reference;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.wfdb.WfdbHeader;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads the beats from an annotation file in MIT format, such as a {@code .atr}. */
public final class WfdbAnnotations {
  private static final Set<Integer> BEAT_CODES =
      Set.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 25, 30, 34, 35, 38, 41);
  private static final int FLUTTER_STARTS = 32;
  private static final int FLUTTER_ENDS = 33;
  private static final int SKIP = 59;
  private static final int AUX = 63;
  private static final Pattern RESOLUTION =
      Pattern.compile("## time resolution: (" + WfdbHeader.NUMBER + ")");

  private WfdbAnnotations() {}

  /** Times count the header's frames, unless the file states a resolution of its own. */
  public static ReferenceBeats read(Path annotations, Path header) throws IOException {
    double ticksPerSecond = WfdbHeader.read(header, warning -> {}).frameRateHz();
    DoubleStream.Builder beats = DoubleStream.builder();
    List<ReferenceBeats.Span> flutter = new ArrayList<>();
    double flutterStart = Double.NaN;
    long ticks = 0;
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(annotations)))) {
      for (int word = word(in); word != 0; word = word(in)) {
        int code = word >> 10;
        int value = word & 0x3ff;
        if (code == SKIP) {
          ticks += (word(in) << 16) | word(in);
        } else if (code == AUX) {
          Matcher resolution =
              RESOLUTION.matcher(new String(in.readNBytes(value + value % 2), ISO_8859_1));
          if (resolution.lookingAt()) {
            ticksPerSecond = Double.parseDouble(resolution.group(1));
            Limits.checkRate(ticksPerSecond);
          }
        } else if (code < SKIP) {
          ticks += value;
          double seconds = ticks / ticksPerSecond;
          if (BEAT_CODES.contains(code)) {
            beats.add(seconds);
          } else if (code == FLUTTER_STARTS && Double.isNaN(flutterStart)) {
            flutterStart = seconds;
          } else if (code == FLUTTER_ENDS && !Double.isNaN(flutterStart)) {
            flutter.add(new ReferenceBeats.Span(flutterStart, seconds));
            flutterStart = Double.NaN;
          }
        }
      }
    } catch (EOFException e) {
      throw new InputException(
          "%s is cut off, or is no WFDB annotation file.", annotations.getFileName());
    }
    if (!Double.isNaN(flutterStart)) {
      flutter.add(new ReferenceBeats.Span(flutterStart, Double.POSITIVE_INFINITY));
    }
    return new ReferenceBeats(beats.build().sorted().distinct().toArray(), flutter);
  }

  private static int word(DataInputStream in) throws IOException {
    return Character.reverseBytes(in.readChar());
  }
}
