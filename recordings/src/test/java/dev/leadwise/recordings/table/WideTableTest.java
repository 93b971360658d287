package dev.leadwise.recordings.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadwise.recordings.Chance;
import dev.leadwise.recordings.Read;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.recording.Channel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables whose signal runs along their rows. */
class WideTableTest {
  private static final ReadOptions AT_250 = new ReadOptions(250, null);
  private static final double[] SAMPLES =
      IntStream.range(0, 9600).mapToDouble(i -> Tables.signal(i / 257.0)).toArray();

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("a.csv"), text);
  }

  private static String cells(int count, IntFunction<Object> cell) {
    return IntStream.range(0, count)
        .mapToObj(cell)
        .map(String::valueOf)
        .collect(Collectors.joining(","));
  }

  private static String samples(int from, int count) {
    return cells(count, k -> SAMPLES[from + k]);
  }

  @ParameterizedTest
  @CsvSource({"2, ecg%d", "5, ECG_%d (mV)", "16, ecg[%d]", "120, sample %d", "10, s%d"})
  void packetsInColumnsAreUnpackedAndALostOneIsAGap(int size, String heading) throws IOException {
    Read read =
        Read.of(
            file(
                "time_ms,battery,"
                    + cells(size, k -> Tables.format(heading, k))
                    + "\n"
                    + Tables.rows(
                        SAMPLES.length / size - 1,
                        r -> r < 30 ? packet(r, size) : packet(r + 1, size))));

    double[] expected = SAMPLES.clone();
    Arrays.fill(expected, 30 * size, 31 * size, Double.NaN);
    assertThat(read.rateHz()).isEqualTo(250);
    assertThat(read.first()).containsExactly(expected);
    assertThat(read.channels().get(1)).isEqualTo(new Channel("battery", "", 250.0 / size));
    assertThat(read.said()).contains("packet of " + size);
  }

  private static String packet(int number, int size) {
    return 4 * size * number + ",90," + samples(size * number, size);
  }

  @Test
  void aCounterOfPacketsShowsTheLostOnes() throws IOException {
    Read read =
        Read.of(
            file(
                Tables.rows(
                    599,
                    r ->
                        r < 30
                            ? r % 256 + "," + samples(16 * r, 16)
                            : (r + 1) % 256 + "," + samples(16 * r + 16, 16))),
            AT_250);

    double[] expected = SAMPLES.clone();
    Arrays.fill(expected, 480, 496, Double.NaN);
    assertThat(read.samples()).singleElement().isEqualTo(expected);
  }

  @Test
  void aPacketMayBeAListInOneCell() throws IOException {
    Read read =
        Read.of(
            file(
                "time_ms,samples\n"
                    + Tables.rows(
                        600,
                        r -> 64 * r + ",\"[" + samples(16 * r, 16).replace(",", ", ") + "]\"")));

    assertThat(read.channels()).containsExactly(new Channel("samples", "", 250));
    assertThat(read.first()).containsExactly(SAMPLES);
  }

  @Test
  void oneRowIsOneChannel() throws IOException {
    Read read = Read.of(file(samples(0, 9600) + "," + samples(0, 9600)), AT_250);

    assertThat(read.first()).hasSize(19_200).startsWith(SAMPLES);
    assertThat(read.said()).contains("one row");
  }

  @Test
  void aFewRowsAreChannelsUnderTheirNamesAndTimes() throws IOException {
    Read read =
        Read.of(
            file(
                "Export\ntime,"
                    + cells(1000, k -> k / 250.0)
                    + "\nI (mV),"
                    + samples(0, 1000)
                    + "\nII (mV),"
                    + samples(50, 1000)));

    assertThat(read.channels())
        .containsExactly(new Channel("I", "mV", 250), new Channel("II", "mV", 250));
    assertThat(read.samples().get(1)).containsExactly(Arrays.copyOfRange(SAMPLES, 50, 1050));
  }

  @Test
  void manyRecordingsAsRowsAreRefused() {
    assertThatThrownBy(() -> Read.of(file(Tables.rows(17, r -> samples(r, 2500))), AT_250))
        .hasMessageContaining("each row is a recording");
  }

  @ParameterizedTest
  @CsvSource({"24, 0", "60, 0", "60, 30", "187, 90", "1000, 90"})
  void cutOutBeatsAreRefused(int width, int peak) {
    Chance draw = new Chance(width);
    String beats =
        Tables.rows(
            190,
            r -> {
              double height = draw.uniform(0.8, 1.2);
              return cells(
                  width,
                  k ->
                      Tables.format(
                          "%.2f",
                          0.1 * Math.sin(r)
                              + height * Math.exp(-Math.pow((k - peak) / 3.0, 2))
                              + 0.3 * Math.exp(-Math.pow((k - peak - 18) / 8.0, 2))
                              + 0.1 * Math.sin(k / 30.0 + 7 * height)
                              + draw.uniform(-0.01, 0.01)));
            });

    assertThatThrownBy(() -> Read.of(file(beats), AT_250))
        .hasMessageContaining("each row of " + width + " values is a beat");
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "3, 0", "12, 0", "40, 0", "40, 500"})
  void leadsThatAreMuchAlikeStayLeads(int leads, double hum) throws IOException {
    Chance draw = new Chance(leads);
    Read read =
        Read.of(
            file(
                Tables.rows(
                    2500,
                    r ->
                        cells(
                            leads,
                            c ->
                                Math.rint(
                                        (1 + c / 20.0) * SAMPLES[r]
                                            + hum * Math.sin(2 * Math.PI * r / 5)
                                            + draw.uniform(-3, 3))
                                    + 0.5))),
            AT_250);

    assertThat(read.channels()).hasSize(leads);
  }

  @Test
  void aPacketsColumnsAreReadInTheOrderOfTheirNumbers() throws IOException {
    int[] asText = {0, 1, 10, 11, 2, 3, 4, 5, 6, 7, 8, 9};
    String rows = Tables.rows(800, r -> cells(12, k -> SAMPLES[12 * r + asText[k]]));

    assertThat(Read.of(file(cells(12, k -> "ecg" + asText[k]) + "\n" + rows), AT_250).first())
        .containsExactly(SAMPLES);
  }
}
