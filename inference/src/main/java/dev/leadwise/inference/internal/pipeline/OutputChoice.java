package dev.leadwise.inference.internal.pipeline;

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

  private static final List<String> SELECTS = List.of("all", "recorded");
  private static final List<String> BANDS = List.of("analysis", "wide");
  private static final List<String> BEATS = List.of("usable", "trusted");

  /**
   * With the user's words in place of these, where there are any.
   *
   * @throws IllegalArgumentException if a word is not one of its setting's
   */
  public OutputChoice with(
      @Nullable String otherPurpose, @Nullable String select, @Nullable String band) {
    return new OutputChoice(
        otherPurpose == null
            ? purpose
            : Grade.PURPOSES.get(
                position(
                    "purpose", otherPurpose, Grade.PURPOSES.stream().map(Grade::text).toList())),
        select == null ? recordedOnly : position("select", select, SELECTS) == 1,
        band == null ? wideBand : position("band", band, BANDS) == 1,
        trustedBeats);
  }

  /**
   * Overrides which beats are listed, unless the word is null.
   *
   * @throws IllegalArgumentException for any word but usable and trusted
   */
  public OutputChoice withBeats(@Nullable String beats) {
    return beats == null
        ? this
        : new OutputChoice(purpose, recordedOnly, wideBand, position("beats", beats, BEATS) == 1);
  }

  private static int position(String setting, String word, List<String> words) {
    if (!words.contains(word)) {
      throw new IllegalArgumentException(
          "%s must be %s or %s, not \"%s\"."
              .formatted(
                  setting,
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
