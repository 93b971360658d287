package dev.leadwise.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadwise.inference.internal.pipeline.Signals;
import dev.leadwise.recordings.recording.MemoryRecording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Packets that come late, and channels that stop or drift. */
class SignalStreamTest {
  private static final int PACKET = 73;
  private static final Signal ECG = new Signal("ECG", 250, "uV");
  private static final List<Signal> WITH_AXIS = List.of(ECG, new Signal("ACC_X", 50, "g"));
  private static final MemoryRecording ARMBAND = Signals.armband(1, 150);
  private static final double[] LEAD = ARMBAND.samples(0);
  private static final double[] AXIS = ARMBAND.samples(4);

  private final Analyzer analyzer = Analyzer.standard();
  private final List<Segment> segments = new ArrayList<>();

  private static List<String> described(List<Segment> segments) {
    return segments.stream()
        .map(s -> s + " " + s.pClean() + " " + s.accPowerG2() + Arrays.toString(s.beatSeconds()))
        .toList();
  }

  private static double[] second(double[] samples, int rateHz, int second) {
    return Arrays.copyOfRange(samples, second * rateHz, (second + 1) * rateHz);
  }

  private static List<Integer> inOrder() {
    return new ArrayList<>(IntStream.range(0, 140).boxed().toList());
  }

  private List<Segment> streamed(List<Integer> packets) {
    List<Segment> found = new ArrayList<>();
    try (SignalStream stream = analyzer.open(List.of(ECG), found::add)) {
      for (int p : packets) {
        stream.pushAt(
            "ECG", (long) p * PACKET, Arrays.copyOfRange(LEAD, p * PACKET, (p + 1) * PACKET));
      }
    }
    return found;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 15})
  void aLatePacketFillsItsGap(int packetsLate) {
    List<Integer> packets = inOrder();
    Collections.rotate(packets.subList(70, 71 + packetsLate), -1);

    assertThat(described(streamed(packets))).isEqualTo(described(streamed(inOrder())));
  }

  @Test
  void aPacketThatMissesOneVerdictStillServesTheNext() {
    List<Integer> packets = inOrder();
    // It lies at 15 s, in the margin of the first segment, which is judged at 17 s.
    Collections.rotate(packets.subList(51, 70), -1);

    assertThat(described(streamed(packets)).subList(2, 5))
        .isEqualTo(described(streamed(inOrder())).subList(2, 5));
    assertThat(streamed(packets).get(1).pClean()).isEqualTo(streamed(inOrder()).get(1).pClean());
  }

  @Test
  void aPacketThatComesAfterItsSegmentsOrAgainChangesNothing() {
    List<Integer> lost = inOrder();
    lost.remove(20);
    List<Integer> packets = new ArrayList<>(lost);
    packets.addAll(120, List.of(20, 110, 119));

    assertThat(described(streamed(packets))).isEqualTo(described(streamed(lost)));
  }

  @Test
  void aChunkThatSpansGapsFillsOnlyThem() {
    double[] wrong = Arrays.copyOf(LEAD, 5000);
    Arrays.fill(wrong, 1000, 2000, 7);
    Arrays.fill(wrong, 3000, 4000, 7);
    try (SignalStream stream = analyzer.open(List.of(ECG), segments::add)) {
      stream.pushAt("ECG", 1000, Arrays.copyOfRange(LEAD, 1000, 2000));
      stream.pushAt("ECG", 3000, Arrays.copyOfRange(LEAD, 3000, 4000));
      stream.pushAt("ECG", 2400, Arrays.copyOfRange(LEAD, 2400, 2500));
      stream.pushAt("ECG", 0, wrong);
    }

    assertThat(described(segments))
        .isEqualTo(described(analyzer.analyze(List.of(ECG), Arrays.copyOf(LEAD, 5000)).segments()));
  }

  @Test
  void aChannelThatNeverSendsHoldsUpTheOthersForTheMaximumLag() {
    SignalStream stream = analyzer.open(WITH_AXIS, segments::add);
    for (int s = 0; s < 77; s++) {
      assertThat(segments).isEmpty();
      stream.push("ECG", second(LEAD, 250, s));
    }

    assertThat(segments).singleElement().extracting(Segment::accPowerG2).isEqualTo(Double.NaN);
    assertThat(stream.warnings()).anyMatch(w -> w.startsWith("ACC_X is over 60 s behind"));
  }

  @Test
  void aChannelThatCatchesUpKeepsItsPlaceInTime() {
    Analyzer hasty = analyzer.withMaxLag(5).withPurpose("beats");
    try (SignalStream stream = hasty.open(WITH_AXIS, segments::add)) {
      for (int s = 0; s < 60; s++) {
        stream.push("ECG", second(LEAD, 250, s));
        assertThat(segments.size()).isGreaterThanOrEqualTo((s - 11) / 10);
        for (int late = s == 30 ? 0 : s; s >= 30 && late <= s; late++) {
          stream.push("ACC_X", second(AXIS, 50, late));
        }
      }
    }
    List<Segment> whole =
        analyzer
            .analyze(WITH_AXIS, Arrays.copyOf(LEAD, 15_000), Arrays.copyOf(AXIS, 3000))
            .segments();

    assertThat(segments.get(0).accPowerG2()).isNaN();
    assertThat(described(segments).subList(2, 6)).isEqualTo(described(whole).subList(2, 6));
    assertThatThrownBy(() -> analyzer.withMaxLag(0)).hasMessageContaining("above 0");
  }

  @Test
  void aChannelThatOnlyTricklesIsGivenUpOnToo() {
    SignalStream stream = analyzer.withMaxLag(3).open(WITH_AXIS, segments::add);
    for (int s = 0; s < 48; s++) {
      stream.push("ECG", second(LEAD, 250, s));
      stream.push("ACC_X", 0);
    }

    assertThat(segments).hasSize(3);
  }

  @Test
  void wholeChannelsMayBePushedOneAfterAnother() {
    try (SignalStream stream = analyzer.open(WITH_AXIS, segments::add)) {
      stream.push("ECG", LEAD);
      stream.push("ACC_X", AXIS);
    }

    assertThat(described(segments))
        .isEqualTo(described(analyzer.analyze(WITH_AXIS, LEAD, AXIS).segments()));
  }

  /** The time at which a sensor that is declared as 130 Hz brings a warning; NaN for none. */
  private double warnedAtSeconds(double trueHz, double seconds) {
    SignalStream stream =
        analyzer.open(List.of(new Signal("ECG", 130, "uV"), WITH_AXIS.get(1)), segment -> {});
    for (int ecg = 1, acc = 1; ecg * PACKET / trueHz < seconds; ) {
      if (ecg * PACKET / trueHz < acc * 36 / 50.0) {
        stream.gap("ECG", PACKET);
        ecg++;
      } else {
        stream.gap("ACC_X", 36);
        acc++;
      }
      if (stream.warnings().stream().anyMatch(w -> w.startsWith("ACC_X has drifted"))) {
        return ecg * PACKET / trueHz;
      }
    }
    return Double.NaN;
  }

  @Test
  void channelsThatDriftApartBringAWarningWithinTwoPackets() {
    assertThat(warnedAtSeconds(130.13, 1500) * 0.001).isBetween(0.25, 1.3);
    assertThat(warnedAtSeconds(130, 1500)).isNaN();
  }
}
