package dev.leadwise.datasets.reference;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A period's start and end as two plain numbers. They mean seconds, but may have been meant as
 * times of day: a spreadsheet turns 0630 into 630.
 */
record ClockNumbers(int start, int end) {
  private static final Pattern HOURS_AND_MINUTES =
      Pattern.compile("([1-9]|1\\d|2[0-3])[0-5][05]|2359|2400");

  /** What a spreadsheet leaves of 0000 to 0055. */
  private static final Pattern AFTER_MIDNIGHT = Pattern.compile("[1-5]?[05]");

  private static final int SIX_HOURS = 600;
  private static final int FOUR_IN_THE_MORNING = 400;

  /** Null unless both could be a time of day, to five minutes. */
  static @Nullable ClockNumbers of(String start, String end) {
    return (HOURS_AND_MINUTES.matcher(start).matches() || AFTER_MIDNIGHT.matcher(start).matches())
            && HOURS_AND_MINUTES.matcher(end).matches()
        ? new ClockNumbers(Integer.parseInt(start), Integer.parseInt(end))
        : null;
  }

  /**
   * Whether both are whole minutes if read as seconds, such as 600 to 1500. A protocol counts that
   * way.
   */
  private boolean areWholeMinutes() {
    return start % 60 == 0 && end % 60 == 0;
  }

  /**
   * Whether they span most of a day as clock times, and are not round as seconds, such as 630 to
   * 2230.
   */
  boolean lookLikeADay() {
    return start >= FOUR_IN_THE_MORNING
        && end - start >= SIX_HOURS
        && !areWholeMinutes()
        && (start % 100 != 0 || end % 100 != 0);
  }
}
