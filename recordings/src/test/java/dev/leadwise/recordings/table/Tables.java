package dev.leadwise.recordings.table;

import java.util.Formatter;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A known signal, and tables of it. */
final class Tables {
  private Tables() {}

  /** A beat of 7 Hz each second, whole numbers so that every spelling is exact. */
  static double signal(double seconds) {
    return Math.rint(
            900 * Math.sin(2 * Math.PI * 7 * seconds) * Math.pow(Math.sin(Math.PI * seconds), 4)
                + 3 * seconds)
        + 0.5;
  }

  static double[] samples(int count, double rateHz) {
    return IntStream.range(0, count).mapToDouble(i -> signal(i / rateHz)).toArray();
  }

  static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  static String format(String pattern, Object... values) {
    return new Formatter(Locale.ROOT).format(pattern, values).toString();
  }
}
