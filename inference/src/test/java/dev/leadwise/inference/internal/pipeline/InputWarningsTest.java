package dev.leadwise.inference.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.SyntheticHeart;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.inference.internal.candidates.ChannelVerdict;
import dev.leadwise.inference.internal.verdicts.Verdict;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InputWarningsTest {
  @Test
  void twoHeartsAreNamedAndNeverMixed() throws IOException {
    Heart first = Signals.heart(Rhythm.SINUS, 62, 60, 250);
    Heart second = SyntheticHeart.create(new SeededRandom(8), Rhythm.SINUS, 93, 60, 250);
    List<Verdict> verdicts = new ArrayList<>();
    assertThat(
            Signals.warnings(
                Signals.ecg(250, Signals.lead(first, 0), Signals.lead(second, 0)), verdicts))
        .singleElement()
        .asString()
        .contains("different hearts", "name their leads with ecg");
    assertThat(verdicts)
        .allMatch(
            v ->
                Signals.hasRightRate(v, first)
                    && v.channels().stream().skip(2).noneMatch(ChannelVerdict::usable));
  }

  @ParameterizedTest
  @CsvSource({
    "1000, 250, too low",
    "500, 125, too low",
    "250, 1000, too high",
    "125, 500, too high"
  })
  void aWrongSamplingRateIsNamed(double trueHz, double statedHz, String way) throws IOException {
    double[] lead =
        Signals.lead(Signals.heart(Rhythm.SINUS, 70, 60 * statedHz / trueHz, trueHz), 0);
    assertThat(Signals.warnings(Signals.ecg(statedHz, lead), new ArrayList<>()))
        .singleElement()
        .asString()
        .contains("sampling rate looks " + way, "animals");
  }

  @ParameterizedTest
  @CsvSource({"SINUS, 30", "SINUS, 220", "WIDE, 45", "AF, 150", "ECTOPIC, 75", "PACED, 70"})
  void anUnusualHeartOnThreeLeadsBringsNoWarning(Rhythm rhythm, double bpm) throws IOException {
    Heart heart = Signals.heart(rhythm, bpm, 60, 250);
    assertThat(
            Signals.warnings(
                Signals.ecg(
                    250, Signals.lead(heart, 0), Signals.lead(heart, 1), Signals.lead(heart, 2)),
                new ArrayList<>()))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "default"})
  void manyLeadsThatRepeatOneAnotherBreakNoDecomposition(String model) {
    double[] lead = Signals.lead(Signals.heart(Rhythm.SINUS, 70, 10, 250), 0);
    double[][] leads =
        IntStream.range(0, 60)
            .mapToObj(c -> Samples.scaled(lead, Math.pow(10, c % 7 - 3)))
            .toArray(double[][]::new);
    assertThat(Signals.verdicts(Signals.model(model), Signals.ecg(250, leads)))
        .singleElement()
        .matches(Verdict::usable);
  }

  @Test
  void humAloneSaysNothingOfTheSamplingRate() throws IOException {
    SeededRandom random = new SeededRandom(1);
    double[] hum =
        IntStream.range(0, 60 * 250)
            .mapToDouble(
                i ->
                    900 * Math.sin(2 * Math.PI * 50.02 * i / 250)
                        + 10 * Math.sin(2 * Math.PI * 16 * i / 250)
                        + 0.1 * random.gaussian())
            .toArray();
    assertThat(Signals.warnings(Signals.ecg(250, hum), new ArrayList<>())).isEmpty();
  }
}
