package dev.leadwise.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import java.net.InetAddress;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who may use the service.
 *
 * @param token null where none is needed, which only a loopback address allows
 * @param deviceToken opens a stream, and nothing else; null if there is none
 */
public record AccessControl(
    InetAddress address, @Nullable String token, @Nullable String deviceToken) {
  private static final Pattern NEW_STREAM = Pattern.compile("/v1/streams/?");

  /** The paths that need no token: the page holds no data, and a load balancer has no token. */
  private static final Pattern OPEN = Pattern.compile("/|/health|/page/[\\w.]+");

  private static final Pattern OWN_HOST =
      Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?");

  /** A browser cannot set a WebSocket's headers, so it offers the token as a subprotocol. */
  private static final String TOKEN_PROTOCOL = "bearer.";

  public AccessControl {
    if (token == null && !address.isLoopbackAddress()) {
      throw new IllegalArgumentException(
          "Other machines could reach that address, so it needs a token. Set LEADWISE_TOKEN, or give --token-file.");
    }
    if (Stream.of(token, deviceToken).anyMatch(t -> t != null && !t.matches("[!-~]{16,500}"))) {
      throw new IllegalArgumentException(
          "The token must be 16 to 500 ASCII characters, with no space.");
    }
    if (deviceToken != null && (token == null || token.equals(deviceToken))) {
      throw new IllegalArgumentException(
          "A token for devices needs another token for all else. Set LEADWISE_TOKEN, or give --token-file.");
    }
  }

  /** For a request that is to become a WebSocket. */
  void checkUpgrade(Context request) {
    check(request, NEW_STREAM.matcher(request.path()).matches());
  }

  void check(Context request) {
    check(request, false);
  }

  private void check(Context request, boolean opensStream) {
    if (address.isLoopbackAddress()) {
      // Guards against requests from another site's page, and against DNS rebinding.
      String host = String.valueOf(request.header("Host"));
      String origin = request.header("Origin");
      if (!OWN_HOST.matcher(host).matches()) {
        throw new Problem(403, "The Host header must be 127.0.0.1 or localhost.");
      }
      if (origin != null && !origin.equalsIgnoreCase("http://" + host)) {
        throw new Problem(
            403, "The Origin header names another site, whose pages may not use this service.");
      }
    }
    if (token == null || OPEN.matcher(request.path()).matches() || hasToken(request, token)) {
      return;
    }
    if (deviceToken == null || !hasToken(request, deviceToken)) {
      request.header("WWW-Authenticate", "Bearer");
      throw new Problem(401, "Send the service's token, as Authorization: Bearer TOKEN.");
    }
    if (!opensStream) {
      throw new Problem(403, "That is the token for devices, which may only open a stream.");
    }
  }

  private static boolean hasToken(Context request, String wanted) {
    String header = String.valueOf(request.header("Authorization"));
    String protocol = TOKEN_PROTOCOL + HexFormat.of().formatHex(wanted.getBytes(UTF_8));
    return (header.regionMatches(true, 0, "Bearer ", 0, 7)
            && same(header.substring(7).strip(), wanted))
        || Stream.of(String.valueOf(request.header("Sec-WebSocket-Protocol")).split(",", -1))
            .anyMatch(offered -> same(offered.strip(), protocol));
  }

  /** Compares in constant time. */
  private static boolean same(String given, String wanted) {
    return MessageDigest.isEqual(given.getBytes(UTF_8), wanted.getBytes(UTF_8));
  }

  @Override
  public String toString() {
    return address.getHostAddress();
  }
}
