package dev.leadwise.app.service;

import dev.leadwise.inference.internal.pipeline.Verdict;
import dev.leadwise.models.Json;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.reports.results.SegmentRow;
import dev.leadwise.reports.results.Summary;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Those who watch one stream. They get its chunks, and its verdicts with their samples, and its
 * statuses if they ask.
 */
final class StreamSubscribers {
  private static final int MOST = 8;

  /** What a watcher is told first, and what {@code GET /v1/streams} lists. */
  record Described(
      String id,
      String name,
      List<Channel> channels,
      List<String> shown,
      Summary.ModelUsed model) {}

  private final Described described;
  private final List<StreamConnection> peers = new CopyOnWriteArrayList<>();
  private final List<StreamConnection> statusPeers = new CopyOnWriteArrayList<>();
  private final @Nullable LocalDateTime start;

  StreamSubscribers(Described described, @Nullable LocalDateTime start) {
    this.start = start;
    this.described = described;
  }

  Described described() {
    return described;
  }

  private boolean any() {
    peers.removeIf(peer -> !peer.session().isOpen());
    return !peers.isEmpty();
  }

  boolean wantStatus() {
    if (!statusPeers.isEmpty()) {
      statusPeers.removeIf(peer -> !peer.session().isOpen());
    }
    return !statusPeers.isEmpty();
  }

  synchronized void add(StreamConnection peer, boolean withStatus) {
    if (any() && peers.size() >= MOST) {
      throw new Problem(429, "The stream has %d watchers, which is the limit.".formatted(MOST));
    }
    peer.send(Map.of("type", "stream", "stream", described));
    peers.add(peer);
    if (withStatus) {
      statusPeers.add(peer);
    }
  }

  void show(List<Messages.Chunk> chunks) {
    if (!chunks.isEmpty() && any()) {
      tell(Map.of("type", "chunks", "chunks", chunks));
    }
  }

  void show(Verdict verdict) {
    if (any()) {
      tell(Map.of("type", "verdict", "segment", SegmentRow.of(verdict, start, true)));
    }
  }

  void showStatus(String json) {
    statusPeers.forEach(peer -> peer.send(json, () -> {}));
  }

  private void tell(Object message) {
    String json = Json.line(message);
    peers.forEach(peer -> peer.send(json, () -> {}));
  }

  void dismiss() {
    peers.forEach(peer -> peer.close(1000, "The stream has ended"));
  }
}
