package dev.leadwise.app.service;

import dev.leadwise.models.Json;
import java.util.Map;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;

/** A WebSocket connection to a client. No method blocks on the client. */
record StreamConnection(Session session) {
  /** A client with more unread messages than this is disconnected. */
  private static final int MOST_UNSENT = 64;

  StreamConnection {
    session.setMaxOutgoingFrames(MOST_UNSENT);
  }

  void send(Object message) {
    send(Json.line(message), () -> {});
  }

  /** {@code then} runs once the text has been sent. */
  void send(String json, Runnable then) {
    session.sendText(json, Callback.from(then, failure -> session.disconnect()));
  }

  /** The problem comes as a message first, since a close frame has no room for it. */
  void refuse(Problem problem, int code) {
    send(Map.of("type", "error", "problem", problem.body()));
    close(code, problem.body().title());
  }

  void close(int code, String reason) {
    session.close(code, reason, Callback.from(() -> {}, failure -> session.disconnect()));
  }
}
