package dev.leadwise.app.service;

import dev.leadwise.inference.internal.verdicts.Verdict;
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
 * The subscribers of one stream. They get its chunks, its verdicts with their samples, and its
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
  private final List<StreamConnection> connections = new CopyOnWriteArrayList<>();
  private final List<StreamConnection> statusConnections = new CopyOnWriteArrayList<>();
  private final @Nullable LocalDateTime start;
  private boolean dismissed;

  StreamSubscribers(Described described, @Nullable LocalDateTime start) {
    this.start = start;
    this.described = described;
  }

  Described described() {
    return described;
  }

  private synchronized boolean any() {
    connections.removeIf(connection -> !connection.session().isOpen());
    return !connections.isEmpty();
  }

  synchronized boolean wantStatus() {
    if (!statusConnections.isEmpty()) {
      statusConnections.removeIf(connection -> !connection.session().isOpen());
    }
    return !statusConnections.isEmpty();
  }

  /** The stream waits for this lock, so a watcher gets all that comes after its greeting. */
  synchronized void add(StreamConnection connection, boolean withStatus) {
    if (dismissed) {
      throw new Problem(404, "The stream has ended.");
    }
    if (any() && connections.size() >= MOST) {
      throw new Problem(429, "The stream has %d watchers, which is the limit.".formatted(MOST));
    }
    connection.send(Map.of("type", "stream", "stream", described));
    connections.add(connection);
    if (withStatus) {
      statusConnections.add(connection);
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
    statusConnections.forEach(connection -> connection.send(json, () -> {}));
  }

  private void tell(Object message) {
    String json = Json.line(message);
    connections.forEach(connection -> connection.send(json, () -> {}));
  }

  synchronized void dismiss() {
    dismissed = true;
    connections.forEach(connection -> connection.close(1000, "The stream has ended"));
  }
}
