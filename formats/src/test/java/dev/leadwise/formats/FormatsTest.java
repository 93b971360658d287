package dev.leadwise.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import blue.strategic.parquet.ParquetWriter;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.recordings.recording.Recording;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.parquet.schema.MessageTypeParser;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;

class FormatsTest {
  private static final double[] SAMPLES =
      IntStream.range(0, 320).mapToDouble(i -> Math.rint(99 * Math.sin(i / 3.0)) / 4).toArray();
  private static final LocalDateTime START = LocalDateTime.parse("2024-03-22T23:59:59.5");

  @TempDir Path folder;

  private Path write(String name) throws IOException {
    Path path = folder.resolve(name);
    switch (name) {
      case "a.xlsx" -> writeWorkbook(path);
      case "a.parquet" -> writeParquet(path);
      case "a.mat" -> writeMat(path);
      case "a_ecg_stream.json" ->
          Files.writeString(
              path,
              IntStream.range(0, 20)
                  .mapToObj(
                      p ->
                          "{\"ecg\":{\"Timestamp\":"
                              + (900 + 64 * p)
                              + ",\"Samples\":"
                              + Arrays.toString(Arrays.copyOfRange(SAMPLES, 16 * p, 16 * p + 16))
                              + "}}")
                  .collect(Collectors.joining(",", "{\"data\":[", "]}")));
      default -> writePacked(path);
    }
    return path;
  }

  private static void writePacked(Path path) throws IOException {
    String name = path.toString();
    OutputStream file = Files.newOutputStream(path);
    try (OutputStream out =
        name.endsWith("bz2")
            ? new BZip2CompressorOutputStream(file)
            : name.endsWith("xz")
                ? new XZOutputStream(file, new LZMA2Options(1))
                : new ZstdOutputStreamNoFinalizer(file)) {
      out.write(
          IntStream.range(0, SAMPLES.length)
              .mapToObj(i -> 4 * i + "," + SAMPLES[i])
              .collect(Collectors.joining("\n", "ms,ECG\n", ""))
              .getBytes(UTF_8));
    }
  }

  private static void writeWorkbook(Path path) throws IOException {
    try (OutputStream out = Files.newOutputStream(path);
        Workbook book = new Workbook(out, "test", "1.0")) {
      book.newWorksheet("About").value(0, 0, "Notes");
      Worksheet sheet = book.newWorksheet("Data");
      sheet.value(0, 0, "Export");
      sheet.value(2, 0, "Time");
      sheet.value(2, 1, "ECG");
      for (int i = 0; i < SAMPLES.length; i++) {
        sheet.value(3 + i, 0, START.plusNanos(4_000_000L * i));
        sheet.value(3 + i, 1, SAMPLES[i]);
      }
    }
  }

  private static void writeParquet(Path path) throws IOException {
    var schema =
        MessageTypeParser.parseMessageType(
            "message m { required int64 at (TIMESTAMP(MICROS,true)); optional float ECG; required binary who (STRING); }");
    try (ParquetWriter<Integer> out =
        ParquetWriter.writeFile(
            schema,
            path.toFile(),
            (i, row) -> {
              row.write("at", 1000 * START.toInstant(ZoneOffset.UTC).toEpochMilli() + 4000L * i);
              row.write("ECG", (float) SAMPLES[i]);
              row.write("who", "Secret Name");
            })) {
      for (int i = 0; i < SAMPLES.length; i++) {
        out.write(i);
      }
    }
  }

  private static void writeMat(Path path) throws IOException {
    Matrix row = Mat5.newMatrix(1, SAMPLES.length);
    IntStream.range(0, SAMPLES.length).forEach(i -> row.setDouble(i, SAMPLES[i]));
    Mat5.writeToFile(
        Mat5.newMatFile()
            .addArray("data", Mat5.newStruct().set("ECG", row).set("Fs", Mat5.newScalar(250)))
            .addArray("name", Mat5.newString("Secret Name")),
        path.toFile());
  }

  @Test
  void movesensesAccelerometerIsJoinedByItsOwnClock() throws IOException {
    Path ecg = write("a_ecg_stream.json");
    Files.writeString(
        folder.resolve("a_acc_stream.json"),
        IntStream.range(0, 40)
            .mapToObj(
                p ->
                    IntStream.range(4 * p, 4 * p + 4)
                        .mapToObj(i -> "{\"x\":" + SAMPLES[i] + ",\"y\":0.5,\"z\":9.8}")
                        .collect(
                            Collectors.joining(
                                ",",
                                "{\"acc\":{\"Timestamp\":" + (740 + 80 * p) + ",\"ArrayAcc\":[",
                                "]}}")))
            .collect(Collectors.joining(",", "{\"data\":[", "]}")));

    assertThat(Inputs.expand(folder)).containsExactly(ecg);
    assertThat(load(ecg).channels().get(1)).isEqualTo(new Channel("ACC X", "m/s2", 50));
    assertThat(load(ecg).samples(1)).startsWith(Arrays.copyOfRange(SAMPLES, 8, 60));
  }

  private static MemoryRecording load(Path path) throws IOException {
    return Recordings.read(path, recording -> MemoryRecording.load(recording, 10));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.xlsx",
        "a.parquet",
        "a.mat",
        "a_ecg_stream.json",
        "a.csv.bz2",
        "a.csv.xz",
        "a.csv.zst"
      })
  void eachFormatGivesTheSameRecordingAndSurvivesDamage(String name) throws IOException {
    Path path = write(name);
    assertThat(Inputs.expand(folder)).containsExactly(path);
    assertThat(load(path).channels()).containsExactly(new Channel("ECG", "", 250));
    assertThat(load(path).samples(0)).containsExactly(SAMPLES);

    assertThat(Damage.refusals(path)).isGreaterThan(20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.xlsx", "a.parquet"})
  void typedTimestampsGiveTheStart(String name) throws IOException {
    assertThat(Recordings.read(write(name), Recording::start)).isEqualTo(START);
  }

  @Test
  void aMatrixIsReadAlongItsLongerSideWithItsLabels() throws IOException {
    Matrix matrix = Mat5.newMatrix(SAMPLES.length, 2);
    IntStream.range(0, SAMPLES.length).forEach(i -> matrix.setDouble(i, 1, SAMPLES[i]));
    Path path = folder.resolve("a.mat");
    Mat5.writeToFile(
        Mat5.newMatFile()
            .addArray("val", matrix)
            .addArray(
                "labels",
                Mat5.newCell(1, 2).set(0, Mat5.newString("I")).set(1, Mat5.newString("II"))),
        path.toFile());
    assertThatThrownBy(() -> load(path)).hasMessageContaining("Give it with rate.");
    MemoryRecording read =
        Recordings.read(
            path, new ReadOptions(500, null), recording -> MemoryRecording.load(recording, 10));
    assertThat(read.channels())
        .containsExactly(new Channel("I", "", 500), new Channel("II", "", 500));
    assertThat(read.samples(1)).containsExactly(SAMPLES);
  }

  @Test
  void aMatFileOfVersionSevenPointThreeIsRefusedWithTheWayOut() throws IOException {
    Path path = Files.writeString(folder.resolve("a.mat"), "MATLAB 7.3 MAT-file");
    assertThatThrownBy(() -> load(path)).hasMessageContaining("-v7");
  }
}
