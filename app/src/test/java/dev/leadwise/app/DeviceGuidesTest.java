package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.recording.MemoryRecording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the commands of the README and of the pages for device pipelines, on simulated files. */
@DisabledOnOs(OS.WINDOWS)
class DeviceGuidesTest {
  @TempDir Path root;

  @ParameterizedTest
  @CsvSource({"README.md, audit.html", "docs/devices.md, snr_db", "docs/service.md, interval_s"})
  @Timeout(200)
  void everyCommandSucceeds(Path page, String printed) throws Exception {
    Path night = Files.move(Run.simulated(root, 1), root.resolve("night.edf"));
    Files.write(
        root.resolve("night.csv"),
        Arrays.stream(Recordings.read(night, r -> MemoryRecording.load(r, 60)).samples(0))
            .mapToObj(Double::toString)
            .toList());
    assertThat(new Manual(root).shell(String.join("", Manual.blocks(page, "sh"))))
        .contains(printed);
  }
}
