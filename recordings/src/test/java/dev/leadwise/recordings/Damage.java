package dev.leadwise.recordings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.MemoryRecording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Cuts and garbles a file in seeded ways. The outcome must be a result or our own error. */
public final class Damage {
  private Damage() {}

  /** How often the recording is refused when that one of its files is damaged. */
  public static int refusals(Path recording, Path file) throws IOException {
    byte[] sound = Files.readAllBytes(file);
    assertThat(isRead(recording)).isTrue();
    int refused = 0;
    for (int seed = 0; seed < Integer.getInteger("leadwise.damage", 400); seed++) {
      Files.write(file, damaged(sound, new Chance(seed)));
      refused += isRead(recording) ? 0 : 1;
    }
    Files.write(file, sound);
    return refused;
  }

  private static byte[] damaged(byte[] sound, Chance draw) {
    byte[] bytes =
        draw.chance(0.3) ? Arrays.copyOf(sound, 1 + draw.below(sound.length)) : sound.clone();
    for (int n = draw.below(12); n > 0; n--) {
      String likely = "0123456789-+.,;:e \n\"x/";
      bytes[draw.below(bytes.length)] =
          (byte) (draw.chance(0.7) ? likely.charAt(draw.below(likely.length())) : draw.below(256));
    }
    return bytes;
  }

  private static boolean isRead(Path path) throws IOException {
    try {
      Recordings.read(path, r -> MemoryRecording.load(r, 20));
      return true;
    } catch (InputException e) {
      assertThat(e.getMessage()).hasSizeGreaterThan(15).doesNotContain("Exception");
      return false;
    }
  }
}
