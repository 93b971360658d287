package dev.leadwise.datasets.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelsTest {
  private static Label row(String channel, double from, double to, boolean clean) {
    return new Label("a", channel, from, to, clean, "");
  }

  @ParameterizedTest
  @CsvSource({
    "ecg, ECG, ECG",
    "Ecg 1, ECG1|ECG2, ECG1",
    "ecg-2, ECG_1|ECG_2, ECG_2",
    "AVR, I|aVR, aVR",
    "ecg, ECG|ecg, ecg",
    "Ecg, ECG|ecg, Ecg",
    "pca, PCA|II|PCA*, PCA",
    "V12, V1-2, V12",
    "ECG, ECG1|ECG2, ECG"
  })
  void aChannelMayDifferInCaseAndSpacingIfOnlyOneCandidateFits(
      String written, String candidates, String meant) {
    assertThat(Labels.channelsAmong(List.of(candidates.split("\\|"))).apply(written))
        .isEqualTo(meant);
  }

  @Test
  void rowsThatShareNoWholeSegmentStayAsTheyAre() {
    List<Label> rows =
        List.of(
            row("I", 0, 25, true),
            row("I", 15, 40, false),
            row("II", 0, 40, true),
            row("*", 12, 14, false));

    assertThat(Labels.inForce(rows, List.of("I", "II"))).isEqualTo(rows);
  }

  @Test
  void aLaterRowTakesItsSegmentsAndItsChannelOutOfAnEarlierOne() {
    List<Label> inForce =
        Labels.inForce(
            List.of(row("*", -2, 45, true), row("ii", 10, 20, false), row("*", 20, 30, false)),
            List.of("I", "II"));

    assertThat(inForce)
        .containsExactly(
            new Label("a", "*", -2, 10, true, "", null, true, Set.of()),
            new Label("a", "*", 10, 20, true, "", null, true, Set.of("II")),
            new Label("a", "*", 30, 45, true, "", null, true, Set.of()),
            row("II", 10, 20, false),
            row("*", 20, 30, false));
  }
}
