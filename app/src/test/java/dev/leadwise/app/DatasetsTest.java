package dev.leadwise.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.leadwise.datasets.reference.Label;
import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.files.Sha256;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a server of our own, with made-up records in PhysioNet's layout. */
class DatasetsTest {
  private final Map<String, byte[]> files = new TreeMap<>();
  private final List<String> asked = new CopyOnWriteArrayList<>();
  private Predicate<String> breaksOff = path -> false;
  private Predicate<String> garbles = path -> false;
  private HttpServer server;

  @TempDir Path data;

  @BeforeEach
  void serve() throws IOException {
    record("nstdb/1.0.0/bw", "bw.dat", 360, 650_000);
    record("nstdb/1.0.0/118e00", "118e00.dat", 360, 10);
    record("challenge-2017/1.0.0/training/A00/A00001", "A00001.mat", 300, 9500);
    record("challenge-2017/1.0.0/training/A09/A09999", "A09999.mat", 300, 3000);
    files.put("challenge-2017/1.0.0/REFERENCE-v3.csv", "A00001,N\nA09999,~\n".getBytes(UTF_8));
    server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private void record(String path, String signalFile, int rateHz, int samples) {
    byte[] bytes = new byte[2 * samples];
    new Random(1).nextBytes(bytes);
    files.put(
        path + ".hea",
        "%s 1 %s %s\n%s 16 200 16 0 0 0 0 ECG\n"
            .formatted(Path.of(path).getFileName(), rateHz, samples, signalFile)
            .getBytes(UTF_8));
    files.put(path.replaceFirst("[^/]+$", signalFile), bytes);
  }

  private void answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath().substring(1);
    String range = Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst("Range"), "");
    String project = path.replace("SHA256SUMS.txt", "");
    asked.add((path + " " + range).strip());
    byte[] body =
        files.containsKey(path)
            ? files.get(path).clone()
            : files.keySet().stream()
                .filter(file -> file.startsWith(project))
                .map(
                    file ->
                        Sha256.of(files.get(file)) + " " + file.substring(project.length()) + "\n")
                .collect(Collectors.joining())
                .getBytes(UTF_8);
    if (garbles.test(path)) {
      body[0]++;
    }
    int from = range.isEmpty() ? 0 : Integer.parseInt(range.replaceAll("\\D", ""));
    try (exchange) {
      exchange.sendResponseHeaders(from > 0 ? 206 : 200, body.length - from);
      exchange
          .getResponseBody()
          .write(body, from, breaksOff.test(path) ? 100_000 : body.length - from);
      exchange.getResponseBody().flush();
    }
  }

  private Run get(String set) {
    return Run.of(
        "datasets",
        "get",
        set,
        "--out",
        data,
        "--from",
        "http://127.0.0.1:" + server.getAddress().getPort());
  }

  @Test
  void aDownloadThatBreaksOffGoesOnAndTheNoiseIsCutToFifteenMinutes() throws IOException {
    breaksOff = path -> path.endsWith(".dat");
    assertThat(get("noise").status()).isEqualTo(1);
    assertThat(data.resolve("train")).doesNotExist();

    breaksOff = path -> false;
    assertThat(get("noise").err()).contains("Attribution License", "Moody, Muldrow and Mark 1984");

    assertThat(asked)
        .contains("nstdb/1.0.0/bw.dat bytes=300000-")
        .noneMatch(path -> path.contains("118e00"));
    assertThat(Inputs.expand(data.resolve("train/noise"))).hasSize(1);
    assertThat(
            Run.succeeding("inspect", data.resolve("train/noise/bw.hea"), "--json")
                .json()
                .at("/channels/0/samples")
                .asInt())
        .isEqualTo(900 * 360);
    asked.clear();
    assertThat(get("noise").status()).isZero();
    assertThat(asked).containsExactly("nstdb/1.0.0/SHA256SUMS.txt");
  }

  @Test
  void aWrongChecksumIsRefused() {
    garbles = path -> path.endsWith(".dat");

    assertThat(get("noise").err()).contains("bw.dat does not have the checksum");
    assertThat(data.resolve("train")).doesNotExist();
  }

  @Test
  void theHandHeldRecordsAreSplitAndLabelled() throws IOException {
    get("handheld");
    get("handheld-validation");

    assertThat(ReferenceSet.read(data.resolve("train/handheld")).members())
        .flatExtracting(ReferenceSet.Member::labels)
        .containsExactly(new Label("A00001", "ECG", 0, 30, true, "normal"));
    assertThat(ReferenceSet.read(data.resolve("validation/handheld")).members())
        .flatExtracting(ReferenceSet.Member::labels)
        .containsExactly(new Label("A09999", "ECG", 0, 10, false, "noisy"));
  }

  @Test
  void anUnknownSetIsNamedAndTheListAsksNoServer() {
    assertThat(get("holtr").err()).contains("perhaps \"holter\"");
    assertThat(Run.succeeding("datasets", "list").out()).contains("717 hand-held", "train/resting");
    assertThat(asked).isEmpty();
  }
}
