package dev.leadwise.recordings.table;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.recordings.text.NumberRow;
import dev.leadwise.recordings.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A column, and what its first rows show it to be.
 *
 * @param rowsPerValue more than 1 for a slower channel, which leaves most of its cells empty
 */
record Column(
    int index,
    ColumnHeading heading,
    TableHeader.Kind kind,
    Numbers numbers,
    Use use,
    int rowsPerValue) {
  enum Use {
    SIGNAL,
    TIME,
    /** Counts the rows, and may wrap around. */
    COUNTER,
    NONE
  }

  static Column of(TableHeader header, int index) {
    ColumnHeading heading = header.preamble().headings().get(index);
    Numbers numbers = header.isBinary() ? Numbers.POINT : Numbers.of(header.column(index));
    double[] values =
        header.rows().stream().mapToDouble(row -> value(row, index, numbers)).toArray();
    int[] filled =
        IntStream.range(0, values.length).filter(r -> !Double.isNaN(values[r])).toArray();
    double[] steps =
        IntStream.range(1, filled.length)
            .mapToDouble(i -> values[filled[i]] - values[filled[i - 1]])
            .toArray();
    double spacing =
        Samples.median(
            IntStream.range(1, filled.length)
                .mapToDouble(i -> filled[i] - filled[i - 1])
                .toArray());
    TableHeader.Kind kind = header.kinds().get(index);
    Use use =
        switch (kind) {
          case TIME -> Use.TIME;
          case NUMBER ->
              heading.equals(ColumnHeading.UNUSED) ? Use.NONE : useOfNumbers(heading, steps);
          case EMPTY -> heading.namesSignal() ? Use.SIGNAL : Use.NONE;
          default -> Use.NONE;
        };
    return new Column(index, heading, kind, numbers, use, spacing >= 2 ? (int) spacing : 1);
  }

  private static Use useOfNumbers(ColumnHeading heading, double[] steps) {
    long rises = Arrays.stream(steps).filter(step -> step > 0).count();
    long falls = Arrays.stream(steps).filter(step -> step < 0).count();
    long ones = Arrays.stream(steps).filter(step -> step == 1).count();
    if (heading.namesTime()) {
      return Use.TIME;
    }
    if (heading.measuresSignal()) {
      return Use.SIGNAL;
    }
    if (steps.length >= 10 && ones > 0.7 * steps.length) {
      return Use.COUNTER;
    }
    // A column that rises this steadily is a time or a counter, and no body signal.
    boolean rising = rises >= 20 && 10 * falls < rises && !heading.namesSignal();
    return rising ? Use.TIME : Use.SIGNAL;
  }

  String label() {
    return heading.label().isEmpty() ? "column" + (index + 1) : heading.label();
  }

  /** NaN if the cell is no number. */
  double value(List<String> row) {
    return value(row, index, numbers);
  }

  private static double value(List<String> row, int index, Numbers numbers) {
    if (row instanceof NumberRow binary) {
      return binary.number(index);
    }
    return index < row.size() ? numbers.parse(row.get(index)) : Double.NaN;
  }

  boolean isBlank(List<String> row) {
    return row instanceof NumberRow ? Double.isNaN(value(row)) : Numbers.isBlank(cell(row));
  }

  boolean isSameIn(List<String> row, List<String> other) {
    return row instanceof NumberRow
        ? Double.compare(value(row), value(other)) == 0
        : cell(row).equals(cell(other));
  }

  String cell(List<String> row) {
    return index < row.size() ? row.get(index) : "";
  }
}
