package dev.leadwise.reports.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.datasets.reference.Periods;
import dev.leadwise.datasets.simulation.Armband;
import dev.leadwise.datasets.simulation.BodyNoise;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.SyntheticHeart;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.models.Model;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.files.Sha256;
import dev.leadwise.recordings.messages.SettingSpelling;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A logger that is still writing while its file is analyzed. */
class GrowingInputTest {
  @TempDir Path root;
  private final Workers workers = new Workers(1);
  private final ResultWriter writer =
      new ResultWriter(
          new Settings(Model.shipped("paper")), Periods.NONE, null, workers, SettingSpelling.KEYS);

  /** Forty seconds, under a header that leaves the length open. */
  private byte[] recording(String format) throws IOException {
    if (format.equals("edf")) {
      SeededRandom random = new SeededRandom(1);
      byte[] edf =
          Files.readAllBytes(
              new Armband(
                      random,
                      SyntheticHeart.create(random, Rhythm.SINUS, 70, 40, 250),
                      BodyNoise.MUSCLE)
                  .write(root, "whole"));
      ByteBuffer.wrap(edf).put(236, "-1      ".getBytes(UTF_8));
      return edf;
    }
    ByteBuffer wav = ByteBuffer.allocate(44 + 2 * 40 * 250).order(ByteOrder.LITTLE_ENDIAN);
    wav.put("RIFF".getBytes(UTF_8)).putInt(-1).put("WAVEfmt ".getBytes(UTF_8)).putInt(16);
    wav.putShort((short) 1).putShort((short) 1).putInt(250).putInt(500);
    wav.putShort((short) 2).putShort((short) 16).put("data".getBytes(UTF_8)).putInt(-1);
    new Random(1).ints(40 * 250, -99, 99).forEach(sample -> wav.putShort((short) sample));
    return wav.array();
  }

  @ParameterizedTest
  @ValueSource(strings = {"edf", "wav"})
  void theHashIsOfTheBytesThatWereRead(String format) throws IOException {
    byte[] whole = recording(format);
    byte[] half = Arrays.copyOf(whole, whole.length / 2);
    Path file = Files.write(root.resolve("night." + format), half);
    Summary first;
    try (OpenInput input = OpenInput.open(file, ReadOptions.NONE)) {
      Files.write(
          file, Arrays.copyOfRange(whole, half.length, whole.length), StandardOpenOption.APPEND);
      first = writer.write(input, Files.createDirectory(root.resolve("first")), verdict -> {});
    }
    assertThat(first.durationS()).isLessThan(21);
    assertThat(first.input().sha256()).isEqualTo(Sha256.of(half));
    assertThat(first.warnings()).anyMatch(w -> w.startsWith("night." + format + " changed during"));
    assertThat(first.fingerprint()).isNull();

    try (OpenInput input = OpenInput.open(file, ReadOptions.NONE)) {
      Summary second =
          writer.write(input, Files.createDirectory(root.resolve("second")), verdict -> {});
      assertThat(second.durationS()).isEqualTo(40);
      assertThat(second.warnings()).noneMatch(w -> w.contains("changed during"));
      assertThat(second.fingerprint()).isEqualTo(writer.fingerprint(input));
    }
  }

  @Test
  void aFileThatIsFilledInPlaceIsNotSkippedLater() throws IOException {
    Path file = Files.write(root.resolve("night.wav"), recording("wav"));
    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    byte[] silent = Files.readAllBytes(file);
    Arrays.fill(silent, 1000, silent.length, (byte) 0);
    try (OpenInput input = OpenInput.open(file, ReadOptions.NONE)) {
      Summary summary =
          writer.write(
              input,
              Files.createDirectory(root.resolve("out")),
              verdict -> Files.write(file, silent, StandardOpenOption.WRITE));
      assertThat(summary.fingerprint()).isNull();
    }
  }
}
