package dev.leadwise.datasets.reference;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.recordings.recording.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnnotationFilesTest {
  /** N at 100, a rhythm note with text, a skip of 65536, V 64 later, and two seconds of flutter. */
  private static final byte[] ANNOTATIONS =
      HexFormat.of().parseHex("6404007003fc2841460000ec0100000040146480c8840000");

  private static final byte[] TABLE =
      ("record,channel,start_s,end_s,label,time_s\n" + "a,\"ECG\",0,10.5,clean,3\n".repeat(4))
          .getBytes(UTF_8);

  @TempDir Path folder;

  private Path header() throws IOException {
    return Files.writeString(folder.resolve("a.hea"), "a 1 100\na.dat 16");
  }

  @Test
  void annotationsGiveBeatsAndUnmarkedFlutter() throws IOException {
    Files.write(folder.resolve("a.atr"), ANNOTATIONS);
    ReferenceBeats beats = BeatFiles.beside(header());
    assertThat(beats.seconds()).containsExactly(1, 657);
    assertThat(beats.unmarked()).containsExactly(new ReferenceBeats.Span(658, 660));
  }

  private boolean isRead(String name, byte[] bytes) throws IOException {
    Path path = Files.write(folder.resolve(name), bytes);
    try {
      if (name.equals("labels.csv")) {
        Label.read(path);
      } else {
        BeatFiles.beside(header());
      }
      return true;
    } catch (InputException e) {
      assertThat(e.getMessage()).hasSizeGreaterThan(15);
      return false;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.atr", "labels.csv", "a.beats.csv"})
  void aDamagedFileIsReadOrRefused(String name) throws IOException {
    byte[] sound = name.endsWith(".atr") ? ANNOTATIONS : TABLE;
    assertThat(isRead(name, sound)).isTrue();
    byte[] likely = "0123456789-+.,;:e \n\"x/".getBytes(UTF_8);
    int refused = 0;
    for (int seed = 0; seed < 400; seed++) {
      SeededRandom random = new SeededRandom(seed);
      byte[] bytes =
          Arrays.copyOf(sound, random.chance(0.3) ? 1 + random.below(sound.length) : sound.length);
      for (int n = random.below(12); n > 0; n--) {
        bytes[random.below(bytes.length)] =
            random.chance(0.7) ? likely[random.below(likely.length)] : (byte) random.below(256);
      }
      refused += isRead(name, bytes) ? 0 : 1;
    }
    assertThat(refused).isPositive();
  }
}
