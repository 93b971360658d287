package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.recording.MemoryRecording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs the commands of the pages on input files and on placement. The reader's own files are
 * simulated.
 */
@DisabledOnOs(OS.WINDOWS)
class InputGuidesTest {
  private static final int RATE_HZ = 250;
  private static final int SAMPLES = 40 * RATE_HZ;

  @TempDir static Path root;

  @BeforeAll
  static void simulateTheReadersFiles() throws IOException {
    Path recorder = Files.move(Run.simulated(root, 1), root.resolve("recorder.edf"));
    double[] ecg = Recordings.read(recorder, r -> MemoryRecording.load(r, 60)).samples(0);
    Random random = new Random(1);
    IntFunction<String> electrode = i -> "," + (ecg[i] + 5 * random.nextGaussian());
    IntFunction<String> opposite = i -> "," + (-0.5 * ecg[i] + 5 * random.nextGaussian());
    table("night.csv", "ECG", electrode);
    table("device.csv", "ECG", i -> "," + (2 * ecg[i + 50] + 512));
    table("shorted.csv", "ECG", i -> "," + (512 + random.nextGaussian()));
    table(
        "arms/anna.csv",
        "Chest,Ch8,Ch9,Ch10",
        i -> electrode.apply(i) + opposite.apply(i) + electrode.apply(i) + opposite.apply(i));
    table(
        "torso/b7.csv",
        "TL,TR,BL,BR",
        i -> electrode.apply(i) + opposite.apply(i) + opposite.apply(i) + opposite.apply(i));
    Files.writeString(root.resolve("torso/subjects.csv"), "record,subject,site\nb7,anna,back 7\n");
  }

  private static void table(String name, String labels, IntFunction<String> cells)
      throws IOException {
    Path file = root.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(
        file,
        IntStream.range(0, SAMPLES)
            .mapToObj(i -> (double) i / RATE_HZ + cells.apply(i))
            .collect(Collectors.joining("\n", "time," + labels + "\n", "\n")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"docs/formats.md", "docs/placement.md"})
  void everyCommandSucceeds(Path page) throws Exception {
    List<String> blocks = Manual.blocks(page, "sh");

    assertThat(blocks).isNotEmpty();
    new Manual(root).shell(String.join("", blocks));
  }
}
