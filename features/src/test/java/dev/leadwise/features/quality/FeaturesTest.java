package dev.leadwise.features.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.leadwise.features.beats.VfcdmDetector;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

class FeaturesTest {
  private static double[] features(double[] segment) {
    double[] window = new double[Window.SAMPLES];
    System.arraycopy(segment, 0, window, Window.START, segment.length);
    Observation observation = new Observation(new Bands(window, () -> window), new VfcdmDetector());
    return Features.PAPER.stream().mapToDouble(f -> f.of(observation)).toArray();
  }

  @Test
  @EnabledIfSystemProperty(named = "leadwise.data", matches = ".+")
  void theNineFeaturesMatchTheirCases() throws IOException {
    List<String> lines =
        Files.readAllLines(
            Path.of(System.getProperty("leadwise.data"), "baseline/feature_cases.csv"));
    assertThat(lines).hasSize(25);
    assertThat(lines.get(0))
        .startsWith(
            Features.PAPER.stream()
                .map(Feature::name)
                .collect(Collectors.joining(",", "case,", ",")));
    for (String line : lines.subList(1, lines.size())) {
      double[] row =
          Arrays.stream(line.split(",", -1)).skip(1).mapToDouble(Double::parseDouble).toArray();
      double[] found = features(Arrays.copyOfRange(row, 9, row.length));
      for (int f = 0; f < 9; f++) {
        assertThat(found[f])
            .as(Features.PAPER.get(f).name())
            .isCloseTo(row[f], withinPercentage(0.01));
      }
    }
  }

  @Test
  void aSineHasTheFeaturesThatTheoryGives() {
    double[] found =
        features(
            IntStream.range(0, Window.SEGMENT_SAMPLES)
                .mapToDouble(i -> Math.sin(2 * Math.PI * 8 * i / 256))
                .toArray());
    assertThat(found[2]).as("power ratio").isCloseTo(1, within(1e-9));
    assertThat(found[3]).as("self-correlation").isCloseTo(1 - 32.0 / 2560, within(1e-6));
    assertThat(found[5]).as("mean of the mode's square").isCloseTo(0.5, within(1e-6));
    assertThat(found[7]).as("skewness").isCloseTo(0, within(1e-9));
    assertThat(found[8]).as("kurtosis").isCloseTo(1.5, within(1e-9));
  }

  @Test
  void silenceGivesNumbers() {
    assertThat(Arrays.stream(features(new double[Window.SEGMENT_SAMPLES])))
        .allMatch(Double::isFinite);
  }

  @Property(tries = 40, seed = "1")
  void sampleEntropyEqualsACountOfAllPairs(
      @ForAll long seed, @ForAll @IntRange(min = 3, max = 520) int length) {
    Random random = new Random(seed);
    double[] x = DoubleStream.generate(random::nextGaussian).limit(length).toArray();
    long pairs = 0;
    long triples = 0;
    for (int i = 0; i < length - 2; i++) {
      for (int j = 0; j < i; j++) {
        if (Math.abs(x[i] - x[j]) <= 0.4 && Math.abs(x[i + 1] - x[j + 1]) <= 0.4) {
          pairs++;
          triples += Math.abs(x[i + 2] - x[j + 2]) <= 0.4 ? 1 : 0;
        }
      }
    }
    assertThat(SampleEntropy.of(x, 0.4))
        .isCloseTo(
            -Math.log((double) Math.max(1, triples) / (double) Math.max(1, pairs)), within(1e-12));
  }
}
