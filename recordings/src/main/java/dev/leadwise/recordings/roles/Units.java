package dev.leadwise.recordings.roles;

import dev.leadwise.recordings.recording.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The spellings of the units that matter to us. */
public final class Units {
  private static final double STANDARD_GRAVITY = 9.80665;

  private static final Pattern VOLTS =
      Pattern.compile("(n|nano|u|micro|mikro|mc|m|mil+i|)v(olts?)?");
  private static final Pattern METRES_PER_SECOND_SQUARED =
      Pattern.compile("(m|meters?|metres?)(/|per)?(s|sec|second)(2|-2|/?s|/sec|sq|squared)");
  private static final Pattern SECONDS =
      Pattern.compile("(n|nano|u|micro|mikro|m|mil+i|)(s|se[ck]s?|seconde?s?|sekunden?|segundos)");
  private static final Pattern NONE =
      Pattern.compile(
          "|-|\\?|1|na|n/a|none|unknown|nu|au|adu|adc|lsb|raw|counts?|bits?|no_?units?");

  /** Temperature, pressure, rates, impedance, conductance, rotation, volume, flow and light. */
  private static final Pattern OTHER_QUANTITY =
      Pattern.compile(
          "(â?°|o|deg(rees?)?|grad)(c|f|celsius|fahrenheit)|celsius|fahrenheit|kelvin"
              + "|[hk]?pa|m?bar|mmhg|cmh2o|psi|bpm|1?/min|hz|[km]?(ohms?|ω)|(micro|u)(siemens|mho)"
              + "|(°|deg(rees?)?|rad)/s(ec)?|dps|m?l(/(s|min))?|lu?x|local_flux");

  private Units() {}

  /** Microvolts in one of the unit; NaN if it is no voltage. */
  public static double microvolts(String unit) {
    Matcher volts = VOLTS.matcher(plain(unit));
    if (!volts.matches()) {
      return Double.NaN;
    }
    return switch (volts.group(1)) {
      case "" -> 1e6;
      case "n", "nano" -> 1e-3;
      case "u", "micro", "mikro", "mc" -> 1;
      default -> 1e3;
    };
  }

  /** How many g are in one of the unit; NaN if it is no acceleration. */
  public static double gravities(String unit) {
    String plain = plain(unit);
    return switch (plain) {
      case "g", "gs", "g's", "gn" -> 1;
      case "mg", "millig", "milli-g" -> 1e-3;
      default ->
          METRES_PER_SECOND_SQUARED.matcher(plain).matches() ? 1 / STANDARD_GRAVITY : Double.NaN;
    };
  }

  /** Seconds in one of the unit; NaN if it is no time. */
  public static double seconds(String unit) {
    String plain = plain(unit);
    Matcher seconds = SECONDS.matcher(plain);
    if (!seconds.matches()) {
      return plain.matches("min(ute[sn]?|s)?")
          ? 60
          : plain.matches("h|hr?s|hours?|stunden") ? 3600 : Double.NaN;
    }
    return switch (seconds.group(1)) {
      case "" -> 1;
      case "n", "nano" -> 1e-9;
      case "u", "micro", "mikro" -> 1e-6;
      default -> 1e-3;
    };
  }

  /** How many of the unit {@code to} are in one of {@code from}; NaN if that is not known. */
  public static double ratio(String from, String to) {
    double volts = microvolts(from) / microvolts(to);
    return plain(from).equals(plain(to))
        ? 1
        : Double.isNaN(volts) ? gravities(from) / gravities(to) : volts;
  }

  /** Whether the unit is known to be that of no ECG, EMG or accelerometer. */
  public static boolean measuresOther(String unit) {
    return OTHER_QUANTITY.matcher(plain(unit)).matches();
  }

  /** Whether the unit says nothing of what is measured, as with a converter's counts. */
  public static boolean isNone(String unit) {
    return NONE.matcher(plain(unit)).matches();
  }

  /**
   * Micro signs become u, also where they were saved in Shift JIS or read in the wrong encoding.
   */
  private static String plain(String unit) {
    String repaired = unit.replaceAll("Â?µ|Î¼|[\u0083 ]?Ê|æ|\uFFFD", "u").replace("Â²", "2");
    return Text.folded(repaired)
        .replace('μ', 'u')
        .replace('−', '-')
        .replaceAll("[\\s\\[\\]()^*.·]", "");
  }
}
