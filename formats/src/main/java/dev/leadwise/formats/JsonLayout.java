package dev.leadwise.formats;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.roles.ChannelLabels;
import dev.leadwise.recordings.roles.Role;
import dev.leadwise.recordings.text.Numbers;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which fields of a JSON file's records are its columns.
 *
 * @param signal the field without which a record is some other message, and is skipped
 * @param lists the fields with a value for each sample of a packet; none if each record is one
 *     sample
 * @param rateHz NaN if no field states it
 */
record JsonLayout(String signal, List<String> scalars, List<String> lists, double rateHz) {
  private static final Pattern RATE =
      Pattern.compile("(.* )?(fs|sfreq|srate|sampl(e|ing) ?(rate|frequency))( hz)?");

  /**
   * From the first records. The signal is the field that is named as an ECG, or else the one with
   * most numbers.
   */
  static JsonLayout of(List<JsonRecord> first) throws InputException {
    Map<String, Long> numbers = new LinkedHashMap<>();
    for (JsonRecord record : first) {
      record
          .scalars()
          .forEach((key, cell) -> numbers.merge(key, Numbers.isNumber(cell) ? 1L : 0, Long::sum));
      record
          .lists()
          .forEach(
              (key, cells) ->
                  numbers.merge(key, cells.stream().filter(Numbers::isNumber).count(), Long::sum));
    }
    String signal =
        numbers.entrySet().stream()
            .filter(e -> e.getValue() > 1 && !isTime(e.getKey()) && !isRate(e.getKey()))
            .max(
                Comparator.<Map.Entry<String, Long>, Boolean>comparing(
                        e -> ChannelLabels.roleOf(e.getKey()) == Role.ECG)
                    .thenComparing(Map.Entry::getValue))
            .orElseThrow(
                () ->
                    new InputException(
                        "The JSON holds no samples. Leadwise reads a sample or a packet of samples on each line, or in each item of a list."))
            .getKey();
    JsonRecord typical =
        first.stream()
            .filter(r -> r.lists().containsKey(signal) || r.scalars().containsKey(signal))
            .findFirst()
            .orElseThrow();
    int size = typical.lists().getOrDefault(signal, List.of()).size();
    List<String> lists =
        typical.lists().entrySet().stream()
            .filter(e -> e.getValue().size() == size)
            .map(Map.Entry::getKey)
            .toList();
    boolean timed = lists.stream().anyMatch(JsonLayout::isTime);
    List<Double> rates =
        first.stream()
            .flatMap(r -> r.scalars().entrySet().stream())
            .filter(e -> isRate(e.getKey()))
            .map(e -> Numbers.POINT.parse(e.getValue()))
            .distinct()
            .toList();
    return new JsonLayout(
        signal,
        typical.scalars().keySet().stream()
            .filter(key -> size == 0 ? !isRate(key) : !timed && first.size() > 1 && isTime(key))
            .toList(),
        lists,
        rates.size() == 1 ? rates.get(0) : Double.NaN);
  }

  private static boolean isRate(String key) {
    return RATE.matcher(ChannelLabels.wordsOf(key)).matches();
  }

  private static boolean isTime(String key) {
    return ChannelLabels.namesTime(heading(key));
  }

  /** A key such as "ecg ns" holds the times of the ECG's samples, and not the samples. */
  private static String heading(String key) {
    String last = key.substring(key.lastIndexOf(' ') + 1);
    return ChannelLabels.namesTime(last) ? last : key;
  }

  List<List<String>> preamble() {
    List<String> headings =
        Stream.concat(scalars.stream(), lists.stream()).map(JsonLayout::heading).toList();
    return rateHz > 0
        ? List.of(List.of("Sample rate: " + Text.number(rateHz, 6) + " Hz"), headings)
        : List.of(headings);
  }

  /** A packet's time goes with its first sample. */
  Iterator<List<String>> rows(JsonRecord record) {
    int count =
        lists.isEmpty()
            ? (record.scalars().containsKey(signal) ? 1 : 0)
            : record.lists().getOrDefault(signal, List.of()).size();
    return IntStream.range(0, count)
        .mapToObj(
            row ->
                Stream.concat(
                        scalars.stream()
                            .map(key -> row == 0 ? record.scalars().getOrDefault(key, "") : ""),
                        lists.stream()
                            .map(key -> record.lists().getOrDefault(key, List.of()))
                            .map(cells -> row < cells.size() ? cells.get(row) : ""))
                    .toList())
        .iterator();
  }

  String description() {
    return "Each JSON record is read as %s, with the signal in \"%s\"."
        .formatted(lists.isEmpty() ? "one sample" : "a packet of samples", Text.excerpt(signal));
  }
}
