package dev.leadwise.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.api.exceptions.MessageTooLargeException;
import org.jspecify.annotations.Nullable;

/**
 * Takes a stream's messages frame by frame, so that one which is still arriving counts towards the
 * service's memory. It is public because Jetty calls it by reflection.
 */
public final class StreamEndpoint implements Session.Listener.AutoDemanding {
  private final Streams streams;
  private final Map<String, List<String>> parameters;
  private volatile @Nullable LiveStream stream;

  StreamEndpoint(Streams streams, Map<String, List<String>> parameters) {
    this.streams = streams;
    this.parameters = parameters;
  }

  @Override
  public void onWebSocketOpen(Session session) {
    // The stream has its own limit, and says why it closes.
    session.setMaxTextMessageSize(-1);
    session.setMaxBinaryMessageSize(-1);
    stream = streams.connect(session, parameters);
  }

  @Override
  public void onWebSocketPartialText(String part, boolean last) {
    receive(ByteBuffer.wrap(part.getBytes(UTF_8)), true, last);
  }

  @Override
  public void onWebSocketPartialBinary(ByteBuffer part, boolean last, Callback done) {
    receive(part, false, last);
    done.succeed();
  }

  private void receive(ByteBuffer part, boolean text, boolean last) {
    LiveStream own = stream;
    if (own != null) {
      Streams.guarded(own, () -> own.receive(part, text, last));
    }
  }

  @Override
  public void onWebSocketClose(int status, @Nullable String reason, Callback done) {
    release(status);
    done.succeed();
  }

  @Override
  public void onWebSocketError(Throwable error) {
    release(error instanceof MessageTooLargeException ? 1009 : 1006);
  }

  private void release(int code) {
    LiveStream own = stream;
    if (own != null) {
      own.release(code);
    }
  }
}
