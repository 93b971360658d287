package dev.leadwise.app.service;

import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Objects;
import java.util.function.LongConsumer;

/** A request's body, with a maximum size and a minimum transfer rate. */
final class RequestBody extends InputStream {
  /** The least transfer rate, which applies once the idle time has passed. */
  private static final int LEAST_BYTES_A_SECOND = 10_000;

  private final InputStream in;
  private final long mostBytes;
  private final long graceEnd;
  private final LongConsumer onRead;
  private long count;

  /** {@code onRead} is told how many bytes have come so far. */
  RequestBody(Context request, long mostBytes, Duration idle, LongConsumer onRead)
      throws IOException {
    this.mostBytes = mostBytes;
    this.onRead = onRead;
    graceEnd = System.nanoTime() + idle.toNanos();
    checkSize(request.req().getContentLengthLong());
    if (!Objects.requireNonNullElse(request.header("Content-Encoding"), "identity")
        .equalsIgnoreCase("identity")) {
      throw new Problem(
          415,
          "Content-Encoding is not taken. Send a packed table as it is, under a name such as ecg.csv.gz.");
    }
    if (String.valueOf(request.contentType()).startsWith("multipart/")) {
      throw new Problem(
          415, "Send the file itself as the body, as curl's --data-binary does, and not a form.");
    }
    in = request.req().getInputStream();
  }

  private void checkSize(long bytes) {
    if (bytes > mostBytes) {
      throw Problem.tooLarge("The body is over the limit of %s MB.".formatted(mostBytes >> 20));
    }
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) {
    int read;
    try {
      read = in.read(buffer, offset, length);
    } catch (IOException e) {
      throw new Problem(408, "The body stopped before its end.");
    }
    count += Math.max(0, read);
    checkSize(count);
    if (System.nanoTime() - graceEnd > count * (1_000_000_000L / LEAST_BYTES_A_SECOND)) {
      throw new Problem(408, "The body comes at under 10 kB a second, which is the limit.");
    }
    onRead.accept(count);
    return read;
  }
}
