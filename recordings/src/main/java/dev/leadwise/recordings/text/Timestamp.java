package dev.leadwise.recordings.text;

import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.recording.Text;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A time of day, perhaps with a date.
 *
 * @param date the text beside the time; empty if there is none
 * @param seconds since midnight, or since the start where it counts elapsed time
 * @param offsetSeconds of its zone from UTC; null if it states none
 * @param wrapSeconds where a clock without a date starts again: a day, or an hour for mm:ss
 */
public record Timestamp(
    String date, double seconds, @Nullable Integer offsetSeconds, int wrapSeconds) {
  public static final int DAY_SECONDS = 86_400;

  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?<![\\d:])(\\d{1,4}):(\\d\\d?)(?::(\\d\\d?))?(?:([.,:])(\\d{1,12}))?(?!\\d)\\h*(?:([ap])\\.?m\\.?)?\\h*(?:(Z|UTC|GMT)?(?:([+-])(\\d\\d):?(\\d\\d)?)?)");
  private static final Pattern AROUND = Pattern.compile("^[\\[\\h,]+|(?<=\\d)[T_]$|[\\]\\h,]+$");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/.]?(\\d\\d?)[-/.]?(\\d\\d?)");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d\\d|\\d{4})");
  private static final Pattern NAMED_MONTH =
      Pattern.compile(
          "(?:\\p{L}+,? )??(?:(\\d\\d?)(?:st|nd|rd|th)?[-. ]+(\\p{L}{3,})|(\\p{L}{3,})\\.?"
              + " (\\d\\d?)(?:st|nd|rd|th)?)[-., ]+(\\d\\d|\\d{4})");
  private static final Pattern DAYS = Pattern.compile("(\\d{1,4}) days?");
  private static final List<String> MONTHS =
      List.of(
          "jan|ene|gen",
          "fe[bv]",
          "ma[re]|mrz",
          "a[pvb]r",
          "ma[yig]",
          "jun|juin|giu",
          "jul|juil|lug",
          "a[ugo][gou]",
          "se[pt]",
          "o[ckt]t",
          "nov",
          "d[ei][cz]");

  /** Null if the cell is no timestamp. */
  public static @Nullable Timestamp parse(String cell) {
    Matcher time = TIME.matcher(cell);
    if (cell.length() > 64 || !time.find()) {
      return null;
    }
    String date =
        AROUND.matcher(cell.substring(0, time.start()) + cell.substring(time.end())).replaceAll("");
    String digits = time.group(5);
    // After a colon, the fraction is a count of milliseconds.
    double fraction =
        digits == null
            ? 0
            : Double.parseDouble(digits)
                / Math.pow(
                    10, time.group(4).equals(":") ? Math.max(3, digits.length()) : digits.length());
    int first = Integer.parseInt(time.group(1));
    int second = Integer.parseInt(time.group(2));
    int third = time.group(3) == null ? 0 : Integer.parseInt(time.group(3));
    if (second > 59 || third > 60) {
      return null;
    }
    if (time.group(3) == null && date.isEmpty()) {
      return new Timestamp("", 60 * first + second + fraction, null, 3600);
    }
    int hours =
        time.group(6) == null ? first : first % 12 + (time.group(6).equalsIgnoreCase("p") ? 12 : 0);
    int offset =
        time.group(8) == null
            ? 0
            : Integer.parseInt(time.group(8) + "1")
                * (3600 * Integer.parseInt(time.group(9))
                    + 60 * Integer.parseInt(Objects.requireNonNullElse(time.group(10), "0")));
    boolean zoned = time.group(8) != null || time.group(7) != null;
    return new Timestamp(
        date, 3600 * hours + 60 * second + third + fraction, zoned ? offset : null, DAY_SECONDS);
  }

  /** Whether the cell is a time, with a date that can be read or with none. */
  public static boolean isTime(String cell) {
    Timestamp time = parse(cell);
    return time != null && (time.date.isEmpty() || !dates(time.date).isEmpty());
  }

  /**
   * The dates that a text can mean: none, one, or two for 01/02/2024, with the day first and the
   * month first.
   */
  public static List<LocalDate> dates(String text) {
    if (text.length() > 40) {
      return List.of();
    }
    Matcher m = YEAR_FIRST.matcher(text);
    if (m.matches()) {
      return date(m.group(1), m.group(2), m.group(3));
    }
    m = YEAR_LAST.matcher(text);
    if (m.matches()) {
      List<LocalDate> monthFirst =
          m.group(2).equals(".") ? List.of() : date(m.group(4), m.group(1), m.group(3));
      return Stream.concat(date(m.group(4), m.group(3), m.group(1)).stream(), monthFirst.stream())
          .distinct()
          .toList();
    }
    m = NAMED_MONTH.matcher(Text.folded(text));
    if (m.matches()) {
      String name = Objects.requireNonNullElse(m.group(2), m.group(3));
      int month =
          1
              + IntStream.range(0, 12)
                  .filter(n -> name.matches("(" + MONTHS.get(n) + ").*"))
                  .findFirst()
                  .orElse(12);
      return date(
          m.group(5), Integer.toString(month), Objects.requireNonNullElse(m.group(1), m.group(4)));
    }
    m = DAYS.matcher(text);
    return m.matches() ? List.of(LocalDate.ofEpochDay(Long.parseLong(m.group(1)))) : List.of();
  }

  private static List<LocalDate> date(String year, String month, String day) {
    try {
      return List.of(
          LocalDate.of(
              Integer.parseInt(year) + (year.length() == 2 ? 2000 : 0),
              Integer.parseInt(month),
              Integer.parseInt(day)));
    } catch (DateTimeException e) {
      return List.of();
    }
  }

  /** To the microsecond, from the days that a spreadsheet counts since 1900. */
  public static LocalDateTime ofSpreadsheetDays(double days) {
    return LocalDate.of(1899, 12, 30)
        .plusDays((long) days)
        .atStartOfDay()
        .plus(Math.round(days % 1 * DAY_SECONDS * 1e6), ChronoUnit.MICROS);
  }

  /** Like {@link #moment}, but on the clock of the zone if both it and the offset are known. */
  public @Nullable LocalDateTime momentIn(@Nullable ZoneId zone) {
    LocalDateTime moment = moment();
    return moment == null || offsetSeconds == null || zone == null || date.isEmpty()
        ? moment
        : LocalDateTime.ofInstant(
            moment.toInstant(ZoneOffset.UTC).minusSeconds(offsetSeconds), zone);
  }

  /** The moment on its own clock; null if it counts elapsed time, or its date is in doubt. */
  public @Nullable LocalDateTime moment() {
    boolean elapsed =
        date.isEmpty()
            ? seconds < 1 || seconds >= DAY_SECONDS || wrapSeconds < DAY_SECONDS
            : DAYS.matcher(date).matches();
    List<LocalDate> dates = date.isEmpty() ? List.of(Recording.UNKNOWN_DATE) : dates(date);
    return elapsed || dates.size() != 1
        ? null
        : dates.get(0).atStartOfDay().plus(Math.round(seconds * 1e6), ChronoUnit.MICROS);
  }
}
