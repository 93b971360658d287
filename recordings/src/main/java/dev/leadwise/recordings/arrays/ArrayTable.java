package dev.leadwise.recordings.arrays;

import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.Warnings;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.roles.ChannelLabels;
import dev.leadwise.recordings.roles.Role;
import dev.leadwise.recordings.roles.Units;
import dev.leadwise.recordings.text.NumberRow;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.Rows;
import dev.leadwise.recordings.text.StatedHeader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Arrays of one length and rate, side by side as a table of {@link NumberRow}s. */
record ArrayTable(
    List<NumericArray> arrays,
    @Override StatedHeader header,
    @Override String whyNoRate,
    @Override List<Message> warnings,
    @Override @Nullable RowSource accelerometer)
    implements ArraySource {
  /** An array that is this much shorter than the ECG is taken for settings or results. */
  private static final int MOST_RATIO = 100;

  /** The table of the array that is named as an ECG, or else of the longest. */
  static ArrayTable of(Variables variables, List<NumericArray> all, List<String> notes)
      throws InputException {
    long longest = all.stream().mapToLong(NumericArray::length).max().orElseThrow();
    NumericArray main =
        Collections.max(
            all,
            Comparator.<NumericArray, Boolean>comparing(a -> a.length() > longest / MOST_RATIO)
                .thenComparing(a -> a.role() == Role.ECG)
                .thenComparing(a -> a.role() != Role.ACC)
                .thenComparing(NumericArray::length)
                .thenComparing(a -> ChannelLabels.mayBeEcg(a.shortName())));
    List<NumericArray> rest = new ArrayList<>(all);
    List<NumericArray> beside = takeBeside(main, rest, variables);
    NumericArray axes =
        rest.stream()
            .filter(a -> a.role() == Role.ACC && hasOwnTime(a, rest, variables))
            .findFirst()
            .orElse(null);
    RowSource motion =
        axes == null
            ? null
            : of(variables, axes, takeBeside(axes, rest, variables), List.of(), null);
    List<String> warnings = new ArrayList<>(notes);
    rest.stream()
        .filter(a -> a.length() > main.length() / MOST_RATIO)
        .map(
            a ->
                "%s is left out: it differs in length or rate from %s.%s"
                    .formatted(
                        Text.excerpt(a.name()),
                        Text.excerpt(main.name()),
                        a.role() == Role.ACC
                            ? " An accelerometer needs a rate of its own, in a variable such as fs_acc."
                            : ""))
        .forEach(warnings::add);
    return of(variables, main, beside, warnings, motion);
  }

  private static boolean hasOwnTime(
      NumericArray array, List<NumericArray> others, Variables variables) {
    Variables.Rate rate = variables.rateOf(array);
    return (rate.own() && !Double.isNaN(rate.hz()))
        || others.stream()
            .anyMatch(a -> a.length() == array.length() && ChannelLabels.namesTime(a.shortName()));
  }

  private static List<NumericArray> takeBeside(
      NumericArray main, List<NumericArray> from, Variables variables) {
    double rateHz = variables.rateOf(main).hz();
    List<NumericArray> taken =
        from.stream()
            .filter(a -> a.length() == main.length())
            .filter(
                a -> {
                  Variables.Rate rate = variables.rateOf(a);
                  return !rate.own() || !(Math.abs(rate.hz() - rateHz) > 0);
                })
            .toList();
    from.removeAll(taken);
    return taken;
  }

  private static ArrayTable of(
      Variables variables,
      NumericArray main,
      List<NumericArray> arrays,
      List<String> warnings,
      @Nullable RowSource motion)
      throws InputException {
    Limits.checkChannels(arrays.stream().mapToLong(a -> a.labels().size()).sum());
    Variables.Rate rate = variables.rateOf(main);
    boolean hasRate = rate.hz() > 0 && Double.isFinite(rate.hz());
    if (hasRate) {
      Limits.checkRate(rate.hz());
    }
    StatedHeader header =
        new StatedHeader(
            arrays.stream()
                .flatMap(a -> headings(a, variables))
                .map(h -> new StatedHeader.Column(h, "", ""))
                .toList(),
            hasRate ? Text.decimal(rate.hz(), 6).doubleValue() : Double.NaN);
    String whyNoRate =
        rate.stated().size() < 2
            ? "there are no times, and no variable such as fs that surely gives it"
            : rate.stated().entrySet().stream()
                .limit(4)
                .map(e -> Text.excerpt(e.getKey()) + " is " + Text.number(e.getValue(), 3))
                .collect(Collectors.joining(", and "));
    return new ArrayTable(arrays, header, whyNoRate, Warnings.plain(warnings), motion);
  }

  private static Stream<String> headings(NumericArray array, Variables variables) {
    List<String> labels = variables.labelsOf(array);
    List<String> units = variables.unitsOf(array);
    int count = array.labels().size();
    return IntStream.range(0, count)
        .mapToObj(
            c -> {
              String label = labels.isEmpty() ? array.labels().get(c) : labels.get(c);
              label = label.isEmpty() ? array.shortName() + (count == 1 ? "" : c + 1) : label;
              String unit = units.isEmpty() ? "" : units.get(Math.min(c, units.size() - 1));
              return fits(unit, label, units.size() > 1) ? label + " (" + unit + ")" : label;
            });
  }

  private static boolean fits(String unit, String label, boolean ofThisChannel) {
    boolean axis = ChannelLabels.roleOf(label) == Role.ACC;
    return !ChannelLabels.namesTime(label)
        && (Double.isNaN(Units.microvolts(unit))
            ? !Double.isNaN(Units.gravities(unit)) && (axis || ofThisChannel)
            : !axis);
  }

  @Override
  public long length() {
    return arrays.get(0).length();
  }

  @Override
  public ArraySamples samples() {
    ArraySamples[] parts = arrays.stream().map(a -> a.samples().get()).toArray(ArraySamples[]::new);
    int[] widths = arrays.stream().mapToInt(a -> a.labels().size()).toArray();
    return new ArraySamples() {
      @Override
      public void next(double[] row, int from) throws IOException {
        for (int a = 0, at = from; a < parts.length; at += widths[a++]) {
          parts[a].next(row, at);
        }
      }

      @Override
      public void close() throws IOException {
        for (ArraySamples part : parts) {
          part.close();
        }
      }
    };
  }

  @Override
  public Rows open() {
    ArraySamples samples = samples();
    long length = length();
    int width = header.columns().size();
    return new Rows() {
      private long read;

      @Override
      public @Nullable List<String> next() throws IOException {
        if (read == length) {
          return null;
        }
        read++;
        double[] row = new double[width];
        samples.next(row, 0);
        return new NumberRow(row);
      }

      @Override
      public long line() {
        return read;
      }

      @Override
      public void close() throws IOException {
        samples.close();
      }
    };
  }
}
