package dev.leadwise.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.recording.MemoryRecording;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class StandardInputTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @Test
  void packetsInJsonLinesGetStatusesAndVerdictsWhileTheyCome(@TempDir Path root) throws Exception {
    double[] lead =
        Recordings.read(Run.simulated(root, 1), r -> MemoryRecording.load(r, 60)).samples(1);
    Process process = Forked.java(Main.class.getName(), "analyze", "-", "--status").start();
    List<JsonNode> lines = new ArrayList<>();
    try (PrintWriter in = new PrintWriter(process.outputWriter(UTF_8))) {
      for (int from = 0; from < 21 * 250; from += 73) {
        String samples = Arrays.toString(Arrays.copyOfRange(lead, from, from + 73));
        in.println("{\"time_ms\": " + 4 * from + ", \"ecg_uV\": " + samples + "}");
      }
      in.flush();
      while (lines.size() < 18) {
        lines.add(JSON.readTree(process.inputReader(UTF_8).readLine()));
      }
    }
    long later = process.inputReader(UTF_8).lines().count();

    assertThat(process.waitFor()).isZero();
    assertThat(lines.get(16).get("time_s").asInt()).isEqualTo(17);
    assertThat(lines.get(16).at("/leads/0/contact").asBoolean()).isTrue();
    assertThat(lines.get(17).get("usable").asBoolean()).isTrue();
    assertThat(later).as("four statuses and two verdicts").isEqualTo(6);
  }
}
