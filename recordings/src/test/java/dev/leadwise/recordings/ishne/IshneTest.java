package dev.leadwise.recordings.ishne;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadwise.recordings.Damage;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.Read;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.roles.Role;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IshneTest {
  private static final int FRAMES = 300;
  private static final int COMMENT_BYTES = 7;

  @TempDir Path folder;

  /** Three leads at 200 Hz: V5, EASI's ES and an unknown one. Sample i of lead k is (k + 1) * i. */
  private static ByteBuffer holter() {
    ByteBuffer file =
        ByteBuffer.allocate(522 + COMMENT_BYTES + 6 * FRAMES).order(ByteOrder.LITTLE_ENDIAN);
    file.put("ISHNE1.0".getBytes(UTF_8)).putShort((short) 0);
    file.putInt(COMMENT_BYTES).putInt(FRAMES).putInt(522).putInt(522 + COMMENT_BYTES);
    file.put(28, "Secret".getBytes(UTF_8));
    shorts(file, 132, 1, 2, 1950, 22, 3, 2024, 25, 3, 2024, 23, 59, 58, 3, 15, 17, 0);
    shorts(file, 206, 5000, 2500, 1000);
    shorts(file, 272, 200);
    for (int i = 0; i < FRAMES; i++) {
      shorts(file, 522 + COMMENT_BYTES + 6 * i, i, 2 * i, -3 * i);
    }
    return file;
  }

  private static ByteBuffer shorts(ByteBuffer file, int position, int... values) {
    for (int n = 0; n < values.length; n++) {
      file.putShort(position + 2 * n, (short) values[n]);
    }
    return file;
  }

  private Path write(ByteBuffer file) throws IOException {
    byte[] bytes = new byte[file.limit()];
    file.get(0, bytes);
    return Files.write(folder.resolve("a.ecg"), bytes);
  }

  @ParameterizedTest
  @ValueSource(ints = {FRAMES, 3 * FRAMES})
  void eachLeadHasItsNameAndResolutionHoweverTheSamplesAreCounted(int stated) throws IOException {
    Read read = Read.of(write(holter().putInt(14, stated)));
    assertThat(read.channels())
        .containsExactly(
            new Channel("V5", "mV", 200, "ECG"),
            new Channel("ES", "mV", 200, "ECG"),
            new Channel("ECG3", "mV", 200, "ECG"));
    assertThat(read.roles()).containsOnly(Role.ECG);
    assertThat(read.first()).hasSize(FRAMES);
    assertThat(read.samples()).extracting(lead -> lead[100]).containsExactly(0.5, 0.5, -0.3);
    assertThat(read.start()).isEqualTo("2024-03-22T23:59:58");
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void theLeastNumberIsALeadFault() throws IOException {
    Read read = Read.of(write(shorts(holter(), 522 + COMMENT_BYTES + 6, Short.MIN_VALUE)));
    assertThat(read.first()).startsWith(0, Double.NaN, 0.01);
  }

  @Test
  void aFileThatWasCutOffIsReadToItsLastWholeFrame() throws IOException {
    Read read = Read.of(write(holter().limit(522 + COMMENT_BYTES + 6 * 100 + 3)));
    assertThat(read.first()).hasSize(100);
    assertThat(read.said()).contains("cut off");
    assertThatThrownBy(() -> Read.of(write(holter().limit(400))))
        .hasMessageContaining("within its header");
  }

  @Test
  void fieldsThatAreNotKnownCostOnlyTheUnitOrTheClock() throws IOException {
    assertThat(Read.of(write(shorts(holter(), 150, -9, -9, -9))).start()).isNull();
    assertThat(Read.of(write(shorts(holter(), 138, 0, 0, 0))).start())
        .isEqualTo("1985-01-01T23:59:58");
    Read read = Read.of(write(shorts(holter(), 206, -9)));
    assertThat(read.channels().get(0).unit()).isEmpty();
    assertThat(read.first()).startsWith(0, 1, 2);
    assertThat(read.said()).contains("V5 states no resolution");
  }

  @Test
  void aFolderListsItButNotAWfdbAnnotationOfTheSameExtension() throws IOException {
    Path holter = write(holter());
    Path header = Files.writeString(folder.resolve("b.hea"), "b 1 250\nb.dat 16\n");
    Files.write(folder.resolve("b.ecg"), new byte[] {1, 4, 0, 0});
    assertThat(Inputs.expand(folder)).containsExactly(holter, header);
  }

  @Test
  void aDamagedFileIsReadOrRefused() throws IOException {
    Path path = write(holter().limit(600));
    assertThat(Damage.refusals(path, path)).isPositive();
  }
}
