package dev.leadwise.recordings.table;

import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.roles.Units;
import dev.leadwise.recordings.text.Timestamp;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The header of the text that Biopac's AcqKnowledge and Student Lab save. After the interval and
 * the number of channels, each channel has a line for its name and one for its unit.
 */
final class Biopac {
  private static final Pattern INTERVAL =
      Pattern.compile(
          "(\\d{1,9}(?:[., ]\\d{1,20})?(?:[eE][+-]?\\d{1,3})?) (\\p{L}{1,8})/sample\\b.*");
  private static final Pattern CHANNEL_COUNT = Pattern.compile("(\\d{1,4}) channels?");
  private static final Pattern CHANNEL_NUMBER = Pattern.compile("CH\\d{1,4}");
  private static final String START = "Recording on:";

  private Biopac() {}

  /** Null if the rows are no such header. */
  static @Nullable Preamble preamble(List<List<String>> rows, int columns) {
    // A name may hold the separator, so each row is put together again.
    List<String> lines = rows.stream().map(row -> String.join(" ", row).strip()).toList();
    for (int n = 0; n + 1 < lines.size(); n++) {
      Matcher interval = INTERVAL.matcher(lines.get(n));
      Matcher count = CHANNEL_COUNT.matcher(lines.get(n + 1));
      if (interval.matches() && count.matches()) {
        int end = n + 2;
        while (end < rows.size() && !isColumnRow(rows.get(end))) {
          end++;
        }
        List<ColumnHeading> channels =
            channels(lines.subList(n + 2, end), Integer.parseInt(count.group(1)));
        double seconds =
            Double.parseDouble(interval.group(1).replaceAll("[, ]", "."))
                * Units.seconds(interval.group(2));
        boolean timed =
            end < rows.size() && !CHANNEL_NUMBER.matcher(rows.get(end).get(0)).matches();
        return new Preamble(headings(channels, timed, columns), 1 / seconds, start(lines));
      }
    }
    return null;
  }

  /** The header's last row, "500 samples 500 samples", where spaces divide the cells. */
  static boolean countsSamples(List<String> row) {
    return row.size() > 1 && row.get(1).equals("samples");
  }

  /** Such as "sec,CH1,CH40". A channel's name may be "CH1" too, but stands alone on its line. */
  private static boolean isColumnRow(List<String> row) {
    List<String> filled = row.stream().filter(cell -> !cell.isEmpty()).toList();
    return !filled.isEmpty()
        && CHANNEL_NUMBER.matcher(filled.get(filled.size() - 1)).matches()
        && filled.stream().skip(1).allMatch(CHANNEL_NUMBER.asMatchPredicate())
        && (filled.size() > 1 || row.size() > 1);
  }

  /** The empty line of a channel with no unit is not among the lines. */
  private static List<ColumnHeading> channels(List<String> lines, int count) {
    List<ColumnHeading> channels = new ArrayList<>();
    for (int n = 0; n < lines.size() && channels.size() < count; ) {
      String name = lines.get(n++);
      int namesLeft = count - channels.size() - 1;
      int linesLeft = lines.size() - n;
      boolean hasUnit =
          linesLeft > 2 * namesLeft
              || (linesLeft > namesLeft && ColumnHeading.isUnit(lines.get(n)));
      channels.add(
          new ColumnHeading(Text.label(name), hasUnit ? Text.excerpt(lines.get(n++)) : ""));
    }
    return channels;
  }

  /** The times have six digits, too few for a long recording, so the interval is used instead. */
  private static List<ColumnHeading> headings(
      List<ColumnHeading> channels, boolean timed, int columns) {
    return Stream.of(
            Stream.of(ColumnHeading.UNUSED).limit(timed ? 1 : 0),
            channels.stream(),
            Collections.nCopies(columns, new ColumnHeading("", "")).stream())
        .flatMap(part -> part)
        .limit(columns)
        .toList();
  }

  private static @Nullable LocalDateTime start(List<String> lines) {
    return lines.stream()
        .filter(line -> line.startsWith(START))
        .findFirst()
        .map(line -> Timestamp.parse(line.substring(START.length()).strip()))
        .map(Timestamp::moment)
        .orElse(null);
  }
}
