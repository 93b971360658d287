package dev.leadwise.formats;

import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.MemoryRecording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;

/** Cuts and garbles a file in seeded ways. The outcome must be a result or our own error. */
final class Damage {
  private Damage() {}

  /** How many of 120 damaged copies are refused. */
  static int refusals(Path path) throws IOException {
    byte[] sound = Files.readAllBytes(path);
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 120; trial++) {
      byte[] bytes =
          Arrays.copyOf(sound, trial % 3 == 0 ? 1 + random.nextInt(sound.length) : sound.length);
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      try {
        Recordings.read(Files.write(path, bytes), recording -> MemoryRecording.load(recording, 10));
      } catch (InputException e) {
        refused++;
      }
    }
    return refused;
  }
}
