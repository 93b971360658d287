package dev.leadwise.recordings.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.recordings.Damage;
import dev.leadwise.recordings.Read;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.roles.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BiopacTextTest {
  private static final int ROWS = 1300;

  @TempDir Path folder;

  /** A bar stands for the separator, and a semicolon for a line's end. */
  private Path file(String head, char separator, int rows, IntFunction<String> row)
      throws IOException {
    String text = head.replace(';', '\n') + Tables.rows(rows, row);
    return Files.writeString(folder.resolve("a.txt"), text.replace('|', separator));
  }

  @ParameterizedTest
  @CsvSource({"',', true", "',', false", "'\t', true", "'\t', false", "' ', true", "' ', false"})
  void theHeaderGivesTheRateNamesUnitsAndStart(char separator, boolean timed) throws IOException {
    String head =
        "lesson.acq;Recording on: 2024-01-02 12:00:00.500;2 msec/sample;2 channels;ECG (.5 - 35 Hz);mV;Heart Rate;BPM;"
            + (timed ? "min|CH1|CH40|;|" : "CH1|CH40|;")
            + "1300 samples|1300 samples|;";
    // Times of three digits stand for those of six in a long recording.
    Read read =
        Read.of(
            file(
                head,
                separator,
                ROWS,
                i ->
                    (timed ? Tables.format("%.3g|", i / 30_000.0) : "")
                        + Tables.signal(i / 500.0)
                        + "|72|"));
    assertThat(read.channels())
        .containsExactly(
            new Channel("ECG (.5 - 35 Hz)", "mV", 500), new Channel("Heart Rate", "BPM", 500));
    assertThat(read.roles()).containsExactly(Role.ECG, Role.OTHER);
    assertThat(read.first()).containsExactly(Tables.samples(ROWS, 500));
    assertThat(read.start()).isEqualTo("2024-01-02T12:00:00.5");
    assertThat(read.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"',', |", "'\t', |", "'\t', ''"})
  void oneChannelWithNoTimesIsRead(char separator, String end) throws IOException {
    String head =
        "a.acq;0.5 msec/sample;1 channels;ECG;Volts;CH2" + end + ";1300 samples" + end + ";";
    Read read = Read.of(file(head, separator, ROWS, i -> Tables.signal(i / 500.0) + end));
    assertThat(read.channels()).containsExactly(new Channel("ECG", "Volts", 2000));
    assertThat(read.first()).containsExactly(Tables.samples(ROWS, 500));
  }

  @Test
  void aChannelMayHaveNoUnit() throws IOException {
    String head = "a.acq;4 msec/sample;3 channels;Marker;;ECG;mV;CH3;Volts;CH1|CH2|CH3|;";
    assertThat(
            Read.of(file(head, ',', ROWS, i -> "0|" + Tables.signal(i / 250.0) + "|1|")).channels())
        .containsExactly(
            new Channel("Marker", "", 250),
            new Channel("ECG", "mV", 250),
            new Channel("CH3", "Volts", 250));
  }

  @Test
  void aDamagedFileIsReadOrRefused() throws IOException {
    Path path =
        file(
            "a;2 msec/sample;1 channels;ECG;mV;sec|CH1|;|20 samples|;",
            ',',
            20,
            i -> i / 500.0 + "|" + i % 7 + "|");
    assertThat(Damage.refusals(path, path)).isPositive();
  }
}
