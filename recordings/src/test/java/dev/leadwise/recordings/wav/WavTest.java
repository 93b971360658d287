package dev.leadwise.recordings.wav;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadwise.recordings.Damage;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.Read;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.roles.Role;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WavTest {
  @TempDir Path folder;

  /** With a chunk of odd length before the samples, and in the extensible form. */
  private Path wav(
      String name,
      int encoding,
      int channels,
      int rateHz,
      int sampleBytes,
      String hex,
      int statedBytes)
      throws IOException {
    byte[] data = HexFormat.of().parseHex(hex.replace(" ", ""));
    ByteBuffer file = ByteBuffer.allocate(80 + data.length).order(ByteOrder.LITTLE_ENDIAN);
    file.put("RIFF".getBytes(UTF_8))
        .putInt(72 + data.length)
        .put("WAVEfmt ".getBytes(UTF_8))
        .putInt(40);
    file.putShort((short) (sampleBytes > 2 ? 0xfffe : encoding))
        .putShort((short) channels)
        .putInt(rateHz)
        .putInt(rateHz * channels * sampleBytes);
    file.putShort((short) (channels * sampleBytes))
        .putShort((short) (8 * sampleBytes))
        .putLong(22)
        .putLong(encoding)
        .putLong(0);
    file.put("LIST".getBytes(UTF_8))
        .putInt(3)
        .putInt(0)
        .put("data".getBytes(UTF_8))
        .putInt(statedBytes < 0 ? data.length : statedBytes)
        .put(data);
    return Files.write(folder.resolve(name), file.array());
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 81 7e 83 80",
    "1, 2, 0100 feff 0300 0000",
    "1, 3, 010000 feffff 030000 000000",
    "1, 4, 01000000 feffffff 03000000 00000000",
    "3, 4, 0000803f 000000c0 00004040 00000000",
    "3, 8, 000000000000f03f 00000000000000c0 0000000000000840 0000000000000000"
  })
  void everyEncodingGivesTheSameTwoChannels(int encoding, int sampleBytes, String hex)
      throws IOException {
    Read read = Read.of(wav("a.wav", encoding, 2, 500, sampleBytes, hex, -1));
    assertThat(read.samples()).containsExactly(new double[] {1, 3}, new double[] {-2, 0});
    assertThat(read.rateHz()).isEqualTo(500);
    assertThat(read.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, Integer.MAX_VALUE})
  void aFileThatWasNeverClosedIsReadToItsEnd(int statedBytes) throws IOException {
    Read read = Read.of(wav("a.wav", 1, 1, 44_100, 2, "0100".repeat(100_001) + "07", statedBytes));
    assertThat(read.first()).hasSize(100_001).containsOnly(1);
    assertThat(read.said()).contains("length is wrong");
  }

  @Test
  void compressionAndARateOverTheLimitAreRefused() {
    assertThatThrownBy(() -> Read.of(wav("a.wav", 7, 1, 8000, 1, "00", -1)))
        .hasMessageContaining("Save it as PCM");
    assertThatThrownBy(() -> Read.of(wav("a.wav", 1, 1, 192_000, 1, "00", -1)))
        .hasMessageContaining("outside the limits");
  }

  @ParameterizedTest
  @ValueSource(strings = {"RF64", "BW64"})
  void aFileOf64BitsHasItsLengthInAChunkOfItsOwn(String magic) throws IOException {
    ByteBuffer file = ByteBuffer.allocate(92).order(ByteOrder.LITTLE_ENDIAN);
    file.put(magic.getBytes(UTF_8)).putInt(-1).put("WAVEds64".getBytes(UTF_8)).putInt(28);
    file.putLong(84).putLong(4).putLong(2).putInt(0).put("fmt ".getBytes(UTF_8)).putInt(16);
    file.putInt(0x10001).putInt(250).putInt(500).putInt(0x100002);
    file.put("data".getBytes(UTF_8)).putInt(-1).putInt(0xfffe0001).put("axml".getBytes(UTF_8));
    Path path = Files.write(folder.resolve("a.wav"), file.array());
    assertThat(Read.of(path).first()).containsExactly(1, -2);
    assertThat(Damage.refusals(path, path)).isPositive();
  }

  private Path hexoskin(String info) throws IOException {
    for (String name : List.of("ECG_I", "acceleration_X", "respiration_thoracic", "cadence")) {
      wav(name + ".wav", 1, 1, 256, 2, "b405".repeat(8), -1);
      Files.writeString(folder.resolve(name + ".csv"), "0.0,1460.0\n");
    }
    Files.writeString(folder.resolve("info.json"), info);
    return folder.resolve("ECG_I.wav");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"start_date\": \"2024-07-01T08:00:00.500000\"}",
        "{\"start_date\": \"2024-07-01T10:00:00.5+02:00\"}",
        "{\"start\": 440274124928}"
      })
  void aWholeHexoskinExportIsOneRecordingThatStartsWhenItsInfoSays(String info) throws IOException {
    Path lead = hexoskin(info);
    Path other = Files.writeString(folder.resolve("holter.csv"), "");
    assertThat(Inputs.expand(folder)).containsExactly(lead, other);
    assertThat(Read.of(lead).start()).isEqualTo("2024-07-01T08:00:00.5");
    assertThat(Read.of(lead, ReadOptions.NONE.withZone(ZoneId.of("America/Toronto"))).start())
        .isEqualTo("2024-07-01T04:00:00.5");
    assertThat(Inputs.partsOf(lead)).containsExactly("acceleration_X.wav", "info.json");
    assertThat(Recordings.read(lead, Recording::files))
        .hasSize(3)
        .endsWith(folder.resolve("info.json"));
  }

  @Test
  void aDamagedInfoCostsOnlyTheClockTimes() throws IOException {
    assertThat(Read.of(hexoskin("{\"start")).said())
        .contains("info.json is cut off", "no clock times");
    Path lead = hexoskin("{\"start\": 440274124928, \"start_date\": \"2024-07-01T08:00:00\"}");
    assertThat(Damage.refusals(lead, folder.resolve("info.json"))).isZero();
  }

  @Test
  void aHexoskinFolderIsOneRecordingInMillivoltsAndGravities() throws IOException {
    Path lead = wav("ECG_I.wav", 1, 1, 256, 2, "b405".repeat(512), -1);
    for (String axis : List.of("X", "Y", "Z")) {
      wav("acceleration_" + axis + ".wav", 1, 1, 64, 2, "00ff".repeat(127), -1);
    }
    wav("heart_rate.wav", 1, 1, 1, 2, "4600", -1);
    Files.writeString(folder.resolve("RR_interval.csv"), "time [s],RR_interval\n1,200\n");

    assertThat(Inputs.expand(folder)).containsExactly(lead);
    assertThat(Inputs.name(lead)).isEqualTo(folder.getFileName().toString());
    Read read = Read.of(lead);
    assertThat(read.roles()).containsExactly(Role.ECG, Role.ACC, Role.ACC, Role.ACC);
    assertThat(read.channels())
        .startsWith(new Channel("ECG_I", "mV", 256), new Channel("acceleration_X", "g", 64));
    assertThat(read.first()).hasSize(512).containsOnly(0.64);
    assertThat(read.samples().get(3)).hasSize(128).endsWith(-1, Double.NaN);
  }
}
