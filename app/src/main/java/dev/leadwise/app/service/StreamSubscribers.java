package dev.leadwise.app.service;

import dev.leadwise.inference.internal.pipeline.Verdict;
import dev.leadwise.models.Json;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.reports.results.SegmentRow;
import dev.leadwise.reports.results.Summary;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** Those who watch one stream. They get its chunks, and its verdicts with their samples. */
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

  StreamSubscribers(Described described) {
    this.described = described;
  }

  Described described() {
    return described;
  }

  private boolean any() {
    peers.removeIf(peer -> !peer.session().isOpen());
    return !peers.isEmpty();
  }

  synchronized void add(StreamConnection peer) {
    if (any() && peers.size() >= MOST) {
      throw new Problem(429, "The stream has %d watchers, which is the limit.".formatted(MOST));
    }
    peer.send(Map.of("type", "stream", "stream", described));
    peers.add(peer);
  }

  void show(List<Messages.Chunk> chunks) {
    if (any()) {
      tell(Map.of("type", "chunks", "chunks", chunks));
    }
  }

  void show(Verdict verdict) {
    if (any()) {
      tell(Map.of("type", "verdict", "segment", SegmentRow.of(verdict, null, true)));
    }
  }

  private void tell(Object message) {
    String json = Json.line(message);
    peers.forEach(peer -> peer.send(json, () -> {}));
  }

  void dismiss() {
    peers.forEach(peer -> peer.close(1000, "The stream has ended"));
  }
}
