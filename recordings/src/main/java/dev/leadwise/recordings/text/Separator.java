package dev.leadwise.recordings.text;

import dev.leadwise.recordings.recording.Text;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells how a table's lines are divided into cells. */
final class Separator {
  /** For a table of one column: a character that no text has. */
  static final char NONE = '\u001f';

  private static final int LINES = 400;
  private static final Pattern DECLARED =
      Pattern.compile("\"?sep=(.)\"?[,;\\t]*", Pattern.CASE_INSENSITIVE);
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern ONE_NUMBER =
      Pattern.compile("[+\\-−]?\\d+([.\\h']\\d{3}){0,4}(,\\d+)?([eE][+-]?\\d+)?");
  private static final Pattern ONLY_A_DECIMAL = Pattern.compile("[\\-−]0,.*|.*,0\\d+|.*[eE].*");
  private static final Pattern NUMBERS_AND_SPACES =
      Pattern.compile("[\\d.,eE+\\-−]+ +[\\d.,eE+\\-− ]+");

  private static final Pattern LABCHART_KEY = Pattern.compile("^(Interval|ChannelTitle)=\t");

  private Separator() {}

  static boolean isDeclaration(String line) {
    return DECLARED.matcher(line).matches();
  }

  /** A space stands for any run of spaces. */
  static char of(List<String> lines) {
    Matcher declared = DECLARED.matcher(lines.isEmpty() ? "" : lines.get(0));
    if (declared.matches()
        && ",;|\t ".contains(declared.group(1))
        && !isOutdated(declared.group(1), lines)) {
      return declared.group(1).charAt(0);
    }
    List<String> filled =
        IntStream.range(0, lines.size())
            // A mark for a lead that is off may fill many lines, and has no separator.
            .filter(
                n ->
                    n == 0
                        || !lines.get(n).equals(lines.get(n - 1))
                        || lines.get(n).chars().anyMatch(Character::isDigit))
            .mapToObj(lines::get)
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .map(line -> QUOTED.matcher(line).replaceAll("q"))
            .toList();
    // Judge by the last lines, since the first may be titles.
    List<String> last =
        filled.subList(
            Math.max(Math.max(0, filled.size() - LINES), filled.size() / 3), filled.size());
    for (char separator : "\t;|".toCharArray()) {
      Predicate<String> has = line -> line.indexOf(separator) >= 0;
      // In a table of two or three lines with commas, one such character is only a cell's text.
      boolean stray =
          filled.size() > 1
              && filled.stream().filter(has).count() == 1
              && filled.stream().allMatch(line -> line.contains(","));
      if (most(last, has) && !stray && !headingLacks(separator, filled, last)) {
        return separator;
      }
    }
    // LabChart's header has tabs even where its rows are of one column.
    if (filled.stream().limit(LINES).anyMatch(LABCHART_KEY.asPredicate())
        && !most(last, line -> line.strip().contains(" "))) {
      return '\t';
    }
    if (isOneColumn(filled, last)) {
      return NONE;
    }
    boolean spaced =
        most(
            last,
            line ->
                NUMBERS_AND_SPACES.matcher(line.strip()).matches()
                    && !line.contains(", ")
                    && !line.contains(" ,"));
    boolean commasInHeader =
        filled.stream().limit(LINES).anyMatch(line -> line.matches("[^ ]*\\p{L}{2}[^ ]*,.*"));
    if (most(last, line -> line.contains(","))
        && (!spaced || commasInHeader)
        && !headingLacks(',', filled, last)) {
      return ',';
    }
    return most(last, line -> line.strip().contains(" ")) ? ' ' : NONE;
  }

  /** Whether a table was saved again with another separator, and kept its declaration. */
  private static boolean isOutdated(String declared, List<String> lines) {
    return lines.size() > 1
        && lines.stream().skip(1).noneMatch(line -> line.contains(declared))
        && lines.get(1).split("[\\t;|,]", -1).length > 2;
  }

  /**
   * Whether the character is only text within cells, as in "sit;rest": another one divides the
   * heading and the rows alike, and the heading lacks this one.
   */
  private static boolean headingLacks(char candidate, List<String> all, List<String> last) {
    // A title above rows with decimal commas may have as many commas as they have.
    if (most(last, line -> startsWithValue(line, candidate))) {
      return false;
    }
    for (char rival : "\t;|, ".toCharArray()) {
      boolean plausible = rival != ' ' || most(last, line -> startsWithValue(line, rival));
      String heading = rival == candidate || !plausible ? null : heading(rival, all, last);
      if (heading != null && heading.indexOf(candidate) < 0) {
        return true;
      }
    }
    return false;
  }

  private static boolean startsWithValue(String line, char separator) {
    String cell = cells(line, separator)[0].strip();
    return Numbers.isNumber(cell) || Timestamp.isTime(cell);
  }

  /** The first line of words that the separator divides as it does the next line and most rows. */
  private static @Nullable String heading(char separator, List<String> all, List<String> last) {
    int[] widths = last.stream().mapToInt(line -> cells(line, separator).length).sorted().toArray();
    int width = widths[widths.length / 2];
    Predicate<String> fits = line -> cells(line, separator).length == width;
    if (width < 2 || !most(last, fits)) {
      return null;
    }
    return IntStream.range(0, Math.min(all.size() - 1, LINES))
        .filter(n -> fits.test(all.get(n)) && fits.test(all.get(n + 1)))
        .mapToObj(all::get)
        .findFirst()
        .filter(line -> line.chars().anyMatch(Character::isLetter))
        .orElse(null);
  }

  private static String[] cells(String line, char separator) {
    return separator == ' ' ? line.strip().split(" +", -1) : line.split("\\" + separator, -1);
  }

  /**
   * Whether "12,5" is one number and not two: it is if any line cannot be two numbers, or the
   * heading is one cell.
   */
  private static boolean isOneColumn(List<String> all, List<String> last) {
    Predicate<String> number = line -> ONE_NUMBER.matcher(line.strip()).matches();
    if (!most(last, number)) {
      return false;
    }
    List<String> words = all.stream().takeWhile(number.negate()).toList();
    if (words.stream().anyMatch(line -> Text.folded(line).endsWith("hertz"))) {
      return true;
    }
    if (!words.isEmpty() && words.get(words.size() - 1).contains(",")) {
      return false;
    }
    long decimals =
        last.stream().filter(line -> ONLY_A_DECIMAL.matcher(line.strip()).matches()).count();
    long whole = last.stream().filter(line -> !line.contains(",")).count();
    boolean spacedPairs = most(last, line -> line.strip().contains(" "));
    return !spacedPairs
        && (50 * decimals > last.size()
            || 20 * whole > last.size()
            || (!words.isEmpty() && words.get(words.size() - 1).length() < 24));
  }

  private static boolean most(List<String> lines, Predicate<String> holds) {
    return 2 * lines.stream().filter(holds).count() >= Math.max(1, lines.size());
  }
}
