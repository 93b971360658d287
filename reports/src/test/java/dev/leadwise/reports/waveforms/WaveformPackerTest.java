package dev.leadwise.reports.waveforms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.features.beats.BeatProbability;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.inference.internal.candidates.Trace;
import dev.leadwise.inference.internal.windows.Layout;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.roles.RoleChoice;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class WaveformPackerTest {
  private static SegmentWaveforms packed(Trace... traces) throws IOException {
    List<Channel> channels = List.of(new Channel("ECG", "mV", 250));
    return new WaveformPacker(Layout.of(channels, RoleChoice.FROM_LABELS), channels)
        .draft(List.of(traces))
        .finish();
  }

  @Test
  void theHeartsBeatsAndDoubtsReplaceAChannelsOwnButNotAnotherHearts() throws IOException {
    BeatProbability.Peaks heart =
        new BeatProbability.Peaks(
            List.of(new BeatProbability.Peak(1, 0.995), new BeatProbability.Peak(3, 0.899)),
            List.of(new BeatProbability.Peak(2, 0.25), new BeatProbability.Peak(4, 0.05)));
    Trace other = new Trace(null, Bands.silent(), new double[] {5.5}, null);

    SegmentWaveforms waveforms =
        packed(other, new Trace(null, Bands.silent(), new double[] {1}, heart));

    assertThat(waveforms.heart())
        .containsExactly(
            new SegmentWaveforms.Beat(1, 0.99f),
            new SegmentWaveforms.Beat(2, 0.25f),
            new SegmentWaveforms.Beat(3, 0.89f));
    assertThat(waveforms.candidates().get(0).beats()).containsExactly(5.5f);
    assertThat(waveforms.candidates().get(1).beats()).isEmpty();
    assertThat(packed(other).heart()).isNull();
  }
}
