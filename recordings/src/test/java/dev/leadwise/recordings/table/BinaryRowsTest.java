package dev.leadwise.recordings.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.arrays.ArraySamples;
import dev.leadwise.recordings.arrays.NumericArray;
import dev.leadwise.recordings.arrays.Variables;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.recordings.recording.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An array's rows go through the tables' logic as numbers. */
class BinaryRowsTest {
  /** More than are surveyed for the layout. */
  private static final int ROWS = 21_000;

  private static MemoryRecording load(double rateHz, List<String> labels, IntFunction<double[]> row)
      throws IOException {
    Variables variables = new Variables();
    variables.add("fs", rateHz);
    variables.add(
        new NumericArray(
            "data",
            ROWS,
            labels,
            () ->
                new ArraySamples() {
                  private int sample;

                  @Override
                  public void next(double[] cells, int from) {
                    System.arraycopy(row.apply(sample++), 0, cells, from, labels.size());
                  }
                }));
    try (Recording recording =
        new TableRecording(Path.of("a.npz"), variables.table(), ReadOptions.NONE)) {
      return MemoryRecording.load(recording, 1e4);
    }
  }

  @Test
  void numbersKeepEveryBitAndWhatIsNotFiniteIsMissing() throws IOException {
    double[] expected =
        IntStream.range(0, ROWS)
            .mapToDouble(i -> i % 7000 == 0 ? Double.NaN : Math.sin(i) / 3)
            .toArray();
    MemoryRecording read =
        load(
            250,
            List.of("ecg"),
            i -> new double[] {i == 7000 ? Double.POSITIVE_INFINITY : expected[i]});
    assertThat(read.samples(0)).containsExactly(expected);
  }

  @Test
  void aWrapIsUndone() throws IOException {
    double[] signed =
        IntStream.range(0, ROWS)
            .mapToDouble(i -> Math.rint(900 * Math.sin(i / 9.0)) + 0.0)
            .toArray();
    MemoryRecording read =
        load(250, List.of("ecg"), i -> new double[] {signed[i] + (signed[i] < 0 ? 65_536 : 0)});
    assertThat(read.samples(0)).containsExactly(signed);
  }

  @Test
  void aColumnOfTimesShowsAGapAndASparseOneIsSlower() throws IOException {
    MemoryRecording read =
        load(
            250,
            List.of("time", "ecg", "resp"),
            i ->
                new double[] {
                  (i < 20_500 ? i : i + 100) / 250.0,
                  Tables.signal(i / 250.0),
                  i % 5 == 0 ? 1 : Double.NaN
                });
    assertThat(read.channels())
        .containsExactly(new Channel("ecg", "", 250), new Channel("resp", "", 50));
    assertThat(read.samples(0)).hasSize(ROWS + 100);
    assertThat(Arrays.stream(read.samples(0)).filter(Double::isFinite).toArray())
        .containsExactly(Tables.samples(ROWS, 250));
  }

  @ParameterizedTest
  @CsvSource({"250, 0", "130.5, 0", "250, 100"})
  void evenTimesGiveTheRateUnlessALateGapBreaksThem(double rateHz, int lost) throws IOException {
    MemoryRecording read =
        load(
            Double.NaN,
            List.of("time", "ecg"),
            i -> new double[] {7 + (i < 20_500 ? i : i + lost) / rateHz, Tables.signal(i / 250.0)});
    assertThat(read.channels()).containsExactly(new Channel("ecg", "", rateHz));
    assertThat(read.samples(0)).hasSize(ROWS + lost);
    assertThat(Arrays.stream(read.samples(0)).filter(Double::isFinite).toArray())
        .containsExactly(Tables.samples(ROWS, 250));
  }

  @Test
  void packetsAreUnpacked() throws IOException {
    MemoryRecording read =
        load(
            250,
            Collections.nCopies(8, ""),
            i ->
                IntStream.range(8 * i, 8 * i + 8)
                    .mapToDouble(n -> Tables.signal(n / 250.0))
                    .toArray());
    assertThat(read.channels()).hasSize(1);
    assertThat(read.samples(0)).containsExactly(Tables.samples(8 * ROWS, 250));
  }
}
