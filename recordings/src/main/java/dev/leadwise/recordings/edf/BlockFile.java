package dev.leadwise.recordings.edf;

import dev.leadwise.recordings.recording.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** A file read at any position, through a buffer that makes reading in order fast. */
final class BlockFile implements Closeable {
  static final int MOST_BYTES = 1 << 20;
  private static final int READ_AHEAD = 1 << 16;

  private final FileChannel channel;
  private final long size;
  private final ByteBuffer buffer = ByteBuffer.allocate(MOST_BYTES).limit(0);
  private long buffered;

  BlockFile(Path path) throws IOException {
    channel = FileChannel.open(path);
    size = channel.size();
  }

  long size() {
    return size;
  }

  /** A little-endian view, valid until the next read. */
  ByteBuffer read(long position, int length) throws IOException {
    if (position < buffered || position + length > buffered + buffer.limit()) {
      buffered = position;
      buffer.clear().limit(Math.max(length, READ_AHEAD));
      while (buffer.position() < length) {
        if (channel.read(buffer, position + buffer.position()) < 0) {
          throw new InputException("The file became shorter while it was read.");
        }
      }
      buffer.flip();
    }
    return buffer.slice((int) (position - buffered), length).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
