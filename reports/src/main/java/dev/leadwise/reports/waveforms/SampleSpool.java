package dev.leadwise.reports.waveforms;

import dev.leadwise.recordings.recording.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;

/**
 * One channel's samples in a temporary file, from which any stretch can be read. They are kept as
 * floats, less the first one, which is exact enough to draw and halves the file. After a failed
 * write, it must not be used again.
 */
final class SampleSpool implements Closeable {
  private final FileChannel file;
  private final ByteBuffer pending = ByteBuffer.allocate(1 << 16);
  private double origin = Double.NaN;
  private long size;

  SampleSpool() throws IOException {
    file =
        FileChannel.open(
            Files.createTempFile("leadwise", null),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  long size() {
    return size;
  }

  void append(double[] samples, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      if (!Double.isFinite(origin)) {
        origin = samples[i];
      }
      pending.putFloat((float) (samples[i] - origin));
      if (!pending.hasRemaining()) {
        flush();
      }
    }
    size += count;
  }

  private void flush() throws IOException {
    try {
      for (pending.flip(); pending.hasRemaining(); ) {
        file.write(pending);
      }
    } catch (IOException e) {
      throw new InputException(
          "The recording cannot be copied to the temporary folder %s: %s. Make room there, and open the segment again.",
          System.getProperty("java.io.tmpdir"), InputException.describe(e));
    }
    pending.clear();
  }

  /** Fewer where the channel ends before. */
  double[] read(long first, int count) throws IOException {
    flush();
    ByteBuffer bytes = ByteBuffer.allocate(count * Float.BYTES);
    for (int read = 0; read >= 0 && bytes.hasRemaining(); ) {
      read = file.read(bytes, first * Float.BYTES + bytes.position());
    }
    double[] samples = new double[bytes.position() / Float.BYTES];
    Arrays.setAll(samples, i -> origin + bytes.getFloat(i * Float.BYTES));
    return samples;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
