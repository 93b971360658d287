package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.inference.Grade;
import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.messages.SettingException;
import dev.leadwise.recordings.recording.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user wants of the verdicts.
 *
 * @param purpose the least grade that is usable
 * @param recordedOnly whether a synthesized channel is never selected
 * @param wideBand whether the selected signal is given at 0.67-40 Hz, and not at 3-25 Hz
 * @param trustedBeats whether the trusted beats of segments that are not usable are listed too
 */
public record OutputChoice(
    Grade purpose, boolean recordedOnly, boolean wideBand, boolean trustedBeats) {
  public static final OutputChoice STANDARD = new OutputChoice(Grade.BEATS, false, false, false);

  /** The grades that can be asked for. */
  public static final List<Grade> PURPOSES = List.of(Grade.RATE, Grade.BEATS, Grade.WAVEFORM);

  private static final List<String> SELECTS = List.of("all", "recorded");
  private static final List<String> BANDS = List.of("analysis", "wide");
  private static final List<String> BEATS = List.of("usable", "trusted");

  /**
   * Overrides each setting that is not null.
   *
   * @throws SettingException if a word is not one of its setting's
   */
  public OutputChoice with(
      @Nullable String otherPurpose, @Nullable String select, @Nullable String band) {
    return new OutputChoice(
        otherPurpose == null
            ? purpose
            : PURPOSES.get(
                position(
                    Setting.PURPOSE, otherPurpose, PURPOSES.stream().map(Grade::text).toList())),
        select == null ? recordedOnly : position(Setting.SELECT, select, SELECTS) == 1,
        band == null ? wideBand : position(Setting.BAND, band, BANDS) == 1,
        trustedBeats);
  }

  /**
   * Overrides which beats are listed, unless the word is null.
   *
   * @throws SettingException for any word but usable and trusted
   */
  public OutputChoice withBeats(@Nullable String beats) {
    return beats == null
        ? this
        : new OutputChoice(
            purpose, recordedOnly, wideBand, position(Setting.BEATS, beats, BEATS) == 1);
  }

  private static int position(Setting setting, String word, List<String> words) {
    if (!words.contains(word)) {
      throw SettingException.breaking(
          setting,
          "must be %s or %s, not \"%s\"."
              .formatted(
                  String.join(", ", words.subList(0, words.size() - 1)),
                  words.get(words.size() - 1),
                  Text.excerpt(word)));
    }
    return words.indexOf(word);
  }

  public String select() {
    return SELECTS.get(recordedOnly ? 1 : 0);
  }

  public String beats() {
    return BEATS.get(trustedBeats ? 1 : 0);
  }

  public String band() {
    return BANDS.get(wideBand ? 1 : 0);
  }
}
