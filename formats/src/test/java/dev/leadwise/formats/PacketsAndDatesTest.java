package dev.leadwise.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.text.Rows;
import dev.leadwise.recordings.text.StreamedTable;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.dhatim.fastexcel.Workbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Packets and typed dates, as pandas, Arrow, openpyxl and Movesense's app write them. */
class PacketsAndDatesTest {
  private static final int PACKET = 16;
  private static final int PACKETS = 20;
  private static final double[] SAMPLES =
      IntStream.range(0, PACKET * PACKETS)
          .mapToDouble(i -> Math.rint(99 * Math.sin(i / 3.0)) + 0.5)
          .toArray();
  private static final long START_MILLIS = Instant.parse("2024-03-14T09:00:00Z").toEpochMilli();
  private static final String TIME = "required int64 time (TIMESTAMP(MILLIS,true));";
  private static final String PANDAS =
      "{\"columns\": [{\"metadata\": null}, {\"metadata\": {\"timezone\": \"%s\"}}]}";

  @TempDir Path folder;

  private static MemoryRecording load(Path path) throws IOException {
    return Recordings.read(path, recording -> MemoryRecording.load(recording, 10));
  }

  private static String list(String name) {
    return "optional group "
        + name
        + " (LIST) { repeated group list { optional double element; } }";
  }

  private static void addPacket(Group row, String name, int packet, int size) {
    Group list = row.addGroup(name);
    Arrays.stream(SAMPLES, packet * size, (packet + 1) * size)
        .forEach(sample -> list.addGroup("list").add("element", sample));
  }

  private Path parquet(String fields, Map<String, String> metadata, ObjIntConsumer<Group> fill)
      throws IOException {
    MessageType schema = MessageTypeParser.parseMessageType("message m {" + fields + "}");
    Path path = folder.resolve("a.parquet");
    try (ParquetWriter<Group> out =
        ExampleParquetWriter.builder(new LocalOutputFile(path))
            .withConf(new PlainParquetConfiguration())
            .withType(schema)
            .withExtraMetaData(metadata)
            .withRowGroupRowCountLimit(7)
            .build()) {
      for (int packet = 0; packet < PACKETS; packet++) {
        Group row = new SimpleGroup(schema);
        fill.accept(row, packet);
        out.write(row);
      }
    }
    return path;
  }

  private Path timedPackets(Map<String, String> metadata) throws IOException {
    return parquet(
        TIME + list("ecg"),
        metadata,
        (row, packet) ->
            addPacket(
                row.append("time", START_MILLIS + 4L * PACKET * packet), "ecg", packet, PACKET));
  }

  @Test
  void aListInEachRowOfParquetIsAPacket() throws IOException {
    Path path = timedPackets(Map.of("pandas", PANDAS.formatted("UTC")));
    assertThat(load(path).channels()).containsExactly(new Channel("ecg", "", 250));
    assertThat(load(path).samples(0)).containsExactly(SAMPLES);
    assertThat(Damage.refusals(path)).isPositive();
  }

  @Test
  void aNullListIsALostPacketAndAListOfAnotherLengthIsLeftOut() throws IOException {
    Path path =
        parquet(
            list("acc") + list("ecg") + TIME,
            Map.of(),
            (row, packet) -> {
              addPacket(row.append("time", START_MILLIS + 4L * PACKET * packet), "acc", packet, 4);
              if (packet != 6) {
                addPacket(row, "ecg", packet, PACKET);
              }
            });
    double[] expected = SAMPLES.clone();
    Arrays.fill(expected, 6 * PACKET, 7 * PACKET, Double.NaN);
    assertThat(load(path).samples(0)).containsExactly(expected);
    assertThat(Recordings.read(path, Recording::warnings))
        .anyMatch(warning -> warning.toString().startsWith("acc is left out"));
  }

  @Test
  void parquetOfListsAloneIsRead() throws IOException {
    Path path =
        parquet(
            list("I") + list("II"),
            Map.of(),
            (row, packet) ->
                List.of("I", "II").forEach(lead -> addPacket(row, lead, packet, PACKET)));
    MemoryRecording read =
        Recordings.read(
            path, new ReadOptions(250, null), recording -> MemoryRecording.load(recording, 10));
    assertThat(read.samples(1)).containsExactly(SAMPLES);
  }

  @ParameterizedTest
  @CsvSource({
    "Europe/Berlin, 10:00",
    "dateutil/Asia/Tokyo, 18:00",
    "-05:00, 04:00",
    "Nowhere, 09:00"
  })
  void parquetStartsInTheZoneThatPandasStoredUnlessTheUserGivesOne(String zone, String time)
      throws IOException {
    Path path = timedPackets(Map.of("pandas", PANDAS.formatted(zone)));
    assertThat(Recordings.read(path, Recording::start)).isEqualTo("2024-03-14T" + time);
    assertThat(
            Recordings.read(path, ReadOptions.NONE.withZone(ZoneId.of("+02:00")), Recording::start))
        .isEqualTo("2024-03-14T11:00");
  }

  @Test
  void parquetStartsInTheZoneOfArrowsSchema() throws IOException {
    // From pyarrow, for a timestamp "time" in Europe/Berlin after a double "x".
    String schema =
        "/////8AAAAAQAAAAAAAKAAwABgAFAAgACgAAAAABBAAMAAAACAAIAAAABAAIAAAABAAAAAIAAABkAAAA"
            + "BAAAALT///8AAAEKEAAAACAAAAAEAAAAAAAAAAQAAAB0aW1lAAAAAAgADAAGAAgACAAAAAAAAQAEAAAA"
            + "DQAAAEV1cm9wZS9CZXJsaW4AAAAQABQACAAGAAcADAAAABAAEAAAAAAAAQMQAAAAGAAAAAQAAAAAAAAA"
            + "AQAAAHgABgAIAAYABgAAAAAAAgA=";
    assertThat(Recordings.read(timedPackets(Map.of("ARROW:schema", schema)), Recording::start))
        .isEqualTo("2024-03-14T10:00");
    Random random = new Random(1);
    List<Message> warnings = new ArrayList<>();
    for (int trial = 0; trial < 2000; trial++) {
      byte[] bytes = Base64.getDecoder().decode(schema);
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      ParquetZone.of(
          Map.of("ARROW:schema", Base64.getEncoder().encodeToString(bytes)), warnings::add);
    }
    assertThat(warnings)
        .isNotEmpty()
        .allMatch(warning -> warning.toString().contains("time zone cannot be read"));
  }

  @Test
  void aWorkbookMayStoreItsDatesAsIsoText() throws IOException {
    Path path = folder.resolve("a.xlsx");
    LocalDateTime start = LocalDateTime.parse("2024-03-14T23:59:59.5");
    try (OutputStream out = Files.newOutputStream(path);
        Workbook book = new Workbook(out, "test", "1.0")) {
      book.newWorksheet("Data").value(0, 0, 1);
    }
    String rows =
        IntStream.range(0, SAMPLES.length)
            .mapToObj(
                i ->
                    "<row r=\"#\"><c r=\"A#\" t=\"d\"><v>%s</v></c><c r=\"B#\"><v>%s</v></c></row>"
                        .replace("#", Integer.toString(i + 1))
                        .formatted(
                            start.plusNanos(4_000_000L * i).format(DateTimeFormatter.ISO_DATE_TIME),
                            SAMPLES[i]))
            .collect(Collectors.joining("", "<sheetData>", "</sheetData>"));
    try (FileSystem zip = FileSystems.newFileSystem(path)) {
      Path sheet = zip.getPath("xl/worksheets/sheet1.xml");
      Files.writeString(
          sheet, Files.readString(sheet).replaceFirst("<sheetData>.*</sheetData>", rows));
    }
    assertThat(Recordings.read(path, Recording::start)).isEqualTo(start);
    assertThat(load(path).channels().get(0).rateHz()).isEqualTo(250);
    assertThat(load(path).samples(0)).containsExactly(SAMPLES);
    assertThat(Damage.refusals(path)).isPositive();
  }

  private static String ecgLine(int packet) {
    return "{\"ecg\":{\"Timestamp\":%s,\"Samples\":%s}}\n"
        .formatted(
            1000 + 8 * PACKET * packet,
            Arrays.toString(Arrays.copyOfRange(SAMPLES, PACKET * packet, PACKET * (packet + 1))));
  }

  private static String lines(IntFunction<String> line) {
    return IntStream.range(0, PACKETS).mapToObj(line).collect(Collectors.joining());
  }

  @Test
  void movesenseMayWriteAPacketOnEachLineAndStopWithinTheLast() throws IOException {
    Path ecg =
        Files.writeString(
            folder.resolve("a_ecg_stream.json"),
            lines(PacketsAndDatesTest::ecgLine) + "{\"ecg\":{\"Time");
    Files.writeString(
        folder.resolve("a_acc_stream.json"),
        lines(
            packet ->
                "{\"acc\":{\"Timestamp\":%s,\"ArrayAcc\":[{\"x\":1,\"y\":2,\"z\":9.8},{\"x\":3,\"y\":2,\"z\":9.8}]}}\n"
                    .formatted(1000 + 80 * packet)));
    assertThat(load(ecg).channels())
        .startsWith(new Channel("ECG", "", 125), new Channel("ACC X", "m/s2", 25));
    assertThat(load(ecg).samples(0)).containsExactly(SAMPLES);
    assertThat(load(ecg).samples(3)).startsWith(9.8, 9.8);
    assertThat(Recordings.read(ecg, Recording::warnings))
        .anyMatch(warning -> warning.toString().startsWith("Skipped 1 row"));
    assertThat(Damage.refusals(ecg)).isPositive();
  }

  @Test
  void jsonLinesThatAreStillArrivingGiveEachLinesRowsAtOnce() throws IOException {
    StreamedTable table =
        new JsonRecords().rows(lines(PacketsAndDatesTest::ecgLine).getBytes(UTF_8));
    InputStream oneLine =
        new ByteArrayInputStream(ecgLine(1).getBytes(UTF_8)) {
          @Override
          public synchronized int read(byte[] bytes, int offset, int length) {
            assertThat(available()).as("bytes that have arrived").isPositive();
            return super.read(bytes, offset, length);
          }
        };
    try (Rows rows = table.rowsOf(oneLine)) {
      assertThat(rows.next()).containsExactly("Timestamp", "ecg Samples");
      for (int i = PACKET; i < 2 * PACKET; i++) {
        assertThat(rows.next()).endsWith(Double.toString(SAMPLES[i]));
      }
    }
  }
}
