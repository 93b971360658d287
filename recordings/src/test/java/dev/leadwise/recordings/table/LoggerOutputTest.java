package dev.leadwise.recordings.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.recordings.Read;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What home-made loggers print. */
class LoggerOutputTest {
  private static final int ROWS = 2500;
  private static final ReadOptions AT_250 = new ReadOptions(250, null);

  @TempDir Path folder;

  private Read read(String head, IntFunction<String> row) throws IOException {
    return Read.of(
        Files.writeString(folder.resolve("a.txt"), head + Tables.rows(ROWS, row)), AT_250);
  }

  private static long count(int row) {
    return Math.round(Tables.signal(row / 250.0) + 5 * Math.sin(row));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "!|%d|500|800",
        "!|%d|500|501",
        "!|%d|0|300",
        "!|%d|900|2500",
        "!|%d,7|900|2500",
        "Leads off!|%d|500|2400",
        "Kein Kontakt|%d|0|300",
        "Kein Kontakt|%d,7|500|2400",
        "ERR|%d|500|503"
      })
  void marksKeepTheirPlaceAsMissing(String mark, String pattern, int from, int to)
      throws IOException {
    IntPredicate off = i -> i >= from && i < to;

    Read read =
        read(
            pattern.contains(",") ? "ECG,other\n" : "ECG\n",
            i -> off.test(i) ? mark : Tables.format(pattern, count(i)));

    assertThat(read.channels().get(0).label()).isEqualTo("ECG");
    assertThat(read.first())
        .containsExactly(
            IntStream.range(0, ROWS)
                .mapToDouble(i -> off.test(i) ? Double.NaN : count(i))
                .toArray());
    assertThat(read.warnings())
        .singleElement()
        .asString()
        .contains("missing in " + Text.count(to - from, "row"), "line " + (from + 2));
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 16, 24, 32})
  void signedNumbersThatWereSavedAsUnsignedAreUnwrapped(int bits) throws IOException {
    Read read = read("ECG\n", i -> Long.toString(count(i) & ((1L << bits) - 1)));

    assertThat(read.first())
        .containsExactly(IntStream.range(0, ROWS).mapToDouble(LoggerOutputTest::count).toArray());
    assertThat(read.said()).contains("wrap", "signed " + bits + "-bit");
  }

  @Test
  void unsignedNumbersThatWereSavedAsSignedAreUnwrapped() throws IOException {
    Read read = read("ECG\n", i -> Short.toString((short) (32_768 + count(i))));

    assertThat(read.first())
        .containsExactly(IntStream.range(0, ROWS).mapToDouble(i -> 32_768 + count(i)).toArray());
  }

  @Test
  void railsTriggersAndAFullRangeAreNoWrap() throws IOException {
    Read read =
        read(
            "ECG,sync,ECG2\n",
            i ->
                (i % 500 < 50 ? i % 2 * 1023L : 200 + count(i) / 9)
                    + ","
                    + i / 50 % 2 * 255
                    + ","
                    + (1000 + count(i)));

    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void aColumnWithAUnitOfAccelerationIsNoCounter() throws IOException {
    assertThat(read("ecg,Y [mg],n\n", i -> count(i) + "," + i % 7 + "," + i).channels())
        .map(Channel::unit)
        .containsExactly("", "mg");
  }
}
