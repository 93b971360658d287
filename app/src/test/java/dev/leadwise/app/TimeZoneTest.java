package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.leadwise.app.viewer.Viewer;
import dev.leadwise.inference.Analyzer;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.reports.results.Summary;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A night in which the clocks go forward, by each way in that reads a file. */
class TimeZoneTest {
  private static final String ZONE = "Europe/Berlin";

  @TempDir Path root;

  @Test
  void theZoneReachesTheCommandTheFingerprintTheViewerAndTheLibrary() throws IOException {
    MemoryRecording simulated =
        Recordings.read(Run.simulated(root, 1), recording -> MemoryRecording.load(recording, 30));
    Instant start = Instant.parse("2024-03-31T00:59:45Z");
    Path input =
        Files.writeString(
            root.resolve("night.csv"),
            IntStream.range(0, 30 * 250)
                .mapToObj(
                    i ->
                        LocalDateTime.ofInstant(start.plusMillis(4L * i), ZoneId.of(ZONE))
                                .format(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
                            + ","
                            + simulated.samples(0)[i])
                .collect(Collectors.joining("\n", "time,ECG\n", "\n")));
    Path out = root.resolve("out");
    assertThat(Run.succeeding("analyze", input, "--out", out).err())
        .contains("daylight saving", "--time-zone");

    assertThat(
            Run.succeeding("analyze", input, "--out", out, "--resume", "--time-zone", ZONE).err())
        .doesNotContain("unchanged");
    assertThat(Summary.read(out.resolve("night")).coverage().segments()).isEqualTo(3);
    try (Viewer viewer = new Viewer(out.resolve("night"), new Viewer.Options(null, null, null, 0));
        InputStream last = URI.create(viewer.address() + "segments/2").toURL().openStream()) {
      assertThat(
              new ObjectMapper()
                  .readTree(last)
                  .findValuesAsText("samples")
                  .get(0)
                  .chars()
                  .distinct()
                  .count())
          .isGreaterThan(20);
    }
    assertThat(Analyzer.standard().withTimeZone(ZoneId.of(ZONE)).analyze(input).segments())
        .hasSize(3);
  }
}
