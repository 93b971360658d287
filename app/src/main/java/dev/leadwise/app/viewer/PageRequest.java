package dev.leadwise.app.viewer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import dev.leadwise.models.Json;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.Objects;
import java.util.Optional;

/** A request to the viewer, which answers its own pages and no other site's. */
final class PageRequest {
  private static final int MOST_BODY_BYTES = 4 << 20;
  private static final ObjectMapper JSON = new ObjectMapper();

  private final HttpExchange exchange;

  PageRequest(HttpExchange exchange) {
    this.exchange = exchange;
  }

  /** Such as "GET /marks". */
  String route() {
    return exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath();
  }

  /**
   * Refuses other sites. The Host header guards against DNS rebinding, which could expose a
   * person's ECG, and the Origin header against forged posts.
   */
  void requireOwnPage() throws RequestRefused {
    String host = header("Host");
    if (!host.matches("(127\\.0\\.0\\.1|localhost)(:\\d+)?")) {
      throw new RequestRefused(403, "Use the address that leadwise view printed.");
    }
    if (!exchange.getRequestMethod().equals("GET") && !header("Origin").equals("http://" + host)) {
      throw new RequestRefused(403, "Only the viewer's own page may save marks.");
    }
  }

  private String header(String name) {
    return Objects.toString(exchange.getRequestHeaders().getFirst(name), "");
  }

  String parameter(String name) throws RequestRefused {
    return optionalParameter(name)
        .orElseThrow(() -> new RequestRefused(400, "The address lacks its " + name + "."));
  }

  Optional<String> optionalParameter(String name) {
    for (String pair :
        Objects.toString(exchange.getRequestURI().getRawQuery(), "").split("&", -1)) {
      if (pair.startsWith(name + "=")) {
        return Optional.of(URLDecoder.decode(pair.substring(name.length() + 1), UTF_8));
      }
    }
    return Optional.empty();
  }

  JsonNode body() throws IOException {
    byte[] bytes = exchange.getRequestBody().readNBytes(MOST_BODY_BYTES + 1);
    if (bytes.length > MOST_BODY_BYTES) {
      throw new RequestRefused(413, "These are too many marks for one request.");
    }
    try {
      return JSON.readTree(bytes);
    } catch (JsonProcessingException e) {
      throw new RequestRefused(400, "The request is not valid JSON.");
    }
  }

  void sendPage(String html) throws IOException {
    send(200, "text/html", html);
  }

  void sendJson(Object value) throws IOException {
    send(200, "application/json", Json.line(value));
  }

  void send(int status, String type, String body) throws IOException {
    byte[] bytes = body.getBytes(UTF_8);
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", type + "; charset=utf-8");
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Cache-Control", "no-store");
    // Forbids framing, by which another site could turn a user's keystrokes into marks.
    headers.set("Content-Security-Policy", "frame-ancestors 'none'");
    headers.set("Cross-Origin-Resource-Policy", "same-origin");
    exchange.sendResponseHeaders(status, bytes.length);
    exchange.getResponseBody().write(bytes);
  }
}
