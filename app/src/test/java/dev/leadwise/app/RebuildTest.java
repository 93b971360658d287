package dev.leadwise.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.leadwise.datasets.simulation.BodyNoise;
import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.SyntheticHeart;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.models.ModelFile;
import dev.leadwise.recordings.files.Sha256;
import dev.leadwise.training.Recipe;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The whole way from a mirror of simulated records, in PhysioNet's layout, to a model. */
@DisabledOnOs(OS.WINDOWS)
class RebuildTest {
  private static final int RATE_HZ = 360;
  private static final int NORMAL_BEAT = 1;

  private final Map<String, byte[]> files = new TreeMap<>();
  private final SeededRandom random = new SeededRandom(1);

  @TempDir Path root;

  private void record(String path, String signalSuffix, double[] signal) {
    ByteBuffer samples = ByteBuffer.allocate(2 * signal.length).order(ByteOrder.LITTLE_ENDIAN);
    double gain = 2000 / Samples.largest(signal, 0, signal.length);
    Arrays.stream(signal)
        .forEach(x -> samples.putShort((short) (gain * x + 10 * random.gaussian())));
    String name = String.valueOf(Path.of(path).getFileName());
    files.put(path + signalSuffix, samples.array());
    files.put(
        path + ".hea",
        "%s 1 %s %s\n%s 16 2000 16 0 0 0 0 ECG\n"
            .formatted(name, RATE_HZ, signal.length, name + signalSuffix)
            .getBytes(UTF_8));
  }

  private Heart heart(double seconds) {
    return SyntheticHeart.create(random, Rhythm.SINUS, random.uniform(60, 90), seconds, RATE_HZ);
  }

  private void annotated(String path, String marksSuffix, double seconds) {
    Heart heart = heart(seconds);
    record(path, ".dat", heart.axes().get(0));
    double[] beats = heart.beats().between(0, seconds);
    ByteBuffer marks = ByteBuffer.allocate(2 * beats.length + 2).order(ByteOrder.LITTLE_ENDIAN);
    long last = 0;
    for (double beat : beats) {
      long tick = Math.round(beat * RATE_HZ);
      marks.putShort((short) ((NORMAL_BEAT << 10) | (tick - last)));
      last = tick;
    }
    files.put(path + marksSuffix, marks.array());
  }

  private void answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath().substring(1);
    String project = path.replace("SHA256SUMS.txt", "");
    byte[] body =
        files.containsKey(path)
            ? files.get(path)
            : files.keySet().stream()
                .filter(file -> file.startsWith(project))
                .map(
                    file ->
                        Sha256.of(files.get(file)) + " " + file.substring(project.length()) + "\n")
                .collect(Collectors.joining())
                .getBytes(UTF_8);
    try (exchange) {
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private void fetch() throws IOException {
    annotated("mitdb/1.0.0/101", ".atr", 190);
    annotated("mitdb/1.0.0/102", ".atr", 190);
    annotated("ludb/1.0.1/data/1", ".ii", 10);
    for (String noise : List.of("bw", "em", "ma")) {
      record("nstdb/1.0.0/" + noise, ".dat", BodyNoise.MUSCLE.draw(random, 900 * RATE_HZ, RATE_HZ));
    }
    record("challenge-2017/1.0.0/training/A00/A00001", ".mat", heart(30).axes().get(0));
    files.put("challenge-2017/1.0.0/REFERENCE-v3.csv", "A00001,N\n".getBytes(UTF_8));
    HttpServer server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
    server.createContext("/", this::answer);
    server.start();
    try {
      Run.succeeding(
          "datasets",
          "get",
          "train",
          "--out",
          root.resolve("data"),
          "--from",
          "http://127.0.0.1:" + server.getAddress().getPort());
    } finally {
      server.stop(0);
    }
  }

  @Test
  @Timeout(400)
  void theScriptTrainsOnWhatGetFetchesAndNamesWhatIsMissing() throws Exception {
    fetch();
    Files.writeString(
        root.resolve("tiny.json"),
        Recipe.text("default")
            .replaceAll("\"steps\": \\d+", "\"steps\": 10")
            .replaceAll("\"learning_rate\": [\\d.]+", "\"learning_rate\": 0.0001")
            .replaceAll("\"scenes\": \\d+", "\"scenes\": 300"));

    String log =
        new Manual(root)
            .shell(
                "LEADWISE=leadwise RECIPE=tiny.json MODEL=rebuilt.json '%s' default data/train"
                    .formatted(Path.of("scripts/rebuild-model").toAbsolutePath()));

    assertThat(log).contains("not be the shipped one: two-lead diagnoses ventricular arm-muscle");
    Path model = root.resolve("rebuilt.json");
    JsonNode provenance = ModelFile.read(model.toString()).provenance();
    assertThat(provenance.get("sets").findValuesAsText("name"))
        .containsExactly("holter", "resting", "handheld", "noise");
    assertThat(provenance.at("/sets/3/recordings").fieldNames())
        .toIterable()
        .containsExactly("bw", "em", "ma");
    assertThat(provenance.get("stages").valueStream().map(stage -> stage.get("name").asText()))
        .containsExactly(
            "network",
            "beats",
            "examples",
            "svm",
            "folds",
            "grading",
            "reduction",
            "thresholds",
            "comparison",
            "checks");
    assertThat(
            Run.succeeding(
                    "evaluate", root.resolve("data/train/holter"), "--model", model, "--json")
                .json()
                .get("yield")
                .asDouble())
        .isGreaterThan(70);
  }
}
