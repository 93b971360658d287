package dev.leadwise.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.leadwise.app.viewer.Viewer;
import dev.leadwise.datasets.reference.Label;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The viewer's routes, without a browser. */
class ViewerTest {
  private static final String SINUS = "?recording=simulated-1-sinus";
  private static final String MARK =
      "[{\"channel\":\"ECG1\",\"start_s\":10,\"end_s\":30,\"clean\":true}]";

  @TempDir Path root;
  private Path in;
  private Path out;
  private Viewer viewer;

  private record Reply(int status, String body) {
    JsonNode json() throws IOException {
      assertThat(status).as(body).isEqualTo(200);
      return new ObjectMapper().readTree(body);
    }
  }

  @BeforeEach
  void analyze() throws IOException {
    in = root.resolve("in");
    out = root.resolve("out");
    Run.succeeding("simulate", "--out", in, "--count", 2, "--minutes", 1.1);
    Run.succeeding("analyze", in, "--out", out);
    restart(out, null);
  }

  @AfterEach
  void close() throws IOException {
    viewer.close();
  }

  private void restart(Path folder, Path input) throws IOException {
    if (viewer != null) {
      viewer.close();
    }
    viewer =
        new Viewer(
            folder, new Viewer.Options(input == null ? null : List.of(input), null, null, 0));
  }

  /** By hand, since Java's client does not let a test set Host. */
  private Reply send(String request, String headers, String body) throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(viewer.address()).getPort())) {
      socket
          .getOutputStream()
          .write(
              (request
                      + " HTTP/1.0\r\n"
                      + headers
                      + "\r\nContent-Length: "
                      + body.length()
                      + "\r\n\r\n"
                      + body)
                  .getBytes(UTF_8));
      String reply = new String(socket.getInputStream().readAllBytes(), UTF_8);
      return new Reply(Integer.parseInt(reply.substring(9, 12)), reply.split("\r\n\r\n", 2)[1]);
    }
  }

  private Reply get(String path) throws IOException {
    return send("GET " + path, "Host: localhost", "");
  }

  private Reply post(String path, String body) throws IOException {
    return send("POST " + path, "Host: localhost:1\r\nOrigin: http://localhost:1", body);
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      return all.toList();
    }
  }

  @Test
  void onlyItsOwnPageMayWriteAndOnlyToTheLabels() throws IOException {
    List<Path> before = files();
    assertThat(send("GET /", "Host: other.invalid", "").status).isEqualTo(403);
    for (String headers :
        List.of(
            "Host: localhost:1",
            "Host: localhost:1\r\nOrigin: null",
            "Host: localhost:1\r\nOrigin: http://localhost:2",
            "Host: other.invalid\r\nOrigin: http://other.invalid")) {
      assertThat(send("POST /marks" + SINUS, headers, MARK).status).as(headers).isEqualTo(403);
    }
    assertThat(get("/summary.json").status).isEqualTo(404);
    assertThat(post("/marks?recording=..%2Fin", MARK).status).isEqualTo(404);
    for (String bad :
        List.of(
            "",
            "{",
            "{}",
            "[1]",
            MARK.replace("ECG1", "V9"),
            MARK.replace("30", "70"),
            MARK.replace("10", "15"),
            MARK.replace("true", "1"))) {
      assertThat(post("/marks" + SINUS, bad).status).as(bad).isEqualTo(400);
    }
    assertThat(files()).isEqualTo(before);

    String change = post("/marks" + SINUS, MARK).json().get("change").asText();
    assertThat(files())
        .filteredOn(file -> !before.contains(file))
        .containsExactly(in.resolve("labels.csv"));
    assertThat(Label.read(in.resolve("labels.csv")))
        .singleElement()
        .matches(label -> label.clean() && label.holds(20));
    assertThat(post("/undo" + SINUS + "&change=" + change, "{}").json().get("rows")).isEmpty();
  }

  @Test
  void aSegmentHasTheWaveformsThatTheAnalysisSaw() throws IOException {
    for (int segment : new int[] {6, 0, 3}) {
      assertThat(out.resolve("simulated-1-sinus/report.html"))
          .content()
          .contains(
              get("/segment" + SINUS + "&segment=" + segment)
                  .json()
                  .at("/waveforms/samples")
                  .toString());
    }
    assertThat(get("/segment" + SINUS + "&segment=7").status).isEqualTo(404);
    restart(out.resolve("simulated-1-sinus"), null);
    assertThat(get("/segments/6").json()).hasSize(6);
    assertThat(get("/segments/7").status).isEqualTo(404);
  }

  @Test
  void anAccelerometerInAFileOfItsOwnIsShownWhileItIsThere() throws IOException {
    Path motion =
        Files.write(
            root.resolve("motion.csv"),
            Stream.concat(
                    Stream.of("# Sample rate: 50 Hz", "ACC_X (g),ACC_Y (g),ACC_Z (g)"),
                    IntStream.range(0, 4500)
                        .mapToObj(i -> "0.00" + i % 7 + ",0.00" + i % 5 + ",1.00" + i % 3))
                .toList());
    Run.succeeding(
        "analyze", PausedHeart.write(root, "a", "ECG (mV)"), "--acc-file", motion, "--out", out);
    restart(out, null);
    assertThat(get("/segment?recording=a&segment=1").json().at("/waveforms/sensors")).hasSize(3);
    Files.delete(motion);
    restart(out, null);
    assertThat(get("/segment?recording=a&segment=1").json().at("/waveforms/sensors")).isEmpty();
  }

  @Test
  void aLostOrChangedRecordingIsNamedAndCostsNoOther() throws IOException {
    Path input = in.resolve("simulated-1-sinus.edf");
    assertThat(
            Run.of(
                    "view",
                    out.resolve("simulated-1-sinus"),
                    "--input",
                    in.resolve("simulated-2-af.edf"))
                .err())
        .contains("SHA-256 differs");
    Path moved =
        Files.move(
            input, Files.createDirectory(root.resolve("moved")).resolve(input.getFileName()));
    assertThat(get("/").body).contains("Review of 2 recordings");
    assertThat(get("/segment" + SINUS + "&segment=0").body).contains("no longer at", "--input");
    assertThat(get("/segment?recording=simulated-2-af&segment=0").status).isEqualTo(200);
    restart(out, moved.getParent());
    assertThat(get("/segment" + SINUS + "&segment=0").status).isEqualTo(200);
  }

  @Test
  void aResultsModelIsFoundByItsHashWhateverItWasCalled() throws IOException {
    Run.succeeding("analyze", in, "--out", out, "--model", "default-v1");
    Path summary = out.resolve("simulated-1-sinus/summary.json");
    Files.writeString(summary, Files.readString(summary).replace("default-v1", "default"));
    restart(out, null);
    assertThat(get("/segment" + SINUS + "&segment=1").json().at("/recording/graded").asText())
        .isEqualTo("false");
    Files.writeString(
        summary, Files.readString(summary).replaceFirst("(\"default\",\\s*\"sha256\": \")", "$1x"));
    restart(out, null);
    assertThat(get("/segment" + SINUS + "&segment=1").body)
        .contains("another model file", "--model");
  }

  @Test
  void queuesCrossRecordingsAndOpenAtTheFirstSegmentWithNoMark() throws IOException {
    Run.succeeding(
        "analyze",
        PausedHeart.write(in, "a", "ECG (mV)"),
        PausedHeart.write(in, "b", "ECG (mV)"),
        "--out",
        root.resolve("paused"));
    JsonNode sample = get("/queue?queue=random").json();
    assertThat(sample.get("segments")).hasSize(2 * 12);
    restart(out, null);
    assertThat(get("/queue?queue=random").json()).isEqualTo(sample);

    restart(root.resolve("paused"), null);
    assertThat(get("/queue?queue=heart").json().get("segments")).hasToString("[0,3,0,4,1,3,1,4]");
    post("/marks?recording=a", MARK.replace("ECG1", "*").replace("30", "50")).json();
    assertThat(get("/queue?queue=heart").json().get("first").asInt()).isEqualTo(2);
    assertThat(get("/queue?queue=reference").json().get("segments")).isEmpty();
  }

  @Test
  void aFileOfLabelsThatCannotBeReadIsLeftAsItIs() throws IOException {
    String text = "record,channel,start_s,end_s,label\nx,ECG1,0,10,maybe\n";
    Files.writeString(in.resolve("labels.csv"), text);
    assertThat(get("/").body).contains("No mark can be saved", "maybe");
    assertThat(post("/marks" + SINUS, MARK).body).contains("not clean or artifact");
    assertThat(in.resolve("labels.csv")).hasContent(text);
    assertThat(Run.succeeding("audit", out, "--out", out).err()).contains("The marks are left out");
  }
}
