package dev.leadwise.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.inference.internal.pipeline.Signals;
import dev.leadwise.models.ModelFile;
import dev.leadwise.recordings.recording.MemoryRecording;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The enums beside the strings, the ways to load a model, and null. */
class TypedApiTest {
  private static final List<Signal> ONE_LEAD = List.of(new Signal("ECG", 250, "uV"));
  private static final MemoryRecording ARMBAND = Signals.armband(1, 35);

  private final Analyzer analyzer = Analyzer.standard();

  @Test
  void aVerdictsEnumsAgreeWithItsStrings() {
    double[] lead = Signals.lead(Signals.heart(Rhythm.SINUS, 70, 35, 250), 0);
    Arrays.fill(lead, 2500, 5000, Double.NaN);

    List<Segment> segments = analyzer.analyze(ONE_LEAD, lead).segments();

    assertThat(segments)
        .map(s -> s.reasonEnum().orElse(null))
        .containsExactly(null, Reason.MISSING, null, Reason.SHORT);
    assertThat(segments)
        .map(s -> s.gradeEnum().isAtLeast(Grade.BEATS))
        .containsExactly(true, false, true, false);
    assertThat(segments).noneMatch(Segment::mayBeHeart);
    CandidateVerdict missing = segments.get(1).candidates().get(0);
    assertThat(missing.reasonEnum()).contains(Reason.MISSING);
    assertThat(missing.gradeEnum().text()).isEqualTo(missing.grade()).isEqualTo("none");
  }

  @Test
  void everyCauseOfTheModelsHasItsPublicConstant() {
    assertThat(Stream.of(Cause.values()).map(Cause::name))
        .containsExactlyElementsOf(
            Stream.of(dev.leadwise.features.causes.Cause.values()).map(Enum::name).toList());
  }

  @Test
  void aSettingsEnumDoesWhatItsStringDoes() {
    List<String> standard = outcome(analyzer);

    assertThat(outcome(analyzer.with(Band.WIDE)))
        .isEqualTo(outcome(analyzer.withBand("wide")))
        .isNotEqualTo(standard);
    assertThat(
            outcome(
                analyzer
                    .with(BeatListing.TRUSTED)
                    .with(Select.RECORDED)
                    .withLeastGrade(Grade.WAVEFORM)))
        .isEqualTo(
            outcome(analyzer.withBeats("trusted").withSelect("recorded").withPurpose("waveform")))
        .isNotEqualTo(standard);
    assertThat(outcome(analyzer.with(Band.ANALYSIS).with(Select.ALL).with(BeatListing.USABLE)))
        .isEqualTo(standard);
    assertThatThrownBy(() -> analyzer.withLeastGrade(Grade.NONE))
        .hasMessage("purpose must be rate, beats or waveform, not \"none\".");
  }

  @Test
  void theAccelerometersUnitScalesItsPower() {
    double inG = accPower(AccUnit.G);

    assertThat(accPower(AccUnit.MILLI_G) / inG).isCloseTo(1e-6, withinPercentage(0.01));
    assertThat(inG / accPower(AccUnit.METRES_PER_SECOND_SQUARED))
        .isCloseTo(9.80665 * 9.80665, withinPercentage(0.01));
  }

  private double accPower(AccUnit unit) {
    return analyzeArmband(analyzer.with(unit)).get(0).accPowerG2();
  }

  private static List<String> outcome(Analyzer analyzer) {
    return analyzeArmband(analyzer).stream()
        .map(s -> s + " " + s.beatSeconds().length + " " + Arrays.hashCode(s.samples()))
        .toList();
  }

  private static List<Segment> analyzeArmband(Analyzer analyzer) {
    List<Signal> signals =
        ARMBAND.channels().stream().map(c -> new Signal(c.label(), c.rateHz(), c.unit())).toList();
    return analyzer
        .analyze(
            signals,
            IntStream.range(0, signals.size()).mapToObj(ARMBAND::samples).toArray(double[][]::new))
        .segments();
  }

  @Test
  void aModelLoadsFromAStreamAndFromAPathOnAnyFileSystem(@TempDir Path folder) throws IOException {
    byte[] paper = ModelFile.bytes("paper");
    String sha256 = Analyzer.load("paper").modelSha256();

    assertThat(Analyzer.loadFrom(new ByteArrayInputStream(paper)).modelSha256()).isEqualTo(sha256);
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("models.zip"), Map.of("create", "true"))) {
      Path file = Files.write(zip.getPath("default"), paper);
      assertThat(Analyzer.loadFrom(file).modelSha256()).isEqualTo(sha256);
    }
    assertThatThrownBy(() -> Analyzer.loadFrom(new ByteArrayInputStream(paper, 0, 99)))
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith("The stream is damaged");
    assertThatThrownBy(() -> Analyzer.loadFrom(folder.resolve("absent.json")))
        .hasMessageStartingWith("There is no model file");
  }

  /** An overload of a released method would keep these calls from compiling. */
  @Test
  void nullIsRefusedByName() {
    Map<String, ThrowingCallable> calls =
        Map.of(
            "model", () -> Analyzer.load(null),
            "purpose", () -> analyzer.withPurpose(null),
            "select", () -> analyzer.withSelect(null),
            "band", () -> analyzer.withBand(null),
            "beats", () -> analyzer.withBeats(null),
            "unit", () -> analyzer.withAccUnit(null),
            "zone", () -> analyzer.withTimeZone(null),
            "file", () -> analyzer.analyze(null),
            "receiver", () -> analyzer.open(ONE_LEAD, null),
            "label", () -> new Signal(null, 250, "uV"));

    calls.forEach(
        (name, call) -> assertThatNullPointerException().isThrownBy(call).withMessage(name));
  }
}
