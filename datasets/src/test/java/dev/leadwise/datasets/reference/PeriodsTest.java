package dev.leadwise.datasets.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PeriodsTest {
  @TempDir Path folder;

  private final List<String> warnings = new ArrayList<>();

  private List<Periods.Span> spans(String table, LocalDateTime start) throws IOException {
    return Periods.read(Files.writeString(folder.resolve("periods.csv"), table.replace('|', '\n')))
        .of("a", start, 100_000, warnings::add);
  }

  @ParameterizedTest
  @ValueSource(strings = {"22:30,6:00", "22:30:00,06:00:00", "10:30 PM,6:00 AM"})
  void timesOfDayHoldOnEveryDayAndPassMidnight(String times) throws IOException {
    assertThat(spans("period,start,end|bed," + times, LocalDateTime.parse("2024-03-01T05:00")))
        .containsExactly(new Periods.Span("bed", 0, 3600), new Periods.Span("bed", 63_000, 90_000));
  }

  @Test
  void aRecordingsOwnRowComesBeforeTheGeneralOne() throws IOException {
    String table =
        "record;period;start;end|;bed;0;600|a;bed;2024-03-01 05:10;2024-03-01 05:20|b;walk;0;60|;day;1200,5;9e9";
    assertThat(spans(table, LocalDateTime.parse("2024-03-01T05:00")))
        .containsExactly(
            new Periods.Span("bed", 600, 1200), new Periods.Span("day", 1200.5, 100_000));
  }

  @Test
  void aNameMatchesWhetherItsAccentsAreJoinedOrNot() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("p.csv"), "record,period,start,end\nZoe\u0308,bed; late,0,60\n");

    assertThat(Periods.read(file).of("Zoë", null, 600, warnings::add))
        .containsExactly(new Periods.Span("bed; late", 0, 60));
  }

  @Test
  void clockTimesWithoutAClockAreAWarning() throws IOException {
    assertThat(spans("period,start,end|bed,22:00,6:00", null)).isEmpty();
    assertThat(warnings.get(0)).contains("\"bed\"", "has none");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "all,0,9;is taken",
        "bed,9,0;not after",
        "day,6.30,22.30;times of day or seconds",
        "day,6,22;times of day or seconds",
        "day,0630,2230;times of day or seconds",
        "day,630,2230;630 to 2230 may be times of day or seconds",
        "day,700,2245;times of day or seconds",
        "bed,2230,630;write a time of day as",
        "bed,2230,0630;write a time of day as",
        "bed,45373.9375,45374.2708;day numbers",
        "bed,0,6:00;must both be",
        "bed,25:00,6:00;no time of day",
        "bed,01/02/2024 1:00,01/02/2024 2:00;in doubt"
      })
  void aBadRowIsNamed(String row, String cause) {
    assertThatThrownBy(() -> spans("period,start,end|" + row, null))
        .hasMessageContaining("line 2")
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.edf", "a.csv.gz", "C:\\study\\a.EDF", "study/a"})
  void aRecordMayBeWrittenAsItsFile(String record) throws IOException {
    assertThat(spans("record,period,start_s,end_s|" + record + ",bed,6.30,22.30", null))
        .containsExactly(new Periods.Span("bed", 6.3, 22.3));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "period,start_s,end_s|day,630,2230",
        "period,start,end|day,630,2230|bed,2230,3600"
      })
  void aHeadingOrAnotherRowShowsThatNumbersAreSeconds(String table) throws IOException {
    assertThat(spans(table, LocalDateTime.parse("2024-03-01T05:00")))
        .startsWith(new Periods.Span("day", 630, 2230));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"700, 2300", "600, 1500", "0, 630"})
  void roundNumbersAreSecondsWithAWarningWhereTheClockMayBeMeant(int start, int end)
      throws IOException {
    String table = "period,start,end|day," + start + "," + end;
    assertThat(spans(table, null)).containsExactly(new Periods.Span("day", start, end));
    assertThat(warnings).isEmpty();
    assertThat(spans(table, LocalDateTime.parse("2024-03-01T05:00")))
        .containsExactly(new Periods.Span("day", start, end));
    assertThat(warnings).singleElement().asString().contains("read as seconds");
  }

  /** ROW stands for the row's number, and LONG for a thousand characters. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "100001;bed,0,60;over 100000 rows",
        "60000;bed,0,60,,,,,,,,,,,,,,,;over 1000000 cells",
        "10001;bed,0,60,LONG;over 10000000 characters",
        "1001;bedROW,0,60;over 1000 different names",
        "1;LONG,0,60;over 100 characters",
        "25001;bed,0,60;over 25000 rows are for one recording",
        "1501;bed,22:00,6:00;over 1500 rows give times of day"
      })
  void aFilePastALimitIsRefused(int rows, String row, String cause) {
    String table =
        IntStream.range(0, rows)
            .mapToObj(r -> row.replace("ROW", "" + r).replace("LONG", "x".repeat(1000)))
            .collect(Collectors.joining("|", "period,start,end,note|", ""));
    assertThatThrownBy(() -> spans(table, null)).hasMessageContainingAll("periods.csv", cause);
  }

  @Test
  void recordsThatMatchNoInputAreNamed() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("p.csv"),
            "record,period,start,end\na.edf,bed,0,60\n7,bed,0,60\n,day,60,90\n");
    assertThat(Periods.read(file).unmatched(Stream.of("a", "007")))
        .singleElement()
        .asString()
        .contains(": \"7\".");
  }

  @ParameterizedTest
  @CsvSource({
    "2024-03-30T22:00, '22:30,06:30', 27000",
    "2024-10-26T22:00, '22:30,06:30', 34200",
    "2024-03-30T22:00, '2024-03-30 22:30,2024-03-31 06:30', 27000"
  })
  void clockTimesFollowTheZonesDaylightSaving(LocalDateTime start, String times, double endS)
      throws IOException {
    Path file = Files.writeString(folder.resolve("p.csv"), "period,start,end\nbed," + times);

    assertThat(
            Periods.read(file).in(ZoneId.of("Europe/Berlin")).of("a", start, 50_000, warnings::add))
        .containsExactly(new Periods.Span("bed", 1800, endS));
  }
}
