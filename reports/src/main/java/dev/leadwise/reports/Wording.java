package dev.leadwise.reports;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.coverage.Coverage;
import dev.leadwise.reports.results.Summary;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How durations, shares and reasons read to a person. */
public final class Wording {
  private Wording() {}

  /** Such as "40 s", "12 min 30 s" or "26 h 5 min". */
  public static String duration(double seconds) {
    long whole = Math.round(seconds);
    if (whole < 60) {
      return Text.number(seconds, 1) + " s";
    }
    return whole < 3600 ? pair(whole, "min", "s") : pair(Math.round(seconds / 60), "h", "min");
  }

  private static String pair(long count, String large, String small) {
    return count / 60 + " " + large + (count % 60 == 0 ? "" : " " + count % 60 + " " + small);
  }

  /** Never 0% or 100% unless it is exactly that. */
  public static String share(long part, long whole) {
    if (whole == 0) {
      return "-";
    }
    double percent = 100.0 * part / whole;
    return Text.number(
            part == 0 || part == whole ? percent : Math.max(0.1, Math.min(99.9, percent)), 1)
        + "%";
  }

  /** Without those that never occur. */
  public static Stream<Map.Entry<String, Long>> commonestFirst(Map<String, Long> counts) {
    return counts.entrySet().stream()
        .filter(e -> e.getValue() > 0)
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed());
  }

  /** The rows of {@code reasons.html}. */
  static List<?> reasons(Coverage coverage) {
    return commonestFirst(coverage.reasons())
        .map(
            e ->
                Map.of(
                    "reason",
                    e.getKey(),
                    "meaning",
                    meaning(e.getKey()),
                    "amount",
                    amount(e.getValue(), coverage)))
        .toList();
  }

  static Map<String, String> amount(long segments, Coverage of) {
    return Map.of("share", share(segments, of.segments()), "time", segments(segments));
  }

  static String segments(long count) {
    return duration((double) count * Window.SEGMENT_SECONDS);
  }

  /** On the recording's clock where it has one, and otherwise from its start. */
  public static String moment(@Nullable String startTime, double seconds) {
    if (startTime == null) {
      return duration(seconds);
    }
    LocalDateTime start = LocalDateTime.parse(startTime);
    String pattern =
        start.toLocalDate().equals(Recording.UNKNOWN_DATE)
            ? "'day' d, HH:mm:ss"
            : "yyyy-MM-dd HH:mm:ss";
    return start
        .plusSeconds((long) seconds)
        .format(DateTimeFormatter.ofPattern(pattern, Locale.ROOT));
  }

  /** The median, and the interquartile range in brackets. */
  static String spread(DoubleStream values, int decimals, String unit) {
    double[] x = values.filter(Double::isFinite).toArray();
    return x.length == 0
        ? "-"
        : Text.number(Samples.median(x), decimals)
            + unit
            + " ("
            + Text.number(Samples.quantile(x, 0.75) - Samples.quantile(x, 0.25), decimals)
            + ")";
  }

  /** "lf_ms2" becomes "LF (ms²)". */
  static String measure(String column) {
    int cut = column.indexOf('_');
    return column.substring(0, cut).toUpperCase(Locale.ROOT)
        + " ("
        + column.substring(cut + 1).replace('2', '²')
        + ")";
  }

  static String settings(Summary.Used used) {
    Double gate = used.accThresholdG2();
    String moving =
        used.thresholdInMotion() < 1
            ? "at least " + Text.number(used.thresholdInMotion(), 4)
            : "rejected";
    return "p_clean at least "
        + Text.number(used.threshold(), 4)
        + (gate == null
            ? ", no motion gate"
            : ", and " + moving + " with motion over " + Text.number(gate, 6) + " g²");
  }

  static String meaning(String reason) {
    return switch (reason) {
      case "" -> "";
      case "missing" -> "No samples were recorded.";
      case "flat" -> "The signal holds one value, as with an electrode off or a restart.";
      case "clipped" -> "The signal rests at the end of the device's range.";
      case "motion" -> "The accelerometer shows too much movement to trust the signal.";
      case "artifact" -> "Noise hides the beats on every channel.";
      case "no_beats" ->
          "The signal is quiet, but has under two beats. Look at it: it may be a pause.";
      default -> "The recording ends within the segment.";
    };
  }
}
