package dev.leadwise.recordings.arrays;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadwise.recordings.Chance;
import dev.leadwise.recordings.Read;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.text.Numbers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumPyTest {
  private static final int LENGTH = 600;
  private static final ReadOptions AT_250 = new ReadOptions(250, null);

  @TempDir Path folder;

  private static double value(int sample, int channel) {
    return Math.rint(50 + 40 * Math.sin(sample / 5.0 + channel));
  }

  private static double[] channel(int channel, int length) {
    return IntStream.range(0, length).mapToDouble(i -> value(i, channel)).toArray();
  }

  private static byte[] npy(int version, String type, String shape, boolean fortran, byte[] data) {
    byte[] header =
        "{'descr': %s, 'fortran_order': %s, 'shape': (%s), }\n"
            .formatted(
                type.startsWith("[") ? type : "'" + type + "'", fortran ? "True" : "False", shape)
            .getBytes(UTF_8);
    ByteBuffer file =
        ByteBuffer.allocate((version == 1 ? 10 : 12) + header.length + data.length)
            .order(ByteOrder.LITTLE_ENDIAN);
    file.put("\u0093NUMPY".getBytes(ISO_8859_1))
        .putShort((short) version)
        .putShort((short) header.length);
    return file.position(version == 1 ? 10 : 12).put(header).put(data).array();
  }

  private static byte[] values(String type, double... values) {
    ByteBuffer data =
        ByteBuffer.allocate(values.length * Integer.parseInt(type.substring(2)))
            .order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (double value : values) {
      switch (type.substring(1)) {
        case "f8" -> data.putDouble(value);
        case "f4" -> data.putFloat((float) value);
        case "i8" -> data.putLong((long) value);
        case "i2" -> data.putShort((short) value);
        default -> data.put((byte) value);
      }
    }
    return data.array();
  }

  private static byte[] array(String shape, double... values) {
    return npy(1, "<f8", shape, false, values("<f8", values));
  }

  private static byte[] lead() {
    return array(LENGTH + ",", channel(0, LENGTH));
  }

  private Path file(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("a.npy"), bytes);
  }

  private Path archive(Map<String, byte[]> arrays) throws IOException {
    Path path = folder.resolve("a.npz");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(path))) {
      for (Map.Entry<String, byte[]> array : new TreeMap<>(arrays).entrySet()) {
        zip.putNextEntry(new ZipEntry(array.getKey() + ".npy"));
        zip.write(array.getValue());
      }
    }
    return path;
  }

  @ParameterizedTest
  @CsvSource({
    "1, <f8, true, false",
    "2, >f4, true, true",
    "3, <i2, false, false",
    "1, >i8, false, true",
    "1, |u1, true, false"
  })
  void everyVersionTypeAndOrderGivesTheSameChannels(
      int version, String type, boolean tall, boolean fortran) throws IOException {
    double[] stored =
        IntStream.range(0, 2 * LENGTH)
            .mapToDouble(n -> tall == fortran ? value(n % LENGTH, n / LENGTH) : value(n / 2, n % 2))
            .toArray();
    byte[] bytes =
        npy(
            version,
            type,
            tall ? LENGTH + ", 2" : "2, 1, " + LENGTH,
            fortran,
            values(type, stored));
    for (Path path : List.of(file(bytes), archive(Map.of("ecg", bytes)))) {
      assertThat(Read.of(path, AT_250).samples())
          .containsExactly(channel(0, LENGTH), channel(1, LENGTH));
    }
  }

  @ParameterizedTest
  @CsvSource({"3c00, 1", "c100, -2.5", "7bff, 65504", "0001, 5.9604644775390625E-8"})
  void halfPrecisionFollowsIeee754(String hex, double value) {
    assertThat(Numbers.ofHalf(Integer.parseInt(hex, 16))).isEqualTo(value);
  }

  @Test
  void theFieldsOfAStructuredArrayAreColumns() throws IOException {
    ByteBuffer data = ByteBuffer.allocate(18 * LENGTH).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, LENGTH)
        .forEach(
            i ->
                data.putLong(1_709_332_200_000L + 4L * i)
                    .putLong('a')
                    .putShort((short) -value(i, 0)));
    Read read =
        Read.of(
            file(
                npy(
                    1,
                    "[('at', '<M8[ms]'), ('who', '<U2'), ('ecg_uV', '<i2')]",
                    LENGTH + ",",
                    false,
                    data.array())));
    assertThat(read.channels()).containsExactly(new Channel("ecg_uV", "uV", 250));
    assertThat(read.start()).isEqualTo("2024-03-01T22:30");
    assertThat(read.first()[0]).isEqualTo(-50);
  }

  @ParameterizedTest
  @CsvSource({
    "fs_ecg, fs_acc",
    "ecg_fs, acc_fs",
    "fs, accFs",
    "sampling_rate, acc_rate",
    "FsECG, FsACC"
  })
  void eachArrayGetsTheRateThatNamesIt(String ofEcg, String ofAcc) throws IOException {
    double[] axes =
        IntStream.range(0, 3 * 2 * LENGTH).mapToDouble(n -> value(n / 3, n % 3)).toArray();
    Read read =
        Read.of(
            archive(
                Map.of(
                    "ecg",
                    lead(),
                    "acc",
                    array(2 * LENGTH + ", 3", axes),
                    ofEcg,
                    array("", 200),
                    ofAcc,
                    array("", 400),
                    "acc_unit",
                    npy(1, "|S2", "", false, "mg".getBytes(UTF_8)),
                    "freq",
                    array("", 50))));
    assertThat(read.channels())
        .hasSize(4)
        .startsWith(new Channel("ecg", "", 200), new Channel("acc1", "mg", 400));
    assertThat(read.samples().get(3)).containsExactly(channel(2, 2 * LENGTH));
  }

  @ParameterizedTest
  @CsvSource({
    "fs, fs_new, 'fs is 50, and fs_new is 500'",
    "freq, heart_rate, no variable such as fs",
    "fs_acc, fs_resp, no variable such as fs"
  })
  void aRateInDoubtIsAskedFor(String first, String second, String cause) throws IOException {
    Path path = archive(Map.of("ecg", lead(), first, array("", 50), second, array("", 500)));
    assertThatThrownBy(() -> Read.of(path)).hasMessageContainingAll(cause, "Give it with rate.");
    assertThat(Read.of(path, AT_250).rateHz()).isEqualTo(250);
  }

  @Test
  void aPickleBesideTheSignalIsLeftOut() throws IOException {
    Read read =
        Read.of(
            archive(Map.of("ecg", lead(), "meta", npy(1, "|O", "", false, new byte[9]))), AT_250);
    assertThat(read.said()).contains("meta is left out", "pickled");
  }

  @ParameterizedTest
  @CsvSource({
    "|O, '9,', pickled",
    "<f8, '999999999999,', cut off",
    "<c16, '9,', no real numbers",
    "|u1, '4, 5, 6', one axis of samples",
    "|u1, '65, 100', limit is 64 channels"
  })
  void whatIsNoRecordingIsRefusedWithTheCause(String type, String shape, String cause) {
    assertThatThrownBy(() -> Read.of(file(npy(1, type, shape, false, new byte[6500])), AT_250))
        .hasMessageContaining(cause);
  }

  @Test
  void aDamagedFileIsReadOrRefused() throws IOException {
    Chance draw = new Chance(1);
    int refused = 0;
    for (int trial = 0; trial < 300; trial++) {
      Path path =
          trial % 2 == 0 ? file(lead()) : archive(Map.of("ecg", lead(), "fs", array("", 250)));
      byte[] bytes = Files.readAllBytes(path);
      bytes[draw.below(trial % 2 == 0 ? 80 : bytes.length)] =
          (byte) (draw.chance(0.5) ? '0' + draw.below(10) : draw.below(256));
      try {
        Read.of(Files.write(path, bytes), AT_250);
      } catch (InputException e) {
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }
}
