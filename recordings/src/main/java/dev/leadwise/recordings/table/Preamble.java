package dev.leadwise.recordings.table;

import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.text.Numbers;
import dev.leadwise.recordings.text.StatedHeader;
import dev.leadwise.recordings.text.Timestamp;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the lines above a table's numbers say. Only the headings, the rate, the unit, the lead and
 * the start are taken, so a name or a birth date there reaches no output.
 *
 * @param rateHz NaN if none is stated
 */
record Preamble(List<ColumnHeading> headings, double rateHz, @Nullable LocalDateTime start) {
  private static final String APART = "[\\s\"',;:=\\t]*";
  private static final String NUMBER = "(\\d{1,6}(?:[.,\\t]\\d+)?)";
  private static final Pattern RATE =
      Pattern.compile(
          "(?:sampl\\w*[ _]?(?:rate|freq\\w*)|abtast(?:rate|frequenz)"
              + "|echantillonnage|muestreo|campionamento"
              + "|(?:^|[#%,;\\t] ?)(?:fs|srate|sfreq|rate))"
              + "[ _]?[(\\[]?(k?hz)?[)\\]]?"
              + APART
              + NUMBER
              + "\\s*(khz)?");

  /** Apple's exports translate the key of the rate, but not the word "hertz". */
  private static final Pattern HERTZ =
      Pattern.compile("[,;:\\t\"]\\s*" + NUMBER + "\\s*(?:hertz|hercios)");

  private static final Pattern UNIT =
      Pattern.compile(
          "(?iu)[#% ]*(?:units?|einheit|unité|unidade?|unità|eenheid|enhet)"
              + APART
              + "([^\\s,;\"]{1,12})"
              + APART);
  private static final Pattern LEAD =
      Pattern.compile(
          "(?iu)[#% ]*(?:lead|ableitung|dérivation|derivación|derivazione|afleiding)[,;:\\t] ?\"?([^,;\"\\t]{1,20})"
              + APART);
  private static final Pattern START =
      Pattern.compile(
          "(?iu)[#% ]*(?:recorded date|aufzeichnungsdatum|created|start(?:[ _]?(?:time|date|zeit))?)"
              + APART
              + "(.{8,50}?)"
              + APART);
  private static final Pattern PERSONAL =
      Pattern.compile(
          "(?s)[#% ]*(name|patient|subject|participant|proband|nom|nombre|date of birth|birth|dob|geb)\\w*\\b.*");
  private static final Pattern CALIBRATION = Pattern.compile("|CAL|RAW|UNCAL");

  /**
   * @param numeric which of the columns hold numbers or times
   */
  static Preamble of(List<List<String>> rows, boolean[] numeric) {
    List<String> lines =
        rows.stream()
            .map(row -> String.join("\t", row).strip())
            .map(line -> line.substring(0, Math.min(line.length(), 20_000)))
            .toList();
    if (!lines.isEmpty() && lines.get(0).contains("OpenSignals") && lines.size() > 1) {
      return OpenSignals.preamble(lines.get(1), numeric.length);
    }
    if (LabChart.isHeader(rows)) {
      return LabChart.preamble(rows, lastNumeric(numeric) + 1, numeric.length);
    }
    Preamble biopac = Biopac.preamble(rows, numeric.length);
    if (biopac != null) {
      return biopac;
    }
    List<ColumnHeading> headings =
        headings(rows.stream().filter(row -> isHeadingRow(row, numeric)).toList(), numeric);
    String unit = first(lines, UNIT).filter(ColumnHeading::isUnit).orElse("");
    String lead = first(lines, LEAD).orElse("");
    Timestamp start = first(lines, START).map(Timestamp::parse).orElse(null);
    return new Preamble(
        Shimmer.withSignalTypes(
            headings.stream()
                .map(
                    h ->
                        new ColumnHeading(
                            h.label().isEmpty() && numeric.length == 1 ? lead : h.label(),
                            h.unit().isEmpty() && !h.namesTime() ? unit : h.unit()))
                .toList()),
        rate(lines),
        start == null ? null : start.moment());
  }

  /** Columns beyond those that are stated have no heading. */
  static Preamble of(StatedHeader stated, int columns) {
    List<ColumnHeading> headings =
        new ArrayList<>(Collections.nCopies(columns, new ColumnHeading("", "")));
    for (int c = 0; c < stated.columns().size(); c++) {
      StatedHeader.Column column = stated.columns().get(c);
      ColumnHeading heading = ColumnHeading.of(column.heading(), column.unit());
      headings.set(c, new ColumnHeading(heading.label(), heading.unit(), column.signalType()));
    }
    return new Preamble(headings, stated.rateHz(), null);
  }

  private static Optional<String> first(List<String> lines, Pattern pattern) {
    return lines.stream()
        .filter(line -> line.length() < 200)
        .map(pattern::matcher)
        .filter(Matcher::matches)
        .map(m -> m.group(1))
        .findFirst();
  }

  private static double rate(List<String> lines) {
    for (String line : lines) {
      Matcher rate = RATE.matcher(Text.folded(line));
      if (rate.find()) {
        boolean kilo = rate.group(3) != null || "khz".equals(rate.group(1));
        return number(rate.group(2)) * (kilo ? 1000 : 1);
      }
      Matcher hertz = HERTZ.matcher(Text.folded(line));
      if (hertz.find()) {
        return number(hertz.group(1));
      }
    }
    return Double.NaN;
  }

  /** No ECG is sampled at 1.000 Hz, so that is a thousand. */
  private static double number(String text) {
    return Double.parseDouble(
        text.matches("\\d[.,]\\d{3}") ? text.replaceAll("\\D", "") : text.replaceAll("\\D", "."));
  }

  private static int lastNumeric(boolean[] numeric) {
    return IntStream.range(0, numeric.length).filter(c -> numeric[c]).max().orElse(0);
  }

  private static boolean isHeadingRow(List<String> row, boolean[] numeric) {
    int needed = lastNumeric(numeric);
    String line = String.join("\t", row);
    long filled = row.stream().filter(cell -> !cell.isEmpty()).count();
    boolean keyAndValue =
        numeric.length <= 2
            && line.length() < 200
            && (PERSONAL.matcher(Text.folded(line)).matches()
                || !Double.isNaN(rate(List.of(line)))
                || Stream.of(UNIT, LEAD, START).anyMatch(p -> p.matcher(line).matches())
                || (numeric.length == 1 && line.matches("(?s).*[,;:].*")));
    return row.size() >= Math.max(1, needed)
        && filled <= numeric.length + 1
        && 2 * filled > needed
        && !keyAndValue
        && !row.stream()
            .allMatch(cell -> CALIBRATION.matcher(cell).matches() || cell.matches("[-=_]+"))
        && (row.stream()
                .anyMatch(
                    cell ->
                        !Numbers.isBlank(cell)
                            && !Numbers.isNumber(cell)
                            && !Timestamp.isTime(cell))
            || numbersColumns(row));
  }

  /** The heading 0, 1, 2 that pandas gives columns without names. */
  static boolean numbersColumns(List<String> row) {
    List<String> named = row.stream().dropWhile(String::isEmpty).toList();
    return named.size() >= 2
        && IntStream.range(0, named.size()).allMatch(c -> named.get(c).equals(Integer.toString(c)));
  }

  private static List<ColumnHeading> headings(List<List<String>> rows, boolean[] numeric) {
    List<String> names = rows.isEmpty() ? List.of() : rows.get(rows.size() - 1);
    List<String> units = List.of();
    if (rows.size() > 1
        && (3 * names.stream().filter(ColumnHeading::isUnit).count() > 2L * names.size()
            || Shimmer.isHeading(rows.get(rows.size() - 2)))
        && !numbersColumns(names)) {
      units = names;
      names = rows.get(rows.size() - 2);
    }
    names =
        names.stream()
            .dropWhile(
                cell ->
                    cell.matches("%|//")
                        || (cell.equals("#") && rows.get(rows.size() - 1).size() > numeric.length))
            .toList();
    // R leaves its column of row names without a heading.
    int shift = names.size() == numeric.length - 1 && numeric[numeric.length - 1] ? 1 : 0;
    List<ColumnHeading> headings = new ArrayList<>();
    for (int c = -shift; c < numeric.length - shift; c++) {
      headings.add(
          ColumnHeading.of(
              c >= 0 && c < names.size() ? names.get(c) : "",
              c >= 0 && c < units.size() ? units.get(c) : ""));
    }
    return headings;
  }
}
