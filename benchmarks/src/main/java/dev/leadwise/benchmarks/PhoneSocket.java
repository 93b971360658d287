package dev.leadwise.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.leadwise.models.Json;
import dev.leadwise.recordings.recording.Channel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A {@link Phone}'s stream to a service on 127.0.0.1. */
final class PhoneSocket implements WebSocket.Listener {
  static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .executor(Runnable::run)
          .build();

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int REPLAYED_SECONDS = 3600;
  private static final int PACKETS_TOGETHER = 100;

  private final Consumer<String> receiver;
  private final StringBuilder text = new StringBuilder();
  private final CompletableFuture<Integer> closed = new CompletableFuture<>();
  private CompletableFuture<WebSocket> sending;

  PhoneSocket(int port, boolean withStatus, List<Channel> channels, Consumer<String> receiver) {
    this.receiver = receiver;
    sending =
        HTTP.newWebSocketBuilder()
            .buildAsync(
                URI.create("ws://127.0.0.1:" + port + "/v1/streams?status=" + withStatus), this);
    send(Json.line(Map.of("channels", channels)));
  }

  /**
   * Streams as fast as the service takes it, and returns once all is answered. With a status, each
   * packet is a message of its own, as it is in real time.
   */
  static void replay(
      int port, Phone phone, double seconds, boolean withStatus, Consumer<JsonNode> receiver) {
    PhoneSocket socket =
        new PhoneSocket(port, withStatus, phone.channels(), text -> receiver.accept(parse(text)));
    int together = withStatus ? 1 : PACKETS_TOGETHER;
    for (double from = 0; from < seconds; from += REPLAYED_SECONDS) {
      List<Phone.Packet> packets = phone.packets(from, Math.min(seconds, from + REPLAYED_SECONDS));
      for (int p = 0; p < packets.size(); p += together) {
        String message = phone.message(packets.subList(p, Math.min(packets.size(), p + together)));
        socket.sending.join();
        socket.send(message);
      }
    }
    socket.send("{\"end\":true}");
    if (socket.closed.join() != WebSocket.NORMAL_CLOSURE) {
      throw new IllegalStateException("The service closed the stream with " + socket.closed.join());
    }
  }

  static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void send(String message) {
    sending = sending.thenCompose(socket -> socket.sendText(message, true));
  }

  boolean isClosed() {
    return closed.isDone() || sending.isCompletedExceptionally();
  }

  @Override
  public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
    text.append(part);
    if (last) {
      receiver.accept(text.toString());
      text.setLength(0);
    }
    socket.request(1);
    return null;
  }

  @Override
  public @Nullable CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
    closed.complete(code);
    return null;
  }

  @Override
  public void onError(WebSocket socket, Throwable error) {
    closed.completeExceptionally(error);
  }
}
