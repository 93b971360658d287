package dev.leadwise.recordings.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadwise.recordings.Chance;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.Read;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.roles.Role;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTableTest {
  private static final int ROWS = 750;
  private static final double[] SAMPLES = Tables.samples(ROWS, 250);
  private static final ReadOptions AT_250 = new ReadOptions(250, null);

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("a.csv"), text);
  }

  /** The pattern's values are the seconds, the sample and the row's number. */
  private static String rows(String pattern) {
    return Tables.rows(ROWS, i -> Tables.format(pattern, i / 250.0, SAMPLES[i], i));
  }

  private static void assertClean(Read read) {
    assertThat(read.rateHz()).isEqualTo(250);
    assertThat(read.first()).containsExactly(SAMPLES);
  }

  @Property(tries = 400, seed = "1")
  void everyMixOfDialectsGivesTheSameRecording(@ForAll long seed) throws IOException {
    Chance draw = new Chance(seed);
    String separator = draw.oneOf(List.of(",", ";", "\t", "|", " ", ", ", "   "));
    String quote = separator.length() == 1 && draw.chance(0.3) ? "\"" : "";
    boolean comma = draw.chance(0.5) && (!separator.contains(",") || !quote.isEmpty());
    List<List<String>> table = new ArrayList<>();
    if (draw.chance(0.5)) {
      table.addAll(List.of(List.of("Zeit", "EKG", "ECG2"), List.of("s", "µV", "µV")));
    } else {
      table.add(List.of("time[s]", "EKG(µV)", "ECG2(uV)"));
    }
    String number = draw.oneOf(List.of("%.3f", "%.6e", "%+.4f"));
    for (int i = 0; i < ROWS; i++) {
      table.add(
          DoubleStream.of(i / 250.0, SAMPLES[i], 1)
              .mapToObj(x -> Tables.format(number, x).replace('.', comma ? ',' : '.'))
              .toList());
    }
    String end = draw.oneOf(List.of("\n", "\r\n", "\r", "\r\r\n"));
    String trailing = draw.chance(0.2) ? separator : "";
    String text =
        draw.oneOf(
                List.of(
                    "",
                    "Armband export" + end + end,
                    "# made 2024-01-02, by: a; b" + end,
                    "Patient" + separator + "Secret Name" + end + end))
            + table.stream()
                .map(
                    row ->
                        row.stream()
                                .map(cell -> quote + cell + quote)
                                .collect(Collectors.joining(separator))
                            + trailing)
                .collect(Collectors.joining(end))
            + draw.oneOf(List.of("", end, end + end + separator + separator + end));
    Charset charset =
        Charset.forName(
            draw.oneOf(List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252")));
    Path path = Files.createTempFile("table", ".txt");
    try {
      Read read =
          Read.of(
              Files.writeString(
                  path,
                  (charset.name().startsWith("UTF") && draw.chance(0.5) ? "\uFEFF" : "") + text,
                  charset));
      assertThat(read.channels())
          .containsExactly(
              new Channel("EKG", "µV", 250),
              new Channel("ECG2", read.channels().get(1).unit(), 250));
      assertThat(read.warnings()).isEmpty();
      assertClean(read);
    } finally {
      Files.delete(path);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "t, 0, 1, ",
    "time, 5000, 1e3, ",
    "timestamp, 1.7e9, 1, 2023-11-14T22:13:20",
    "timestamp, 1.7e12, 1e3, 2023-11-14T22:13:20",
    "ts, 1.7e15, 1e6, 2023-11-14T22:13:20",
    "time_ns, 1.7e18, 1e9, 2023-11-14T22:13:20",
    "millis, 0, 1e3, ",
    "'', 0, 1e3, "
  })
  void timeComesInAnyUsualUnit(String heading, double origin, double perSecond, LocalDateTime start)
      throws IOException {
    Read read =
        Read.of(
            file(
                heading
                    + ",ecg\n"
                    + Tables.rows(
                        ROWS,
                        i -> Tables.format("%.3f,%s", origin + perSecond * i / 250, SAMPLES[i]))));
    assertClean(read);
    assertThat(read.start()).isEqualTo(start);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "HH:mm:ss.SSS",
        "mm:ss.SSS",
        "hh:mm:ss.SSS a",
        "yyyy-MM-dd'T'HH:mm:ss.SSS",
        "dd/MM/yyyy HH:mm:ss.SSS",
        "MM/dd/yyyy HH:mm:ss.SSS",
        "dd.MM.yyyy;HH:mm:ss,SSS"
      })
  void aClockPassesMidnight(String pattern) throws IOException {
    LocalDateTime start = LocalDateTime.parse("2024-02-01T23:59:59");
    String text =
        Tables.rows(
            ROWS,
            i ->
                start
                        .plusNanos(4_000_000L * i)
                        .format(DateTimeFormatter.ofPattern(pattern, Locale.US))
                    + ";"
                    + SAMPLES[i]);
    Read read = Read.of(file(text));
    assertClean(read);
    assertThat(read.said().contains("day or the month first")).isEqualTo(pattern.contains("/"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"%2$s", "%3$d,%2$s", "%3$d\t%2$s\t"})
  void aTableWithNoTimesAsksForTheRateAndItsIndexIsNoEcg(String pattern) throws IOException {
    Path path = file(rows(pattern));
    assertThatThrownBy(() -> Read.of(path))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Give it with rate.");
    assertThat(Read.of(path, AT_250).channels()).hasSize(1);
    assertClean(Read.of(path, AT_250));
  }

  @Test
  void aTimeThatCountsRowsIsNotTakenForMilliseconds() throws IOException {
    Path path = file("time,ecg\n" + rows("%3$d,%2$s"));
    assertThatThrownBy(() -> Read.of(path)).hasMessageContaining("Give it with rate.");
    assertClean(Read.of(path, AT_250));
  }

  @Test
  void oneColumnWithDecimalCommasIsNotTwo() throws IOException {
    assertClean(Read.of(file("EKG\n" + rows("%2$s").replace('.', ',')), AT_250));
  }

  @ParameterizedTest
  @ValueSource(strings = {"%.3f,%s,7", "%2$s,7", "\"%.3f\",\"%s\",\"7\""})
  void rowsThatWereCutShortAreCountedAndShiftNothing(String pattern) throws IOException {
    List<String> lines = new ArrayList<>(rows(pattern).lines().toList());
    lines.set(100, lines.get(100).substring(0, 3));
    lines.set(400, lines.get(400).substring(0, 2));
    lines.add(500, "connection restored");
    Read read = Read.of(file(String.join("\n", lines)), AT_250);
    double[] expected = SAMPLES.clone();
    expected[100] = Double.NaN;
    expected[400] = Double.NaN;
    assertThat(read.first()).containsExactly(expected);
    assertThat(read.said()).contains("Skipped 3 rows", "line 101");
  }

  @Test
  void aFaultyFirstRowIsNotTakenForTheHeading() throws IOException {
    Read read = Read.of(file("time,ECG1,ECG2|#DIV/0!,1,2|".replace('|', '\n') + rows("%.3f,%s,7")));
    assertThat(read.channels()).extracting(Channel::label).containsExactly("ECG1", "ECG2");
    assertThat(read.said()).contains("Skipped 1 row", "line 2");
  }

  @Test
  void emptyCellsAreMissingAndASparseColumnIsASlowerChannel() throws IOException {
    Read read =
        Read.of(
            file(
                "time,ecg,acc_x (g),note\n"
                    + Tables.rows(
                        ROWS,
                        i ->
                            Tables.format(
                                "%.3f,%s,%s,%s",
                                i / 250.0,
                                i == 9 ? "" : i == 10 ? "NaN" : SAMPLES[i],
                                i % 5 == 0 ? "0.5" : "",
                                i == 3 ? "cough" : ""))));
    assertThat(read.channels().subList(0, 2))
        .containsExactly(new Channel("ecg", "", 250), new Channel("acc_x", "g", 50));
    assertThat(Arrays.copyOfRange(read.first(), 8, 12))
        .containsExactly(SAMPLES[8], Double.NaN, Double.NaN, SAMPLES[11]);
    assertThat(read.samples().get(1)).hasSize(150).containsOnly(0.5);
    assertThat(read.roles()).containsOnlyOnce(Role.ECG);
  }

  @Test
  void gzipAndZipAreUnpackedAndKeepTheirName() throws IOException {
    byte[] text = ("time,ecg\n" + rows("%.3f,%s")).getBytes(UTF_8);
    try (OutputStream gzip =
            new GZIPOutputStream(Files.newOutputStream(folder.resolve("a.csv.gz")));
        ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("b.zip")))) {
      gzip.write(text);
      zip.putNextEntry(new ZipEntry("b.csv"));
      zip.write(text);
    }
    assertThat(Inputs.expand(folder)).extracting(Inputs::name).containsExactly("a", "b");
    for (Path path : Inputs.expand(folder)) {
      assertClean(Read.of(path));
    }
  }

  @Test
  void theLimitsAreHeld() throws IOException {
    assertThatThrownBy(() -> Read.of(file("1".repeat(2 << 20))))
        .hasMessageContaining("over the limit");
    assertThatThrownBy(() -> Read.of(file(("1,".repeat(3000) + "\n").repeat(17))))
        .hasMessageContaining("limit is 2048");
    assertThatThrownBy(() -> Read.of(file("time,ecg\n" + rows("%.3f,%s") + rows("900000%.3f,%s"))))
        .hasMessageContaining("gap of");
    try (OutputStream gzip = new GZIPOutputStream(Files.newOutputStream(folder.resolve("b.gz")))) {
      gzip.write(("1," + " ".repeat(200) + "2\n").repeat(200_000).getBytes(UTF_8));
    }
    assertThatThrownBy(() -> Read.of(folder.resolve("b.gz"), AT_250))
        .hasMessageContaining("unpacks to over 200 times");
  }
}
