package dev.leadwise.training.scenes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.features.signal.Window;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EctopicBeatsTest {
  @Test
  void onlyABeatThatIsBothEarlyAndOddIsTaken() {
    double[] beats =
        IntStream.range(1, 40).mapToDouble(b -> b == 10 || b == 20 ? b - 0.4 : b).toArray();
    double[] lead = new double[41 * Window.RATE_HZ];
    for (double seconds : beats) {
      double size = seconds == 19.6 || seconds == 30 ? -1 : 1;
      for (int lag = -10; lag <= 10; lag++) {
        lead[(int) (seconds * Window.RATE_HZ) + lag] = size * Math.exp(-lag * lag / 18.0);
      }
    }

    List<Heart> found =
        EctopicBeats.of(new Heart(List.of(lead), Window.RATE_HZ, new ReferenceBeats(beats)));

    assertThat(found).hasSize(1);
    assertThat(found.get(0).beats().seconds()).containsExactly(19, 19.6, 21);
  }
}
