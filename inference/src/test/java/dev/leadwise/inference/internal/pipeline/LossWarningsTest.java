package dev.leadwise.inference.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.SettingSpelling;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.recordings.recording.Recording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class LossWarningsTest {
  private final double[] lead = Signals.lead(Signals.heart(Rhythm.SINUS, 70, 40, 250), 0);
  private final List<Verdict> verdicts = new ArrayList<>();

  private List<String> warnings(Recording recording) throws IOException {
    try (Workers workers = new Workers(1)) {
      return Message.texts(
          new Pipeline(recording.channels(), new Settings(Signals.DEFAULT))
              .run(recording, workers, verdicts::add),
          SettingSpelling.KEYS);
    }
  }

  /** Two axes that swing with a power of 0.5 g² in their sum, and one between them that is dead. */
  private Recording withDeadAxis() {
    double[] swinging = new double[40 * 50];
    Arrays.setAll(swinging, i -> 0.5 * Math.sin(2 * Math.PI * i / 25));
    double[] dead = new double[swinging.length];
    Arrays.fill(dead, Double.NaN);
    return new MemoryRecording(
        List.of(
            new Channel("ECG", "uV", 250),
            new Channel("AccX", "g", 50),
            new Channel("AccY", "g", 50),
            new Channel("AccZ", "g", 50)),
        List.of(lead, swinging, dead, swinging));
  }

  @Test
  void aFrozenBufferGivesNoBeatsAndAWarning() throws IOException {
    for (int i = 20 * 250; i < lead.length; i++) {
      lead[i] = lead[i - 256];
    }
    assertThat(warnings(Signals.ecg(250, lead)))
        .singleElement()
        .asString()
        .contains("ECG1 repeat exactly in 2 segments, the first at 20 s", "tiled test signal");
    assertThat(Signals.reasons(verdicts)).containsExactly("", "", "missing", "missing");
    assertThat(Arrays.stream(Signals.beats(verdicts))).isNotEmpty().allMatch(beat -> beat < 20.1);
  }

  @Test
  void aDeadAxisIsNamedAndTheOthersStillGate() throws IOException {
    assertThat(warnings(withDeadAxis()))
        .singleElement()
        .asString()
        .contains("axis 2 is dead in 4 segments");
    assertThat(verdicts).allSatisfy(v -> assertThat(v.accPowerG2()).isCloseTo(0.5, within(1e-6)));
  }

  @Test
  void aGapInEveryChannelNamesNoAxis() throws IOException {
    Arrays.fill(lead, Double.NaN);
    assertThat(warnings(withDeadAxis())).isEmpty();
  }
}
