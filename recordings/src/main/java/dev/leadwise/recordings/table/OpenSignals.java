package dev.leadwise.recordings.table;

import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.text.Numbers;
import dev.leadwise.recordings.text.Timestamp;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The header of an OpenSignals text file: one line of JSON, with an object for each device. */
final class OpenSignals {
  private static final Pattern STRING = Pattern.compile("\"([^\"]*+)\"");

  private OpenSignals() {}

  static Preamble preamble(String json, int width) {
    List<String> columns = values(json, "column");
    List<String> labels = values(json, "label");
    List<String> sensors = values(json, "sensor");
    List<String> positions = values(json, "position");
    List<ColumnHeading> headings = new ArrayList<>();
    int devices = Math.min(columns.size(), Math.min(labels.size(), sensors.size()));
    for (int d :
        IntStream.range(0, devices)
            .boxed()
            .sorted(Comparator.comparing(n -> n < positions.size() ? positions.get(n) : ""))
            .toList()) {
      List<String> names = strings(columns.get(d));
      List<String> ofChannels = strings(labels.get(d));
      List<String> kinds = strings(sensors.get(d));
      for (int c = 0; c < names.size(); c++) {
        // The analogue channels come last, after the counter and the digital ports.
        int channel = c - (names.size() - kinds.size());
        String name =
            channel >= 0 && channel < ofChannels.size() ? ofChannels.get(channel) : names.get(c);
        String kind =
            channel < 0
                ? ""
                : kinds.get(channel).replace("XYZ", "ACC").replaceFirst("^RAW$|BIT(REV)?$", "");
        headings.add(
            new ColumnHeading(Text.excerpt(name.contains(kind) ? name : name + " " + kind), ""));
      }
    }
    while (headings.size() < width) {
      headings.add(new ColumnHeading("", ""));
    }
    double rateHz =
        values(json, "sampling rate").stream()
            .mapToDouble(Numbers.POINT::parse)
            .findFirst()
            .orElse(Double.NaN);
    Timestamp start =
        Timestamp.parse(
            Stream.of("date", "time")
                .flatMap(key -> values(json, key).stream().limit(1))
                .collect(Collectors.joining(" "))
                .replace("\"", ""));
    return new Preamble(headings.subList(0, width), rateHz, start == null ? null : start.moment());
  }

  /** The text of each value that the key has: a flat array, a string or a number. */
  private static List<String> values(String json, String key) {
    return Pattern.compile(
            "\"" + key.replace(" ", "\\s") + "\":\\s*(\\[[^\\]]*+]|\"[^\"]*+\"|[\\d.]++)")
        .matcher(json)
        .results()
        .map(m -> m.group(1))
        .toList();
  }

  private static List<String> strings(String array) {
    return STRING.matcher(array).results().map(m -> m.group(1)).toList();
  }
}
