package dev.leadwise.benchmarks;

import dev.leadwise.features.signal.Window;
import dev.leadwise.models.Json;
import dev.leadwise.recordings.recording.MemoryRecording;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** One simulated armband that streams in real time, and times its verdicts. */
final class Device implements WebSocket.Listener {
  private static final int HEADER_BYTES = 16;

  private final MemoryRecording signals;
  private final int offsetSeconds;
  private final DoubleConsumer latenciesMs;
  private final Queue<Long> due = new ConcurrentLinkedQueue<>();
  private final StringBuilder text = new StringBuilder();
  private final CompletableFuture<Boolean> admitted = new CompletableFuture<>();
  private CompletableFuture<WebSocket> sending;
  private int seconds;
  private volatile int closeCode;

  Device(
      HttpClient http,
      URI service,
      MemoryRecording signals,
      int offsetSeconds,
      DoubleConsumer latenciesMs) {
    this.signals = signals;
    this.offsetSeconds = offsetSeconds;
    this.latenciesMs = latenciesMs;
    sending =
        http.newWebSocketBuilder()
            .buildAsync(URI.create("ws://" + service.getAuthority() + "/v1/streams"), this)
            .thenCompose(
                socket -> socket.sendText(Json.line(Map.of("channels", signals.channels())), true));
  }

  boolean isAdmitted() {
    return admitted.completeOnTimeout(false, 30, TimeUnit.SECONDS).join();
  }

  /** Verdicts whose samples were sent, and which have not come. */
  int outstanding() {
    return due.size();
  }

  /** 0 while it is open. */
  int closeCode() {
    return closeCode;
  }

  void sendASecond() {
    int rate = SimulatedArmband.RATE_HZ;
    int channels = signals.channels().size();
    int from = (offsetSeconds + seconds) % SimulatedArmband.SECONDS * rate;
    ByteBuffer message =
        ByteBuffer.allocate(channels * (HEADER_BYTES + Float.BYTES * rate))
            .order(ByteOrder.LITTLE_ENDIAN);
    for (int c = 0; c < channels; c++) {
      message.putInt(c).putInt(rate).putLong((long) seconds * rate);
      double[] samples = signals.samples(c);
      for (int i = from; i < from + rate; i++) {
        message.putFloat((float) samples[i]);
      }
    }
    if (++seconds > Window.SEGMENT_SECONDS
        && seconds % Window.SEGMENT_SECONDS == Window.MARGIN_SECONDS) {
      due.add(System.nanoTime());
    }
    // JDK 17 masks a little-endian buffer wrongly, so it gets a plain view.
    sending =
        sending.thenCompose(socket -> socket.sendBinary(ByteBuffer.wrap(message.array()), true));
  }

  void hangUp() {
    sending = sending.thenCompose(socket -> socket.sendClose(WebSocket.NORMAL_CLOSURE, ""));
  }

  @Override
  public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
    text.append(part);
    if (last) {
      admitted.complete(text.indexOf("\"type\":\"ready\"") >= 0);
      if (text.indexOf("\"type\":\"verdict\"") >= 0) {
        latenciesMs.accept((double) (System.nanoTime() - due.remove()) / 1e6);
      }
      text.setLength(0);
    }
    socket.request(1);
    return null;
  }

  @Override
  public @Nullable CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
    closeCode = code;
    return null;
  }

  @Override
  public void onError(WebSocket socket, Throwable error) {
    closeCode = 1006;
    admitted.complete(false);
  }
}
