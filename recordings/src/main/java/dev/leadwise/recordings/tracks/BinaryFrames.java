package dev.leadwise.recordings.tracks;

import dev.leadwise.recordings.recording.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Frames of binary samples that follow each other in a file. It is opened at the first read. */
public final class BinaryFrames implements Frames {
  private final Path path;
  private final SampleType type;
  private final ByteOrder order;
  private final long length;
  private long position;
  private @Nullable FileChannel file;

  /** {@code offset} is that of the first frame, in bytes. */
  public BinaryFrames(Path path, SampleType type, ByteOrder order, long offset, long length) {
    this.path = path;
    this.type = type;
    this.order = order;
    this.length = length;
    position = offset;
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public void read(double[][] channels, int count) throws IOException {
    if (file == null) {
      file = FileChannel.open(path);
    }
    int frameBytes = channels.length * type.bytes();
    ByteBuffer data = ByteBuffer.allocate(count * frameBytes).order(order);
    while (data.hasRemaining()) {
      if (file.read(data, position + data.position()) < 0) {
        throw new InputException("%s became shorter while it was read.", path.getFileName());
      }
    }
    position += data.limit();
    for (int c = 0; c < channels.length; c++) {
      for (int i = 0; i < count; i++) {
        channels[c][i] = type.at(data, i * frameBytes + c * type.bytes());
      }
    }
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
