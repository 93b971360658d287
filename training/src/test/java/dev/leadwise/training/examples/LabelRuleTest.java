package dev.leadwise.training.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.datasets.reference.ReferenceBeats;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LabelRuleTest {
  private static final ReferenceBeats TRUTH =
      new ReferenceBeats(IntStream.range(0, 30).mapToDouble(b -> b + 0.5).toArray());

  private static Optional<Boolean> label(boolean everyBeat, double... found) {
    return new LabelRule(0.02, 0.2, everyBeat).label(found, TRUTH, 10);
  }

  @Test
  void theRateSettlesThePapersLabel() {
    assertThat(label(false, 0.5, 1.5, 2.52)).contains(true);
    assertThat(label(false, 0.5, 1.6)).isEmpty();
    assertThat(label(false, 0.5, 1.3)).contains(false);
    assertThat(label(false, 0.5)).contains(false);
  }

  @Test
  void aWrongBeatCanMakeAnArtifactAtTheRightRate() {
    double[] found = TRUTH.between(0, 10);
    assertThat(label(true, found)).contains(true);
    found[4] += 0.3;
    assertThat(label(false, found)).contains(true);
    assertThat(label(true, found)).contains(false);
  }

  @Test
  void anUnmarkedStretchGivesNoLabel() {
    ReferenceBeats fluttering =
        new ReferenceBeats(TRUTH.seconds(), List.of(new ReferenceBeats.Span(19, 22)));
    assertThat(new LabelRule(0.02, 0.2, false).label(TRUTH.between(0, 10), fluttering, 10))
        .isEmpty();
  }
}
