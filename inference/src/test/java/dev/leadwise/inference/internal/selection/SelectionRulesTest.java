package dev.leadwise.inference.internal.selection;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.features.beats.VfcdmDetector;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.candidates.Candidate;
import dev.leadwise.inference.internal.candidates.GradedCandidate;
import dev.leadwise.models.Model;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of the selection, on candidates whose figures are made up. */
class SelectionRulesTest {
  /** Each is its label, SNR, grade, hidden beats and size. Only a label with ECG is a lead. */
  private static GradedCandidate candidate(String figures) {
    String[] words = figures.strip().split(" ", -1);
    double[] window = new double[Window.SAMPLES];
    Arrays.fill(window, Double.parseDouble(words[4]));
    Grade grade = Grade.valueOf(words[2]);
    return new GradedCandidate(
        new Candidate(
            words[0],
            null,
            new Observation(new Bands(window, () -> window), new VfcdmDetector()),
            words[0].startsWith("ECG") ? window : new double[0],
            false,
            false),
        grade.isAtLeast(Grade.BEATS) ? null : Reason.ARTIFACT,
        0.9,
        Double.parseDouble(words[1]),
        grade,
        null,
        Integer.parseInt(words[3]));
  }

  @ParameterizedTest
  @CsvSource({
    "ECG1 30 NONE 5 1; ECG2 9 BEATS 0 1, ECG2, SHOWS_ALL_BEATS",
    "ECG1 8 BEATS 0 1; COMBINED 25 RATE 1 1, ECG1, SHOWS_ALL_BEATS",
    "ECG1 30 NONE 5 1; ECG2 20 NONE 2 1; PCA 5 RATE 0 1, ECG2, HIDES_FEWEST_BEATS",
    "ECG1 3 NONE 0 1; ECG2 9 BEATS 0 1, ECG2, BEST_GRADE",
    "ECG1 8 BEATS 0 1; ECG2 12 BEATS 0 1, ECG2, HIGHEST_SNR",
    "ECG1 19 BEATS 0 1; COMBINED 30 BEATS 0 1, ECG1, RECORDED_LEAD",
    "ECG1 11 BEATS 0 2; ECG2 12 BEATS 0 1, ECG1, LARGEST_BEATS",
    "ECG1 18.5 BEATS 0 2; ECG2 25 BEATS 0 1, ECG1, LARGEST_BEATS",
    "ECG1 17 BEATS 0 2; ECG2 25 BEATS 0 1, ECG2, HIGHEST_SNR",
    "ECG1 5 BEATS 0 1; PCA 12 BEATS 0 1; COMBINED 10 BEATS 0 1, COMBINED, PREFERRED_CHANNEL",
    "ECG1 NaN RATE 0 1; ECG2 2 RATE 0 1, ECG2, HIGHEST_SNR",
    "ECG1 NaN BEATS 0 1; ECG2 NaN BEATS 0 1, ECG1, HIGHEST_P_CLEAN"
  })
  void theSelectionSaysWhy(String candidates, String selected, SelectedBy by) {
    Selection selection =
        Selection.among(
            Stream.of(candidates.split(";", -1)).map(SelectionRulesTest::candidate).toList(),
            Model.shipped("default").extractor().behaviour());
    assertThat(selection.candidate().candidate().label()).isEqualTo(selected);
    assertThat(selection.by()).isEqualTo(by);
  }
}
