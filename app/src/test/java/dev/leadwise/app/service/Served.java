package dev.leadwise.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;

/** A service on a free port of this machine. Every reply is held to the OpenAPI document. */
public final class Served implements AutoCloseable {
  static final ObjectMapper JSON = new ObjectMapper();
  public static final ServiceLimits ROOMY =
      new ServiceLimits(2, 8, 8, 8 << 20, Duration.ofSeconds(60), 256 << 20);

  final List<String> log = new CopyOnWriteArrayList<>();
  final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  final Path uploads;
  final Path models;
  final JsonNode document;
  final Service service;

  public Served(Path root, ServiceLimits limits, String token) throws IOException {
    this(root, limits, token, null);
  }

  public Served(Path root, ServiceLimits limits, String token, String deviceToken)
      throws IOException {
    uploads = Files.createDirectories(root.resolve("uploads"));
    models = Files.createDirectories(root.resolve("models"));
    service =
        new Service(
            new AccessControl(
                InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), token, deviceToken),
            0,
            new ModelRegistry(models, "default", log::add),
            limits,
            uploads,
            log::add);
    document = JSON.readTree(Service.class.getResourceAsStream("openapi.json"));
  }

  public URI address() {
    return service.address();
  }

  /** A reply; {@code json} is missing unless it is JSON. */
  public record Answer(int status, byte[] bytes, JsonNode json) {
    String text() {
      return new String(bytes, UTF_8);
    }

    String detail() {
      return status + " " + json.path("detail").asText();
    }
  }

  Answer get(String path, String... headers) throws Exception {
    HttpRequest.Builder request = HttpRequest.newBuilder(address().resolve(path));
    return send(headers.length == 0 ? request : request.headers(headers));
  }

  public Answer post(String path, byte[] body) throws Exception {
    return send(
        HttpRequest.newBuilder(address().resolve(path))
            .POST(HttpRequest.BodyPublishers.ofByteArray(body)));
  }

  Answer post(String path, String body) throws Exception {
    return post(path, body.replace('\'', '"').getBytes(UTF_8));
  }

  Answer send(HttpRequest.Builder builder) throws Exception {
    HttpRequest request = builder.build();
    HttpResponse<byte[]> response = http.send(request, HttpResponse.BodyHandlers.ofByteArray());
    String type =
        response.headers().firstValue("Content-Type").orElseThrow().replaceFirst(";.*", "");
    JsonNode content =
        (response.statusCode() == 200
                ? document
                    .path("paths")
                    .path(request.uri().getPath())
                    .path(request.method().toLowerCase(Locale.ROOT))
                    .at("/responses/200")
                : document.at("/components/responses/Problem"))
            .path("content");
    assertThat(content.has(type)).as("%s is documented for %s", type, request).isTrue();
    JsonNode json = type.endsWith("json") ? JSON.readTree(response.body()) : JSON.missingNode();
    if (!json.isMissingNode()) {
      assertFits(content.path(type).get("schema"), json);
    }
    return new Answer(response.statusCode(), response.body(), json);
  }

  /** More strictly than the document asks: a key that it does not list is a fault too. */
  void assertFits(JsonNode schema, JsonNode value) {
    ObjectNode whole =
        ((ObjectNode) schema.deepCopy()).set("components", document.get("components").deepCopy());
    close(whole);
    assertThat(
            JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(whole)
                .validate(value))
        .isEmpty();
  }

  private static void close(JsonNode node) {
    node.forEach(Served::close);
    if (node.has("properties") && node.has("required")) {
      ((ObjectNode) node).put("additionalProperties", false);
    }
  }

  public StreamClient stream(String query, String... headers) {
    return new StreamClient(this, "v1/streams" + query, headers);
  }

  /** For requests that the JDK's client would not send, or not finish. */
  Socket raw(String head) throws IOException {
    Socket socket = new Socket(address().getHost(), address().getPort());
    socket.getOutputStream().write((head + "||").replace("|", "\r\n").getBytes(UTF_8));
    return socket;
  }

  static String statusOf(Socket socket) throws IOException {
    try (socket) {
      return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
          .readLine()
          .split(" ", -1)[1];
    }
  }

  void awaitMetric(String line) throws Exception {
    while (!get("/metrics").text().contains(line + "\n")) {
      Thread.sleep(20);
    }
  }

  @Override
  public void close() {
    service.close();
  }
}
