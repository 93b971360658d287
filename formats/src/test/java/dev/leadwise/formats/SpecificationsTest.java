package dev.leadwise.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.recordings.recording.Recording;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

/** Files in which a format means more than the numbers that it stores. */
class SpecificationsTest {
  private static final int LENGTH = 600;
  private static final double[] SAMPLES =
      IntStream.range(0, LENGTH)
          .mapToDouble(i -> Math.rint(99 * Math.sin(i / 3.0)) + 0.0)
          .toArray();

  @TempDir Path folder;

  private static MemoryRecording load(Path path, double rateHz) throws IOException {
    return Recordings.read(
        path, new ReadOptions(rateHz, null), recording -> MemoryRecording.load(recording, 100));
  }

  private static MemoryRecording load(Path path) throws IOException {
    return load(path, Double.NaN);
  }

  private static Matrix matrix(int rows, int columns) {
    Matrix matrix = Mat5.newMatrix(rows, columns);
    IntStream.range(0, rows * columns).forEach(n -> matrix.setDouble(n, SAMPLES[n % rows]));
    return matrix;
  }

  private Path mat(Map<String, Array> variables) throws IOException {
    MatFile file = Mat5.newMatFile();
    new TreeMap<>(variables).forEach(file::addArray);
    Mat5.writeToFile(file, folder.resolve("a.mat").toFile());
    return folder.resolve("a.mat");
  }

  @Test
  void eachStructOfAMatFileHasItsOwnRate() throws IOException {
    MemoryRecording read =
        load(
            mat(
                Map.of(
                    "acc",
                        Mat5.newStruct()
                            .set("data", matrix(LENGTH / 2, 3))
                            .set("fs", Mat5.newScalar(100))
                            .set("unit", Mat5.newString("g")),
                    "ecg",
                        Mat5.newStruct()
                            .set("data", matrix(LENGTH, 1))
                            .set("fs", Mat5.newScalar(200)))));
    assertThat(read.channels())
        .hasSize(4)
        .startsWith(new Channel("ecg", "", 200), new Channel("acc1", "g", 100));
  }

  @Test
  void theMainsFrequencyIsNoSamplingRate() throws IOException {
    Path path =
        mat(
            Map.of(
                "ecg", matrix(LENGTH, 1), "freq", Mat5.newScalar(50), "fs", Mat5.newScalar(250)));
    assertThat(load(path).channels()).containsExactly(new Channel("ecg", "", 250));
  }

  @Test
  void biopacStatesAnIntervalAndAUnitForEachChannel() throws IOException {
    Path path =
        mat(
            Map.of(
                "data",
                matrix(LENGTH, 2),
                "isi",
                Mat5.newScalar(2),
                "isi_units",
                Mat5.newString("ms"),
                "labels",
                Mat5.newCell(2, 1).set(0, Mat5.newString("ECG")).set(1, Mat5.newString("RSP")),
                "units",
                Mat5.newCell(2, 1).set(0, Mat5.newString("mV")).set(1, Mat5.newString("Volts"))));
    assertThat(load(path).channels())
        .containsExactly(new Channel("ECG", "mV", 500), new Channel("RSP", "Volts", 500));
  }

  private Path workbook(String heading, ObjIntConsumer<Worksheet> row) throws IOException {
    Path path = folder.resolve("a.xlsx");
    try (OutputStream out = Files.newOutputStream(path);
        Workbook book = new Workbook(out, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("Data");
      sheet.value(0, 0, "ECG");
      sheet.value(0, 1, heading);
      IntStream.range(0, LENGTH).forEach(i -> row.accept(sheet, i));
    }
    return path;
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 150", "2, 150"})
  void emptyRowsOfASheetAreMissingSamplesUnlessTheyAreItsSpacing(int spacing, int lost)
      throws IOException {
    double[] expected = SAMPLES.clone();
    Arrays.fill(expected, 300, 300 + lost, Double.NaN);
    Path path =
        workbook(
            "ECG2",
            (sheet, i) -> {
              for (int c = 0; c < 2 && !Double.isNaN(expected[i]); c++) {
                sheet.value(spacing * (i + 1), c, expected[i]);
              }
            });
    assertThat(load(path, 250).samples(0)).containsExactly(expected);
  }

  @ParameterizedTest
  @CsvSource({"43890.9375, 2024-03-01T22:30", "0.9999884259259259, 1985-01-01T23:59:59"})
  void aWorkbookMayCountFrom1904AndATimeOfDayPassesMidnight(double first, LocalDateTime start)
      throws IOException {
    Path path =
        workbook(
            "time",
            (sheet, i) -> {
              double days = first + i / 250.0 / 86_400;
              sheet.value(i + 1, 0, SAMPLES[i]);
              sheet.value(i + 1, 1, first < 1 ? days % 1 : days);
              sheet.style(i + 1, 1).format("yyyy-mm-dd hh:mm:ss.000").set();
            });
    try (FileSystem zip = FileSystems.newFileSystem(path)) {
      Path book = zip.getPath("xl/workbook.xml");
      Files.writeString(
          book, Files.readString(book).replace("date1904=\"false\"", "date1904=\"1\""));
    }
    assertThat(Recordings.read(path, Recording::start)).isEqualTo(start);
    assertThat(load(path).samples(0)).containsExactly(SAMPLES);
  }

  @Test
  void parquetWithGzipSparksTimestampsAndUnsignedNumbersIsRead() throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message m { required int96 at; required int32 ECG (INTEGER(32,false)); }");
    ByteBuffer times = ByteBuffer.allocate(12 * LENGTH).order(ByteOrder.LITTLE_ENDIAN);
    ByteBuffer values = ByteBuffer.allocate(4 * LENGTH).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < LENGTH; i++) {
      times.putLong(81_000_000_000_000L + 4_000_000L * i).putInt(2_460_371);
      values.putInt((int) (long) (0x1p31 + SAMPLES[i]));
    }
    Path path = folder.resolve("a.parquet");
    ParquetFileWriter file =
        new ParquetFileWriter(
            new LocalOutputFile(path),
            schema,
            ParquetFileWriter.Mode.CREATE,
            1 << 20,
            0,
            null,
            ParquetProperties.builder().build());
    file.start();
    file.startBlock(LENGTH);
    for (ColumnDescriptor column : schema.getColumns()) {
      byte[] page = (column.getPath()[0].equals("at") ? times : values).array();
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (OutputStream out = new GZIPOutputStream(packed)) {
        out.write(page);
      }
      file.startColumn(column, LENGTH, CompressionCodecName.GZIP);
      file.writeDataPage(
          LENGTH,
          page.length,
          BytesInput.from(packed.toByteArray()),
          Statistics.createStats(column.getPrimitiveType()),
          LENGTH,
          Encoding.RLE,
          Encoding.RLE,
          Encoding.PLAIN);
      file.endColumn();
    }
    file.endBlock();
    file.end(Map.of());

    assertThat(Recordings.read(path, Recording::start)).isEqualTo("2024-03-01T22:30");
    assertThat(load(path).samples(0))
        .containsExactly(Arrays.stream(SAMPLES).map(x -> 0x1p31 + x).toArray());
  }

  private static String each(int count, String between, IntFunction<String> item) {
    return IntStream.range(0, count)
        .mapToObj(item)
        .collect(Collectors.joining(between))
        .replace('\'', '"');
  }

  private static String sample(int i) {
    return "{'ms': " + 4 * i + ", 'uV': " + SAMPLES[i] + "}";
  }

  static Stream<Arguments> json() {
    return Stream.of(
        Arguments.of("a.jsonl", each(LENGTH, "\n", SpecificationsTest::sample)),
        Arguments.of("a.txt", each(LENGTH, "\r\n", SpecificationsTest::sample) + "\n{\"ms\": 24"),
        Arguments.of("a.json", "[" + each(LENGTH, ",", SpecificationsTest::sample) + "]"),
        Arguments.of(
            "a.json", "{\"fs\": 250, \"age\": 40, \"ecg\": " + Arrays.toString(SAMPLES) + "}"),
        Arguments.of(
            "a.jsonl",
            each(
                LENGTH / 20,
                "\n",
                p -> "{'ecg': [" + each(20, ",", k -> sample(20 * p + k)) + "]}\n{'hr': 70}")),
        Arguments.of(
            "a.ndjson",
            each(
                LENGTH / 20,
                "\n",
                p ->
                    "{'time_ms': "
                        + 80 * p
                        + ", 'rr': [800], 'samples': "
                        + Arrays.toString(Arrays.copyOfRange(SAMPLES, 20 * p, 20 * p + 20))
                        + "}")));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("json")
  void jsonMayHoldASampleOrAPacketInEachRecord(String name, String text) throws IOException {
    MemoryRecording read = load(Files.writeString(folder.resolve(name), text));
    assertThat(read.channels()).extracting(Channel::rateHz).containsExactly(250.0);
    assertThat(read.samples(0)).containsExactly(SAMPLES);
  }

  @Test
  void jsonThatIsTooLargeDamagedOrEmptyIsRefused() {
    Map.of(
            "{\"ecg\": [" + "1,".repeat(500_001) + "1]}",
            "over the limit",
            "[".repeat(2000),
            "nested too deeply",
            "{\"a\": 1}\n{a}\n{\"a\": 2}\n",
            "line 2",
            "{\"name\": \"x\"}",
            "holds no samples")
        .forEach(
            (text, cause) ->
                assertThatThrownBy(() -> load(Files.writeString(folder.resolve("a.jsonl"), text)))
                    .hasMessageContaining(cause));
  }
}
