package dev.leadwise.recordings.table;

import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.roles.ChannelLabels;
import dev.leadwise.recordings.roles.Units;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column's name and unit, from a heading such as "ECG1 (µV)", "ecg [mV]" or "time_ms".
 *
 * @param signalType as in {@link Channel}
 */
record ColumnHeading(String label, String unit, String signalType) {
  /** For a column that is not to be read. */
  static final ColumnHeading UNUSED = new ColumnHeading("", "", "unused");

  private static final int MOST_CHARACTERS = 200;
  private static final Pattern BRACKETED = Pattern.compile("(.*?) ?[(\\[（]([^()\\[\\]]*)[)\\]）]");
  private static final Pattern SUFFIXED = Pattern.compile("(.+?)(?: in |[ _/]+)(m/s\\S*|[^ _/]+)");
  private static final Pattern COMMENT_MARK = Pattern.compile("^(#+|%+|//)\\s*(?=\\S)");
  private static final Pattern TIME_FORMAT =
      Pattern.compile("[ymdhs:./\\- ]{5,}[0f]*|ticks|local|unix|utc");
  private static final Pattern OTHER_UNIT = Pattern.compile("%|us");

  ColumnHeading(String label, String unit) {
    this(label, unit, "");
  }

  static ColumnHeading of(String cell, String unitCell) {
    String text =
        COMMENT_MARK
            .matcher(Text.printable(cell.substring(0, Math.min(cell.length(), MOST_CHARACTERS))))
            .replaceFirst("")
            .strip();
    String unit = Text.excerpt(unitCell).replaceAll("^[(\\[]|[)\\]*]+$", "");
    Matcher bracketed = BRACKETED.matcher(text);
    if (bracketed.matches() && !bracketed.group(1).isEmpty() && isUnit(bracketed.group(2))) {
      return new ColumnHeading(bracketed.group(1), bracketed.group(2).strip());
    }
    Matcher suffixed = SUFFIXED.matcher(text);
    // The label keeps a suffix, since that is how the user knows the column. A lone V is a lead.
    boolean hasSuffix =
        unit.isEmpty()
            && suffixed.matches()
            && isMeasure(suffixed.group(2))
            && !suffixed.group(2).equalsIgnoreCase("v");
    return new ColumnHeading(text, hasSuffix ? suffixed.group(2) : unit);
  }

  /** Whether a cell could stand in a row of units. */
  static boolean isUnit(String cell) {
    // Short units that are also words or names of electrodes are not matched.
    String unit = cell.replaceAll("^[(\\[]|[)\\]*]+$", "");
    String folded = Text.folded(unit);
    return isMeasure(unit)
        || Units.isNone(unit)
        || (Units.measuresOther(unit) && !folded.matches("l|pa|bar|oc|of"))
        || TIME_FORMAT.matcher(folded).matches()
        || OTHER_UNIT.matcher(folded).matches();
  }

  private static boolean isMeasure(String unit) {
    return !Double.isNaN(Units.microvolts(unit))
        || !Double.isNaN(Units.gravities(unit))
        || !Double.isNaN(Units.seconds(unit));
  }

  boolean namesTime() {
    return ChannelLabels.namesTime(typeOrLabel());
  }

  boolean namesSignal() {
    return ChannelLabels.namesSignal(typeOrLabel());
  }

  String typeOrLabel() {
    return signalType.isEmpty() ? label : signalType;
  }

  /** Whether its unit is one of voltage or of acceleration. */
  boolean measuresSignal() {
    return !Double.isNaN(Units.microvolts(unit)) || !Double.isNaN(Units.gravities(unit));
  }
}
