package dev.leadwise.recordings.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadwise.recordings.Read;
import dev.leadwise.recordings.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DaylightSavingTest {
  private static final int ROWS = 6000;
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
  private static final ReadOptions IN_BERLIN = ReadOptions.NONE.withZone(BERLIN);
  private static final String ISO = "yyyy-MM-dd HH:mm:ss.SSS";

  @TempDir Path folder;

  /** Rows at 100 Hz from that instant on, with the times that a clock in the zone shows. */
  private Path table(String start, ZoneId zone, String pattern, IntUnaryOperator sample)
      throws IOException {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ROOT).withZone(zone);
    return Files.writeString(
        folder.resolve("a.csv"),
        "time,ECG\n"
            + Tables.rows(
                ROWS,
                i ->
                    format.format(Instant.parse(start).plusMillis(10L * sample.applyAsInt(i)))
                        + ","
                        + Tables.signal(i / 100.0)));
  }

  @ParameterizedTest
  @CsvSource({
    "2024-03-31T00:59:30Z, Europe/Berlin, yyyy-MM-dd HH:mm:ss.SSS, begins",
    "2024-10-27T00:59:30Z, Europe/Berlin, yyyy-MM-dd HH:mm:ss.SSS, ends",
    "2024-03-31T00:59:30Z, Europe/London, HH:mm:ss.SSS, begins",
    "2024-11-03T05:59:30Z, America/New_York, MM/dd/yyyy hh:mm:ss.SSS a, ends",
    "2024-04-07T02:59:30Z, America/Santiago, dd.MM.yyyy HH:mm:ss.SSS, ends"
  })
  void aChangeIsNamedAndTheZoneTakesItOut(String start, ZoneId zone, String pattern, String change)
      throws IOException {
    Path path = table(start, zone, pattern, i -> i);

    assertThat(Read.of(path).said())
        .contains("daylight saving " + change, "time-zone Europe/Berlin");
    assertThat(Read.of(path).first()).hasSize(change.equals("begins") ? ROWS + 360_000 : ROWS);
    Read read = Read.of(path, ReadOptions.NONE.withZone(zone));
    assertThat(read.first()).containsExactly(Tables.samples(ROWS, 100));
    assertThat(read.said()).contains("Daylight saving " + change).doesNotContain("jumps");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2024-03-31T00:59:00Z", "2024-10-27T00:59:00Z"})
  void aLossAcrossTheChangeKeepsItsTrueLength(String start) throws IOException {
    Read read = Read.of(table(start, BERLIN, ISO, i -> i < 3000 ? i : i + 30_000), IN_BERLIN);

    assertThat(read.first()).hasSize(ROWS + 30_000);
  }

  @Test
  void aRecordingThatStartsInTheSecondPassOfTheRepeatedHourHasNoGap() throws IOException {
    Read read = Read.of(table("2024-10-27T01:59:30Z", BERLIN, ISO, i -> i), IN_BERLIN);

    assertThat(read.first()).containsExactly(Tables.samples(ROWS, 100));
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void anHourThatIsLostOnAnotherNightStaysLost() throws IOException {
    Path path = table("2024-04-20T23:59:30Z", BERLIN, ISO, i -> i < 3000 ? i : i + 360_000);

    assertThat(Read.of(path, IN_BERLIN).first()).hasSize(ROWS + 360_000);
  }

  @Test
  void timesInUtcStartOnTheZonesClock() throws IOException {
    Path path = table("2024-03-31T00:59:30Z", ZoneOffset.UTC, "yyyy-MM-dd'T'HH:mm:ss.SSSX", i -> i);
    assertThat(Read.of(path).start()).isEqualTo("2024-03-31T00:59:30");
    assertThat(Read.of(path, IN_BERLIN).start()).isEqualTo("2024-03-31T01:59:30");
    assertThat(Read.of(path, IN_BERLIN).first()).hasSize(ROWS);

    Files.writeString(
        path,
        "time,ECG\n"
            + Tables.rows(
                ROWS, i -> 1_720_000_000_000L + 10L * i + "," + Tables.signal(i / 100.0)));
    assertThat(Read.of(path, IN_BERLIN).start()).isEqualTo("2024-07-03T11:46:40");
  }

  @ParameterizedTest
  @CsvSource({"0, 86370, 0, 1985-01-01T23:59:30", "45382, 7170, 3600, 2024-03-31T01:59:30"})
  void aSpreadsheetsDaysPassMidnightAndTheChange(int day, int second, int jump, LocalDateTime start)
      throws IOException {
    Path path =
        Files.writeString(
            folder.resolve("a.csv"),
            "time,ECG\n"
                + Tables.rows(
                    ROWS,
                    i ->
                        day
                            + (second + i / 100.0 + (i < 3000 ? 0 : jump)) % 86_400 / 86_400
                            + ","
                            + Tables.signal(i / 100.0)));

    Read read = Read.of(path, IN_BERLIN);

    assertThat(read.first()).containsExactly(Tables.samples(ROWS, 100));
    assertThat(read.start()).isEqualTo(start);
    assertThat(read.said()).doesNotContain("jumps");
  }

  @Test
  void aZoneIsFoundInAnyCaseOrRefusedByName() {
    assertThat(ReadOptions.zoneNamed("europe/berlin")).isEqualTo(BERLIN);
    assertThatThrownBy(() -> ReadOptions.zoneNamed("Berlin"))
        .hasMessageContaining("\"Berlin\" is none");
  }
}
