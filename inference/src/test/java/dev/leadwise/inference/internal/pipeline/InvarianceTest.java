package dev.leadwise.inference.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.features.signal.BandPass;
import dev.leadwise.features.signal.Resampler;
import dev.leadwise.inference.internal.candidates.ChannelVerdict;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.models.Model;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.roles.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InvarianceTest {
  private static Model either(boolean paper) {
    return paper ? Signals.PAPER : Signals.DEFAULT;
  }

  private static List<double[]> samples(MemoryRecording recording) {
    return IntStream.range(0, recording.channels().size()).mapToObj(recording::samples).toList();
  }

  private static void assertSame(List<Verdict> found, List<Verdict> expected, double tolerance) {
    assertThat(Signals.reasons(found)).isEqualTo(Signals.reasons(expected)).contains("");
    assertThat(found.stream().map(Verdict::channel).toList())
        .isEqualTo(expected.stream().map(Verdict::channel).toList());
    assertThat(Signals.beats(found)).containsExactly(Signals.beats(expected), within(tolerance));
    assertThat(probabilities(found)).containsExactly(probabilities(expected), within(tolerance));
  }

  private static double[] probabilities(List<Verdict> verdicts) {
    return verdicts.stream()
        .flatMap(v -> v.channels().stream())
        .mapToDouble(ChannelVerdict::pClean)
        .toArray();
  }

  @Property(tries = 16, seed = "1")
  void gainUnitOffsetAndPolarityChangeNothing(
      @ForAll boolean paper, @ForAll @IntRange(max = 1000) int seed) {
    MemoryRecording plain = Signals.armband(seed, 60);
    SeededRandom random = new SeededRandom(seed);
    String unit = random.oneOf(List.of("", "mV", "V"));
    // Silence is judged in µV where the unit is known, so only a signal without one may have any
    // gain.
    double gain = unit.isEmpty() ? random.logUniform(1e-6, 1e6) : 1 / Units.microvolts(unit);
    List<Channel> unscaled =
        plain.channels().stream()
            .map(
                c ->
                    unit.isEmpty() && c.unit().equals("uV")
                        ? new Channel(c.label(), "", c.rateHz())
                        : c)
            .toList();
    List<Channel> channels = new ArrayList<>();
    List<double[]> samples = new ArrayList<>();
    for (Channel channel : plain.channels()) {
      boolean acc = channel.unit().equals("g");
      double scale = acc ? 9.80665 : gain * random.sign();
      double offset = random.uniform(-1e4, 1e4);
      samples.add(
          Arrays.stream(plain.samples(channels.size())).map(x -> scale * (x + offset)).toArray());
      channels.add(new Channel(channel.label(), acc ? "m/s^2" : unit, channel.rateHz()));
    }
    assertSame(
        Signals.verdicts(either(paper), new MemoryRecording(channels, samples)),
        Signals.verdicts(either(paper), new MemoryRecording(unscaled, samples(plain))),
        1e-4);
  }

  @Property(tries = 12, seed = "2")
  void chunksAndThreadsChangeNotABit(
      @ForAll boolean paper,
      @ForAll @DoubleRange(min = 0.01, max = 70) double chunkSeconds,
      @ForAll @IntRange(min = 1, max = 5) int threads) {
    MemoryRecording plain = Signals.armband(5, 64);
    Recording chunked = new MemoryRecording(plain.channels(), samples(plain), chunkSeconds);
    assertSame(
        Signals.verdicts(new Settings(either(paper)), chunked, threads),
        Signals.verdicts(either(paper), plain),
        0);
  }

  @Property(tries = 16, seed = "3")
  void theSamplingRateHardlyMatters(
      @ForAll boolean paper, @ForAll @DoubleRange(min = 100, max = 2048) double rateHz) {
    Consumer<Rhythm> holds = rhythm -> assertSameAtRate(either(paper), rhythm, rateHz);
    KnownFailures.check(
        either(paper).name() + " keeps a very wide bigeminy", () -> holds.accept(Rhythm.ECTOPIC));
    if (!paper) {
      holds.accept(Rhythm.AF);
    }
  }

  private static void assertSameAtRate(Model model, Rhythm rhythm, double rateHz) {
    double[] lead = Signals.lead(Signals.heart(rhythm, 70, 40, 2048), 0);
    List<Verdict> expected = Signals.verdicts(model, Signals.ecg(2048, lead));
    List<Verdict> found =
        Signals.verdicts(model, Signals.ecg(rateHz, new Resampler(2048, rateHz).apply(lead)));
    assertThat(Signals.reasons(found)).containsExactly("", "", "", "");
    assertThat(Signals.beats(found)).containsExactly(Signals.beats(expected), within(0.002));
    assertThat(probabilities(found)).containsExactly(probabilities(expected), within(0.03));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSegmentDependsOnNothingBeyondSeventeenSeconds(boolean paper) {
    MemoryRecording plain = Signals.armband(5, 90);
    MemoryRecording changed = Signals.armband(5, 90);
    Arrays.fill(changed.samples(0), 0, 23 * 250, 900);
    Arrays.fill(changed.samples(1), 57 * 250, 90 * 250, Double.NaN);
    assertSame(
        Signals.verdicts(either(paper), changed).subList(4, 5),
        Signals.verdicts(either(paper), plain).subList(4, 5),
        0);
  }

  @Test
  void theSelectedSignalHasNoSeam() {
    double[] lead = Signals.lead(Signals.heart(Rhythm.SINUS, 70, 50, 360), 0);
    double[] joined =
        Signals.verdicts(Signals.PAPER, Signals.ecg(360, lead)).stream()
            .flatMapToDouble(v -> Arrays.stream(v.samples()))
            .toArray();
    double[] whole = BandPass.ECG.apply(new Resampler(360, 256).apply(lead));
    assertThat(Arrays.copyOfRange(joined, 1000, 11_800))
        .containsExactly(Arrays.copyOfRange(whole, 1000, 11_800), within(0.01));
  }
}
