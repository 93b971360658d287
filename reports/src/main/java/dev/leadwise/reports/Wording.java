package dev.leadwise.reports;

import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.internal.pipeline.OutputChoice;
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
  public static final List<String> PURPOSE_HEADINGS =
      OutputChoice.PURPOSES.stream().map(purpose -> "For " + purpose.text()).toList();

  static final String SELECTION = "The selection";

  private static final int MOST_LISTED = 10;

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

  /** A percentage that is never rounded to 0% or 100%. */
  public static String share(long part, long whole) {
    if (whole == 0) {
      return "-";
    }
    double percent = 100.0 * part / whole;
    return Text.number(
            part == 0 || part == whole ? percent : Math.max(0.1, Math.min(99.9, percent)), 1)
        + "%";
  }

  /** The first ten, and how many more there are. */
  public static String some(List<String> items) {
    return String.join(", ", items.subList(0, Math.min(MOST_LISTED, items.size())))
        + (items.size() > MOST_LISTED ? " and " + (items.size() - MOST_LISTED) + " more" : "");
  }

  /** The counts from the highest down, without those that are 0. */
  public static Stream<Map.Entry<String, Long>> commonestFirst(Map<String, Long> counts) {
    return counts.entrySet().stream()
        .filter(e -> e.getValue() > 0)
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed());
  }

  /** A dash where the model does not grade that purpose. */
  public static String shareFor(Grade purpose, Coverage coverage) {
    Long usable = coverage.usableFor(purpose);
    return usable == null ? "-" : share(usable, coverage.segments());
  }

  static Map<String, String> amount(long segments, Coverage of) {
    return Map.of("share", share(segments, of.segments()), "time", segments(segments));
  }

  public static String segments(long count) {
    return duration((double) count * Window.SEGMENT_SECONDS);
  }

  /** On the recording's clock where it has one, and otherwise from its start. */
  public static String moment(@Nullable String startTime, double seconds) {
    if (startTime == null) {
      long whole = (long) seconds;
      return String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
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

  /** The date of a moment, or the number of its day where the recording has no date. */
  static String day(@Nullable String startTime, double seconds, int daysBefore) {
    return startTime == null
            || LocalDateTime.parse(startTime).toLocalDate().equals(Recording.UNKNOWN_DATE)
        ? "Day " + (daysBefore + 1)
        : LocalDateTime.parse(startTime)
            .plusSeconds((long) seconds)
            .format(DateTimeFormatter.ofPattern("EEE yyyy-MM-dd", Locale.ENGLISH));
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
    OutputChoice output = used.output();
    Double gate = used.accThresholdG2();
    String moving =
        used.thresholdInMotion() < 1
            ? "at least " + Text.number(used.thresholdInMotion(), 4)
            : "rejected";
    return "p_clean at least "
        + Text.number(used.threshold(), 4)
        + (gate == null
            ? ", no motion gate"
            : ", and " + moving + " with motion over " + Text.number(gate, 6) + " g²")
        + (output.purpose() == Grade.BEATS ? "" : ", purpose " + output.purpose().text())
        + (output.recordedOnly() ? ", recorded leads only" : "")
        + (output.wideBand() ? ", wide band" : "")
        + (output.trustedBeats() ? ", all trusted beats listed" : "");
  }

  /** What a reason means in general. {@code explanation.js} explains a single segment. */
  static String meaning(String reason) {
    return switch (reason) {
      case "missing" -> "Samples are missing.";
      case "flat" -> "The signal holds one value, as with an electrode off or a restart.";
      case "clipped" -> "The signal rests at the end of the device's range.";
      case "motion" -> "The wearer moved, and no channel was good enough to be trusted meanwhile.";
      case "artifact" -> "No channel was good enough for the purpose.";
      case "no_beats" -> "Under two beats were found, and noise does not explain it.";
      default -> "The recording ends within the segment.";
    };
  }

  static String purpose(Grade purpose) {
    return switch (purpose) {
      case NONE -> "Nothing can be trusted.";
      case RATE -> "The heart rate can be trusted within 10%.";
      case BEATS -> "Every beat can be trusted.";
      case WAVEFORM -> "The P and T waves can be read too.";
    };
  }

  /** What to do about a cause, as files spell it. */
  static String advice(String cause) {
    return switch (Cause.named(cause).orElseThrow()) {
      case RHYTHM -> "Look at the waveform, and do not discard it as noise.";
      case MUSCLE -> "Move the electrodes off large muscles, or record with the limb at rest.";
      case ELECTRODE ->
          "Improve the contact: clean or moisten the skin, tighten the strap, and fix the cables.";
      case MAINS ->
          "Check the reference electrode, unplug the charger, and keep away from power cords.";
    };
  }
}
