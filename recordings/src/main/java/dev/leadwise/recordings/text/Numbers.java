package dev.leadwise.recordings.text;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads numbers with either decimal mark, and with or without marks between the thousands. */
public enum Numbers {
  POINT('.', ','),
  COMMA(',', '.');

  private static final Pattern SPELLING =
      Pattern.compile("[+-]?[\\d.,]{1,400}([eE][+-]?\\d{1,3})?");
  private static final Pattern SPACED_THOUSANDS =
      Pattern.compile("(?<=\\d)[\\h'’](?=\\d{3}(\\D|$))");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([.,])\\d{3}(\\1\\d{3}){0,6}");
  private static final Pattern NO_VALUE =
      Pattern.compile(
          "(?i)|[+-]?(nan|inf|infinity)|n/?a|#n/a|#nv|<na>|null|none|nil|nat|missing|[-–—?.]+");
  private static final Pattern LEAD_OFF =
      Pattern.compile("(?i)[!*]+|(leads?|electrodes?)[ _-]?off[.!]*|lo[+-]?");
  private static final int EXACT_DIGITS = 15;
  private static final double[] POWERS =
      IntStream.rangeClosed(0, EXACT_DIGITS).mapToDouble(n -> Math.pow(10, n)).toArray();

  private final char decimal;
  private final char thousands;

  Numbers(char decimal, char thousands) {
    this.decimal = decimal;
    this.thousands = thousands;
  }

  /** Whether the cell says that there is no value. */
  public static boolean isBlank(String cell) {
    return cell.isEmpty() || (cell.length() < 10 && NO_VALUE.matcher(cell).matches());
  }

  /** Whether the cell is what a logger prints in place of a sample while an electrode is off. */
  public static boolean isLeadOff(String cell) {
    return cell.length() < 20 && LEAD_OFF.matcher(cell).matches();
  }

  public static boolean isNumber(String cell) {
    return !Double.isNaN(POINT.parse(cell));
  }

  /**
   * The spelling of a column. Only cells like "1,234" can be read in two ways, and any other cell
   * with a mark settles it. Failing that, the mark is between thousands if the column also has
   * numbers without it, all of them under 1000.
   */
  public static Numbers of(List<String> cells) {
    int[] votes = new int[2];
    Numbers doubtful = POINT;
    int doubts = 0;
    int small = 0;
    int large = 0;
    for (String cell : cells) {
      int mark = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
      if (!isNumber(cell)) {
        continue;
      }
      Numbers style = mark >= 0 && cell.charAt(mark) == ',' ? COMMA : POINT;
      if (mark < 0) {
        small += Math.abs(POINT.parse(cell)) < 1000 ? 1 : 0;
        large += Math.abs(POINT.parse(cell)) < 1000 ? 0 : 1;
      } else if (!GROUPED.matcher(plain(cell)).matches()) {
        votes[style == POINT ? 0 : 1]++;
      } else if (cell.indexOf(style.decimal) < mark) {
        votes[style == POINT ? 1 : 0]++;
      } else {
        doubtful = style;
        doubts++;
      }
    }
    if (votes[0] + votes[1] > 0) {
      return votes[1] > votes[0] ? COMMA : POINT;
    }
    boolean grouped = doubts > 0 && large == 0 && small >= 20 && 50 * small > doubts;
    return grouped == (doubtful == POINT) ? COMMA : POINT;
  }

  /** Whether the cells are like "30" and "1,030" alone, so that nothing says what the mark is. */
  public static boolean isInDoubt(List<String> cells) {
    Map<Boolean, List<String>> marked =
        cells.stream()
            .filter(Numbers::isNumber)
            .collect(Collectors.partitioningBy(cell -> cell.contains(".") || cell.contains(",")));
    List<String> withMark = requireNonNull(marked.get(true));
    return !withMark.isEmpty()
        && !requireNonNull(marked.get(false)).isEmpty()
        && withMark.stream().allMatch(cell -> cell.matches("[1-9]\\d{0,2}[.,]\\d{3}"));
  }

  /** NaN if the cell is no number. */
  public double parse(String cell) {
    long digits = 0;
    int count = 0;
    int decimals = -1;
    for (int i = cell.startsWith("-") ? 1 : 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9' && count < EXACT_DIGITS) {
        digits = 10 * digits + (c - '0');
        count++;
        decimals += decimals >= 0 ? 1 : 0;
      } else if (c == decimal && decimals < 0) {
        decimals = 0;
      } else {
        return parseSlowly(cell);
      }
    }
    return count == 0
        ? Double.NaN
        : (double) (cell.startsWith("-") ? -digits : digits) / POWERS[Math.max(0, decimals)];
  }

  private double parseSlowly(String cell) {
    String text = SPELLING.matcher(cell).matches() ? cell : plain(cell);
    if (!SPELLING.matcher(text).matches()) {
      return Double.NaN;
    }
    int last = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
    if (last >= 0) {
      boolean repeated = text.indexOf(text.charAt(last)) < last;
      boolean onlyGroups =
          (repeated || text.charAt(last) == thousands) && GROUPED.matcher(text).matches();
      String whole = onlyGroups ? text : text.substring(0, last);
      if (whole.indexOf('.') >= 0 || whole.indexOf(',') >= 0) {
        if (!GROUPED.matcher(whole).matches() || (repeated && !onlyGroups)) {
          return Double.NaN;
        }
        whole = whole.replace(".", "").replace(",", "");
      }
      text = onlyGroups ? whole : whole + "." + text.substring(last + 1);
    }
    try {
      double value = Double.parseDouble(text);
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private static String halfWidth(String cell) {
    return cell.chars().anyMatch(c -> c >= '！' && c <= '～')
        ? Normalizer.normalize(cell, Normalizer.Form.NFKC)
        : cell;
  }

  /** With an ASCII minus in front, and without spaces or apostrophes between the thousands. */
  private static String plain(String cell) {
    String text =
        SPACED_THOUSANDS
            .matcher(halfWidth(cell).replace('−', '-').replace('–', '-'))
            .replaceAll("");
    if (text.length() > 2 && text.startsWith("(") && text.endsWith(")")) {
      return "-" + text.substring(1, text.length() - 1);
    }
    return text.length() > 1 && text.endsWith("-")
        ? "-" + text.substring(0, text.length() - 1)
        : text;
  }

  /** The value of the 16 bits of a half-precision number (IEEE 754 binary16). */
  public static double ofHalf(int bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double size =
        exponent == 31
            ? Double.NaN
            : Math.scalb(exponent == 0 ? 2.0 * fraction : 1024.0 + fraction, exponent - 25);
    return (bits & 0x8000) == 0 ? size : -size;
  }
}
