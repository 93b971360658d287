package dev.leadwise.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadwise.inference.internal.pipeline.Signals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalyzerTest {
  private static final List<Signal> ONE_LEAD = List.of(new Signal("ECG", 250, "uV"));
  private static final double[] LEAD = Signals.armband(1, 60).samples(0);

  private final Analyzer analyzer = Analyzer.standard();

  @Test
  void aGapIsTheSameAsMissingSamples() {
    double[] holed = LEAD.clone();
    Arrays.fill(holed, 4000, 11_000, Double.NaN);
    List<Segment> streamed = new ArrayList<>();

    try (SignalStream stream = analyzer.open(ONE_LEAD, streamed::add)) {
      stream.push("ECG", Arrays.copyOf(LEAD, 4000));
      stream.gap("ECG", 7000);
      assertThat(streamed).hasSize(3);
      stream.push("ECG", Arrays.copyOfRange(LEAD, 11_000, LEAD.length));
    }

    assertThat(streamed).extracting(Segment::reason).contains("missing", "");
    assertThat(streamed)
        .map(AnalyzerTest::all)
        .isEqualTo(
            analyzer.analyze(ONE_LEAD, holed).segments().stream().map(AnalyzerTest::all).toList());
  }

  private static String all(Segment segment) {
    return segment
        + " "
        + segment.candidates()
        + Arrays.toString(segment.beatSeconds())
        + Arrays.hashCode(segment.samples());
  }

  @Test
  void oneAnalyzerServesManyThreads() {
    assertThat(
            IntStream.range(0, 8)
                .parallel()
                .mapToObj(
                    n ->
                        analyzer.analyze(ONE_LEAD, LEAD).segments().stream()
                            .map(AnalyzerTest::all)
                            .toList())
                .distinct())
        .hasSize(1);
  }

  @Test
  void aSettingGivesANewAnalyzer() {
    assertThat(analyzer.withThreshold(1).analyze(ONE_LEAD, LEAD).segments())
        .noneMatch(Segment::usable);
    assertThat(analyzer.analyze(ONE_LEAD, LEAD).segments()).anyMatch(Segment::usable);
    assertThat(
            analyzer.withEcg("EEG").analyze(List.of(new Signal("EEG", 250, "")), LEAD).segments())
        .hasSize(6);
  }

  @Test
  void errorsAndWarningsNameMethodsAndNotFlags(@TempDir Path folder) throws IOException {
    Path table = Files.writeString(folder.resolve("a.csv"), "ecg\n" + "1\n5\n2\n".repeat(100));
    List<Signal> unlabelled = List.of(new Signal("ch1", 250, ""));

    assertThatThrownBy(() -> analyzer.analyze(table))
        .isInstanceOf(IOException.class)
        .hasMessageEndingWith("Give it with Analyzer.withTableRate.");
    assertThatThrownBy(() -> analyzer.open(List.of(new Signal("EEG", 250, "")), segment -> {}))
        .hasMessageEndingWith("Name the ECG with Analyzer.withEcg.");
    assertThatThrownBy(() -> analyzer.withAccUnit("ft")).hasMessage("unit must be g, mg or m/s2.");
    assertThat(analyzer.analyze(unlabelled, new double[1]).warnings())
        .isEqualTo(analyzer.open(unlabelled, segment -> {}).warnings())
        .singleElement()
        .asString()
        .endsWith("Name others with Analyzer.withEcg.");
  }

  @Test
  void misuseNamesItsCause() {
    SignalStream stream = analyzer.open(ONE_LEAD, segment -> {});

    assertThatThrownBy(() -> stream.push("EKG", 1))
        .hasMessage("There is no channel \"EKG\". The stream has ECG.");
    assertThatThrownBy(() -> stream.gap("ECG", 1L << 40)).hasMessageContaining("the limit is 7");
    assertThatThrownBy(
            () -> analyzer.open(List.of(ONE_LEAD.get(0), ONE_LEAD.get(0)), segment -> {}))
        .hasMessageContaining("label of its own");
    assertThatThrownBy(() -> analyzer.analyze(List.of(new Signal("ECG", Double.NaN, "")), LEAD))
        .hasMessageContaining("sampling rate");
    assertThatThrownBy(() -> analyzer.analyze(Path.of("absent.edf")))
        .hasMessageContaining("no such file");
    stream.close();
    assertThatThrownBy(() -> stream.push("ECG", 1)).hasMessage("The stream is closed.");
  }
}
