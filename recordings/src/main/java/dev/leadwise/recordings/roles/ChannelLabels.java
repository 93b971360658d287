package dev.leadwise.recordings.roles;

import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.Text;
import java.util.Set;
import java.util.regex.Pattern;

/** What a channel's label and unit say about it, in any letter case and the usual spellings. */
public final class ChannelLabels {
  enum Kind {
    ECG,
    EMG,
    ACC,
    /** EEG or EOG, whose presence marks a sleep recording. */
    HEAD,
    OTHER,
    UNKNOWN
  }

  private static final Pattern ECG = words("e[ck]g\\w*|\\w*(cardio|kardio)gra\\w*|экг");
  private static final Pattern LEAD =
      Pattern.compile(
          "((lead|ableitung|abl|derivation|derivazione|derivacion|afleiding|avledning)("
              + " \\w{1,3})?|(lead|ableitung|derivation|derivazione|derivacion|ml|d(?= ?ii))?"
              + " ?(i|ii|iii)|avr|avl|avf|v|v [1-9]( r)?|v ?[xyz]|(mcl|cm|cc|cs|mv)("
              + " \\d)?|(ra|la|ll) (ra|la|ll))( \\d)?");
  private static final Pattern EMG = words("s?emg\\w*|\\w*m[yi]ogra\\w*|эмг");
  private static final Pattern ACC =
      words(
          "acc[xyz]?|accl|acc?el\\w*|akcel\\w*|aksel\\w*|beschl\\w*|versnelling|a[xyz]|[xyz]acc\\w*");
  private static final Pattern HEAD =
      words("eeg\\w*|eog\\w*|[lr]oc|fpz?|[fcpo]z|[fcopte] \\d [am] [12]");
  private static final Pattern FAR_MUSCLE =
      words(
          "chin\\w*|kinn|kin|\\w*ment(al\\w*|on|o)|legs?|[lr]leg|bein\\w*|jambes?|piernas?|gamba|been|tib\\w*|[lr]at|plm\\w*|masseter");

  /** These win over "ECG", as in "ECG status" or "ECG heart rate". */
  private static final Pattern DERIVED =
      words(
          "status|hr|hrv|rr|rri|ibi|bpm|rate|quality|sqi|markers?|events?|trig\\w*|annot\\w*|labels?|peaks?|[lr]?peak|flags?"
              + "|time\\w*|number|nr|index|idx|counter|seq\\w*|nseq|off|imp|impedance|batt\\w*|resp\\w*|edr|mag|magnitude|norm|gyro?\\w*");

  private static final Pattern OTHER =
      words(
          "atm\\w*|inspi\\w*|expi\\w*|breath\\w*|\\w*flow|flux|fluss|nasal\\w*|thor\\w*|abd\\w*|effort|snor\\w*|schnarch\\w*|\\w*press\\w*|\\w*druck|presion"
              + "|a?bp|nibp|art|pap|cvp|icp|pleth\\w*|ppg|bvp|puls\\w*|s[pa]o|co|temp\\w*|eda|gsr|pos|position|lage|light|lux|sound|mic|audio|magn?\\w*|steps?|activity|pzt|rip|rsp|pcg|scg|icg|di|do|[io]"
              + " [12]|frame|packet|id");

  private static final Pattern TIME =
      words(
          "\\w*time|time\\w*|zeit\\w*|uhrzeit|temps|heure|horodatage|tiempo|hora|tempo|tijd\\w*"
              + "|tid|czas|aika|elapsed|epoch|unix|utc|date|datum|clock|время");

  /**
   * These name the time only when they stand alone: "T3" is an electrode, and "RR ms" an interval.
   */
  private static final Pattern BARE_TIME =
      Pattern.compile(
          "ts?( \\p{L}+)?|[mun]?s|m?secs?|seconds?|sekunden?|millis\\w*|micros\\w*|nanos\\w*");

  private static final Pattern INTERVAL = words("rr|rri|ibi|interval|delta|diff|duration");

  private ChannelLabels() {}

  /** Whether a label says ECG, EMG or accelerometer. */
  public static boolean namesSignal(String label) {
    return roleOf(label) != Role.OTHER;
  }

  /** The role that a label alone gives. */
  public static Role roleOf(String label) {
    return switch (kind(new Channel(label, "", 1))) {
      case ECG -> Role.ECG;
      case EMG -> Role.EMG;
      case ACC -> Role.ACC;
      default -> Role.OTHER;
    };
  }

  /** Whether a label says ECG, or names nothing that is known. */
  public static boolean mayBeEcg(String label) {
    return Set.of(Kind.ECG, Kind.UNKNOWN).contains(kind(new Channel(label, "", 1)));
  }

  /** Whether a column's heading says that it holds times. */
  public static boolean namesTime(String label) {
    String words = wordsOf(label);
    return (TIME.matcher(words).find() || BARE_TIME.matcher(words).matches())
        && !INTERVAL.matcher(words).find();
  }

  static Kind kind(Channel channel) {
    String words = wordsOf(channel.typeOrLabel());
    String unit = channel.unit();
    boolean electrical = Units.isNone(unit) || !Double.isNaN(Units.microvolts(unit));
    boolean acceleration = !Double.isNaN(Units.gravities(unit));
    if (DERIVED.matcher(words).find() || Units.measuresOther(unit)) {
      return Kind.OTHER;
    } else if (acceleration || ACC.matcher(words).find()) {
      return Kind.ACC;
    } else if (ECG.matcher(words).find()) {
      return Kind.ECG;
    } else if (HEAD.matcher(words).find()) {
      return Kind.HEAD;
    } else if (FAR_MUSCLE.matcher(words).find()) {
      return Kind.OTHER;
    } else if (EMG.matcher(words).find()) {
      return Kind.EMG;
    } else if (electrical && LEAD.matcher(words).matches() && !words.matches("i \\d")) {
      return Kind.ECG;
    }
    return electrical && !OTHER.matcher(words).find() ? Kind.UNKNOWN : Kind.OTHER;
  }

  /** "ECG_Lead2" becomes "ecg lead 2", and "rawEcg" becomes "raw ecg". */
  public static String wordsOf(String label) {
    return Text.folded(label.replaceAll("(?<=\\p{Ll}{2})(?=\\p{Lu})", " "))
        .replaceAll("(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})|[^\\p{L}\\d]+", " ")
        .strip();
  }

  private static Pattern words(String alternatives) {
    return Pattern.compile("(^| )(" + alternatives + ")( |$)");
  }
}
