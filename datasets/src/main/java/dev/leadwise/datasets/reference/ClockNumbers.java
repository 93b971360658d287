package dev.leadwise.datasets.reference;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A period's two plain numbers, which are seconds by the rules and could be hours and minutes. A
 * spreadsheet turns 0630 into 630.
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

  /** As seconds, 600 to 1500 are whole minutes, which is how a protocol counts. */
  private boolean areWholeMinutes() {
    return start % 60 == 0 && end % 60 == 0;
  }

  /** Such as 630 to 2230: most of a day by the clock, and no round numbers as seconds. */
  boolean lookLikeADay() {
    return start >= FOUR_IN_THE_MORNING
        && end - start >= SIX_HOURS
        && !areWholeMinutes()
        && (start % 100 != 0 || end % 100 != 0);
  }
}
