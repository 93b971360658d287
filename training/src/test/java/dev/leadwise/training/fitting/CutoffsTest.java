package dev.leadwise.training.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.training.examples.Example;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CutoffsTest {
  private static Scored scored(boolean clean, double pClean, double powerG2) {
    return new Scored(
        new Example(new double[0], clean, "s", new Example.Origin(0, 0, "ECG", powerG2, 0)),
        pClean);
  }

  @Test
  void theThresholdKeepsMostAtThePrecisionAsked() {
    // From the top: 40 clean, one artifact, 9 clean, and then artifacts.
    List<Scored> heldOut =
        IntStream.range(0, 100)
            .mapToObj(i -> scored(i != 40 && i < 50, (100 - i) / 100.0, 0))
            .toList();

    assertThat(Cutoffs.forPrecision(heldOut, 1)).hasValue(0.61);
    assertThat(Cutoffs.forPrecision(heldOut, 0.98)).hasValue(0.51);
    assertThat(Cutoffs.forPrecision(heldOut.subList(30, 100), 1)).isEmpty();
  }

  @Test
  void theMotionThresholdDiscardsOneCleanExampleInTenThousand() {
    List<Scored> heldOut = new ArrayList<>(Collections.nCopies(9999, scored(true, 0.9, 0.01)));
    heldOut.addAll(
        List.of(
            scored(true, 0.9, 5),
            scored(false, 0.9, 0.0225),
            scored(false, 0.1, 0.011),
            scored(true, 0.1, 7)));

    assertThat(Cutoffs.forMotion(heldOut, 0.5).orElseThrow()).isCloseTo(0.015, within(1e-12));
    assertThat(Cutoffs.forMotion(heldOut.subList(9000, 10_003), 0.5)).hasValue(10);
    assertThat(Cutoffs.forMotion(Collections.nCopies(99, scored(true, 0.9, Double.NaN)), 0.5))
        .isEmpty();
  }
}
