package dev.leadwise.reports;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HrvSectionTest {
  @Test
  void eachMeasureCountsTheWindowsThatHaveIt() {
    Map<String, ?> values =
        HrvSection.values(
            List.of(
                new double[] {40, 30, NaN, NaN, NaN, NaN, 70.9},
                new double[] {60, NaN, NaN, NaN, NaN, NaN, 80},
                new double[] {NaN, NaN, NaN, NaN, NaN, NaN, 10}),
            Map.of("sdnn_ms", 1.5));

    assertThat(values.get("hrv").toString())
        .contains(
            "[SDNN (ms), 2, 50 (10), 1.5%]", "[RMSSD (ms), 1, 30 (0), -]", "[LF (ms²), 0, -, -]");
    assertThat(values.get("hrvCovered"))
        .isEqualTo("75% of the median window, and at least 70% of each");
    assertThat(values.get("hasHrvPower")).isEqualTo(false);
  }

  @Test
  void windowsWithNoValuesGiveNoSection() {
    assertThat(
            HrvSection.values(List.of(new double[] {NaN, NaN, NaN, NaN, NaN, NaN, 50}), Map.of())
                .get("hasHrv"))
        .isEqualTo(false);
  }
}
