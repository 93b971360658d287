package dev.leadwise.recordings.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.recordings.Damage;
import dev.leadwise.recordings.Read;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.TextTable;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LabChartBlocksTest {
  @TempDir Path folder;

  /** {@code startSeconds} counts from 2024-03-01T22:30, and NaN leaves the start out. */
  private static String block(
      double startSeconds, double seconds, int rateHz, String unit, double gain) {
    String start =
        Double.isNaN(startSeconds)
            ? ""
            : Tables.format(
                "ExcelDateTime=\t%.16e\t01/03/24\n", 45_352.9375 + startSeconds / 86_400);
    return Tables.format(
            "Interval=\t%s s\n%sTimeFormat=\tStartOfBlock\nChannelTitle=\tECG\nRange=\t10.000 %s\n",
            1.0 / rateHz, start, unit)
        + Tables.rows(
            (int) (seconds * rateHz),
            i -> (double) i / rateHz + "\t" + gain * wave((double) i / rateHz));
  }

  private static double wave(double seconds) {
    return Math.sin(2 * Math.PI * 5 * seconds);
  }

  private static double[] wave(int count, double rateHz) {
    return IntStream.range(0, count).mapToDouble(i -> wave(i / rateHz)).toArray();
  }

  private Path file(String... blocks) throws IOException {
    return Files.writeString(folder.resolve("a.txt"), String.join("", blocks));
  }

  @Test
  void eachBlockHasItsOwnStartAndUnit() throws IOException {
    Read read = Read.of(file(block(0, 2, 250, "mV", 1), block(120, 2, 250, "V", 1e-3)));
    assertThat(read.channels()).containsExactly(new Channel("ECG", "mV", 250));
    assertThat(read.start()).isEqualTo("2024-03-01T22:30");
    assertThat(read.first()).hasSize(122 * 250);
    assertThat(Arrays.copyOf(read.first(), 500)).containsExactly(wave(500, 250), within(1e-12));
    assertThat(Arrays.stream(read.first(), 500, 30_000).allMatch(Double::isNaN)).isTrue();
    assertThat(Arrays.copyOfRange(read.first(), 30_000, 30_500))
        .containsExactly(wave(500, 250), within(1e-12));
    assertThat(read.warnings()).singleElement().asString().contains("2 blocks");
  }

  @Test
  void aSlowerBlockIsResampledToTheFastestRate() throws IOException {
    Read read =
        Read.of(
            file(
                block(0, 2, 250, "mV", 1), block(10, 2, 500, "mV", 1), block(20, 2, 200, "mV", 1)));
    assertThat(read.rateHz()).isEqualTo(500);
    for (int first : List.of(0, 5000, 10_000)) {
      assertThat(Arrays.copyOfRange(read.first(), first, first + 990))
          .containsExactly(wave(990, 500), within(1e-3));
    }
    assertThat(read.said()).contains("3 blocks", "resampled");
  }

  @Test
  void blocksThatTouchHaveNoGap() throws IOException {
    Read read = Read.of(file(block(0, 2, 250, "mV", 1), block(2, 2, 250, "uV", 1e3)));
    assertThat(read.first()).containsExactly(wave(1000, 250), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, 1, -3600})
  void aBlockWithNoUsableStartIsKeptASegmentApart(double startSeconds) throws IOException {
    Read read = Read.of(file(block(0, 2, 250, "mV", 1), block(startSeconds, 2, 250, "mV", 1)));
    assertThat(read.first()).hasSize(14 * 250);
    assertThat(Arrays.stream(read.first()).filter(Double::isNaN)).hasSize(10 * 250);
    assertThat(read.said()).contains("The start of 1 block is not stated");
  }

  @Test
  void aBlockInAUnitOfAnotherKindIsAnotherChannel() throws IOException {
    Read read = Read.of(file(block(0, 2, 250, "mV", 1), block(4, 2, 250, "mmHg", 1)));
    assertThat(read.channels())
        .containsExactly(new Channel("ECG", "mV", 250), new Channel("ECG-2", "mmHg", 250));
    assertThat(read.samples()).allMatch(samples -> samples.length == 1500);
    assertThat(read.samples())
        .extracting(samples -> Double.isNaN(samples[1200]))
        .containsExactly(true, false);
  }

  @Test
  void aBlockThatIsEmptyOrTooSlowCostsOnlyItself() throws IOException {
    Read read =
        Read.of(
            file(
                block(0, 2, 250, "mV", 1),
                block(3, 0, 250, "mV", 1),
                block(4, 2, 40, "mV", 1),
                block(8, 2, 250, "mV", 1)));
    assertThat(read.first()).hasSize(2500);
    assertThat(Arrays.stream(read.first()).filter(Double::isFinite)).hasSize(1000);
    assertThat(read.said()).contains("4 blocks", "Block 2 is left out", "less than 100 Hz");
  }

  @Test
  void theFileIsOpenedAFewTimesHoweverManyBlocksItHas() throws IOException {
    Path path =
        file(
            IntStream.range(0, 30)
                .mapToObj(b -> block(b, 0.2, 250, "mV", 1))
                .toArray(String[]::new));
    TextTable table = new TextTable(path);
    int[] opened = {0};
    RowSource counted =
        () -> {
          opened[0]++;
          return table.open();
        };
    try (Recording recording = LabChartBlocks.open(path, counted, ReadOptions.NONE)) {
      assertThat(MemoryRecording.load(recording, 100).samples(0)).hasSize(29 * 250 + 50);
    }
    assertThat(opened[0]).isLessThan(10);
  }

  @Test
  void blocksHaveLimits() {
    assertThatThrownBy(() -> Read.of(file(block(0, 0.02, 250, "mV", 1).repeat(2001))))
        .hasMessageContaining("over 2000 blocks");
    assertThatThrownBy(
            () -> Read.of(file(block(0, 1, 250, "mV", 1), block(8 * 86_400, 1, 250, "mV", 1))))
        .hasMessageContaining("gap of 8");
  }

  @Test
  void blocksOnStandardInputAreRefusedAndNeverJoined() {
    byte[] blocks = (block(0, 2, 250, "mV", 1) + block(120, 2, 250, "V", 1e-3)).getBytes(UTF_8);
    assertThatThrownBy(
            () ->
                MemoryRecording.load(
                    LiveTable.open(new ByteArrayInputStream(blocks), ReadOptions.NONE), 10))
        .hasMessageContaining("Another block of LabChart starts on line 506");
  }

  @ParameterizedTest
  @ValueSource(chars = {'.', ','})
  void oneChannelWithNoTimesHasItsRateNameAndUnitFromTheHeader(char decimal) throws IOException {
    Read read =
        Read.of(
            file(block(0, 2, 250, "mV", 1).replaceAll("(?m)^[\\d.]+\t", "").replace('.', decimal)));
    assertThat(read.channels()).containsExactly(new Channel("ECG", "mV", 250));
    assertThat(read.first()).containsExactly(wave(500, 250), within(1e-12));
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void timesOfDayTakeTheirDateFromTheHeader() throws IOException {
    String head = block(0, 0, 250, "mV", 1);
    Read read =
        Read.of(
            file(
                head,
                Tables.rows(
                    500, i -> Tables.format("22:30:%06.3f\t%s", i / 250.0, wave(i / 250.0)))));
    assertThat(read.start()).isEqualTo("2024-03-01T22:30");
  }

  @Test
  void aDamagedFileIsReadOrRefused() throws IOException {
    Path path = file(block(0, 0.06, 250, "mV", 1), block(1, 0.03, 500, "V", 1e-3));
    assertThat(Damage.refusals(path, path)).isPositive();
  }
}
