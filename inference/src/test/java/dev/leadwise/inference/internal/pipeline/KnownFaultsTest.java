package dev.leadwise.inference.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.Waves;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.candidates.ChannelVerdict;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.models.Model;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.recordings.recording.Recording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs on which ECG tools are known to crash, hang or invent a heart rate. */
@ParameterizedClass
@ValueSource(strings = {"paper", "default"})
class KnownFaultsTest {
  private final Model model;
  private final Heart heart = Signals.heart(Rhythm.SINUS, 66, 40, 250);
  private final double[] lead = Signals.lead(heart, 0);

  KnownFaultsTest(String name) {
    model = Signals.model(name);
  }

  private List<Verdict> verdicts(double[]... leads) {
    return Signals.verdicts(model, Signals.ecg(250, leads));
  }

  private void assertTrueBeats(List<Verdict> verdicts) {
    double[] truth =
        verdicts.stream()
            .filter(Verdict::usable)
            .flatMapToDouble(
                v -> Arrays.stream(heart.beats().between(v.startSeconds(), v.endSeconds())))
            .toArray();
    assertThat(Signals.beats(verdicts)).isNotEmpty().containsExactly(truth, within(0.03));
  }

  @ParameterizedTest
  @CsvSource({"0, flat", "512, flat", "NaN, missing", "Infinity, missing"})
  void aFlatLine(double value, String reason) {
    Arrays.fill(lead, value);
    List<Verdict> verdicts = verdicts(lead, lead);
    assertThat(Signals.reasons(verdicts)).hasSize(4).containsOnly(reason);
    assertThat(verdicts)
        .allMatch(
            v ->
                v.best().pClean() == 0
                    && Double.isNaN(v.heartRateBpm())
                    && v.channels().size() >= 4);
  }

  @ParameterizedTest
  @CsvSource({"50, 0", "60, 0", "50.1, 3", "59.95, 20"})
  void mainsAlone(double hz, double noise) {
    SeededRandom random = new SeededRandom(1);
    Arrays.setAll(
        lead, i -> 1000 * Math.sin(2 * Math.PI * hz * i / 250 + 1) + noise * random.gaussian());
    assertThat(verdicts(lead)).hasSize(4).noneMatch(Verdict::usable);
  }

  @Test
  void tallTWaves() {
    for (double beat : heart.beats().seconds()) {
      Arrays.setAll(
          lead, i -> lead[i] + 1200 * Math.exp(-Math.pow((i / 250.0 - beat - 0.3) / 0.05, 2) / 2));
    }
    assertThat(Signals.reasons(verdicts(lead))).containsOnly("");
    assertTrueBeats(verdicts(lead));
  }

  @Test
  void anInvertedLead() {
    List<Verdict> verdicts = verdicts(Samples.scaled(lead, -1));
    assertThat(Signals.reasons(verdicts)).containsOnly("");
    assertTrueBeats(verdicts);
  }

  @Test
  void missingSamplesShiftNoLaterTime() {
    Arrays.fill(lead, 12 * 250 + 7, 17 * 250, Double.NaN);
    assertThat(Signals.reasons(verdicts(lead))).containsExactly("", "missing", "", "");
    assertTrueBeats(verdicts(lead));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 250, 2499})
  void aRecordingUnderTenSeconds(int samples) {
    List<Verdict> verdicts = verdicts(Arrays.copyOf(lead, samples));
    assertThat(Signals.reasons(verdicts)).containsExactly("short");
    assertThat(verdicts.get(0).endSeconds()).isEqualTo(samples / 250.0);
    assertThat(Signals.beats(verdicts)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"NaN, MISSING", "0, FLAT", "1e6, CLIPPED"})
  void oneDeadLeadSpoilsNeitherTheOthersNorTheNextSegment(double value, Reason reason) {
    double[] second = Signals.lead(heart, 1);
    double[] dying = Signals.lead(heart, 2);
    Arrays.fill(dying, 10 * 250, 20 * 250, value);
    List<Verdict> verdicts = verdicts(lead, second, dying);
    List<ChannelVerdict> channels = new ArrayList<>(verdicts.get(1).channels());
    assertThat(channels.remove(2).reason()).isEqualTo(reason);
    assertThat(channels).isEqualTo(verdicts(lead, second).get(1).channels());
    assertThat(verdicts.get(2).channels().get(2).pClean()).isPositive();
    assertTrueBeats(verdicts.subList(1, 3));
  }

  @Test
  void oneLeadHasNoSynthesizedChannels() {
    assertThat(verdicts(lead).get(0).channels())
        .extracting(ChannelVerdict::label)
        .containsExactly("ECG1");
  }

  @Test
  void aTieGoesToTheEarlierCandidate() {
    // The copies tie with the first lead, and NLMS, with no noise to cancel, ties with PCA.
    assertThat(verdicts(lead, lead, lead))
        .extracting(Verdict::channel)
        .doesNotContain("", "ECG2", "ECG3", "NLMS");
  }

  @Test
  void aQuietPauseIsNoArtifact() {
    double[] quiet = Samples.scaled(Waves.white(new SeededRandom(1), 13 * 250), 5);
    double[] beats = heart.beats().between(0, 9);
    System.arraycopy(quiet, 0, lead, (int) ((beats[beats.length - 1] + 0.6) * 250), quiet.length);
    assertThat(verdicts(lead).get(1).reason()).isEqualTo(Reason.NO_BEATS);
    Recording unitless = new MemoryRecording(List.of(new Channel("ECG", "", 250)), List.of(lead));
    assertThat(Signals.verdicts(model, unitless).get(1).reason()).isEqualTo(Reason.NO_BEATS);
    assertThat(verdicts(quiet).get(0).reason()).isEqualTo(Reason.NO_BEATS);
  }
}
