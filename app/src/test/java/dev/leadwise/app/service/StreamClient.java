package dev.leadwise.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.leadwise.models.Json;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.MemoryRecording;
import java.net.URI;
import java.net.http.WebSocket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;

/** One WebSocket, whose messages are held to the OpenAPI document. */
public final class StreamClient implements WebSocket.Listener {
  private final Served served;
  private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
  private final StringBuilder partial = new StringBuilder();
  private final CompletableFuture<Integer> closed = new CompletableFuture<>();
  final WebSocket socket;

  StreamClient(Served served, String path, String... headers) {
    this.served = served;
    WebSocket.Builder builder = served.http.newWebSocketBuilder();
    for (int h = 0; h < headers.length; h += 2) {
      builder.header(headers[h], headers[h + 1]);
    }
    socket =
        builder
            .buildAsync(URI.create(served.address().toString().replace("http", "ws") + path), this)
            .join();
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
    partial.append(text);
    if (last) {
      messages.add(partial.toString());
      partial.setLength(0);
    }
    from.request(1);
    return null;
  }

  @Override
  public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
    closed.complete(code);
    return null;
  }

  @Override
  public void onError(WebSocket from, Throwable error) {
    closed.completeExceptionally(error);
  }

  public StreamClient send(String json) {
    socket.sendText(json.replace('\'', '"'), true).join();
    return this;
  }

  /** Gives the answer. */
  public JsonNode declare(List<Channel> channels, int resumeSeconds) throws Exception {
    return send(Json.line(
            Map.of("channels", channels, "resume_from_s", resumeSeconds, "name", "<b>Anna</b>")))
        .next();
  }

  /** Every channel's samples in [from, to) seconds, a second at a time. */
  public void send(MemoryRecording recording, int from, int to) {
    for (int second = from; second < to; second++) {
      List<Messages.Chunk> chunks = new ArrayList<>();
      for (Channel channel : recording.channels()) {
        double[] all = recording.samples(chunks.size());
        int first = (int) (second * channel.rateHz());
        chunks.add(
            new Messages.Chunk(
                chunks.size(),
                first,
                Arrays.copyOfRange(
                    all, first, Math.min(all.length, first + (int) channel.rateHz()))));
      }
      send(Json.line(chunks));
    }
  }

  JsonNode next() throws Exception {
    JsonNode message = Served.JSON.readTree(messages.take());
    served.assertFits(served.document.at("/components/schemas/StreamMessage"), message);
    return message;
  }

  /** The next message that holds the text, for a watcher, whose messages are the page's own. */
  String awaitText(String text) throws InterruptedException {
    String message = messages.take();
    return message.contains(text) ? message : awaitText(text);
  }

  /** Ends the stream, and gives the segments that have not been taken. */
  public List<JsonNode> finish() throws Exception {
    send("{'end': true}");
    List<JsonNode> segments = new ArrayList<>();
    for (JsonNode message = next(); !message.get("type").asText().equals("end"); message = next()) {
      assertThat(message.has("segment")).as("%s", message).isTrue();
      segments.add(message.get("segment"));
    }
    assertThat(closeCode()).isEqualTo(1000);
    return segments;
  }

  /** Ends the stream, and gives the messages that have not been taken. */
  List<JsonNode> finishAll() throws Exception {
    send("{'end': true}");
    List<JsonNode> all = new ArrayList<>();
    for (JsonNode message = next(); !message.get("type").asText().equals("end"); message = next()) {
      assertThat(message.has("problem")).as("%s", message).isFalse();
      all.add(message);
    }
    return all;
  }

  int closeCode() {
    return closed.join();
  }

  /** The close code, and the cause that came before it. */
  String refusal() throws Exception {
    JsonNode problem = next().get("problem");
    return closeCode() + " " + problem.get("detail").asText();
  }
}
