package dev.leadwise.recordings.arrays;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.text.Unpacking;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipException;

/** Streams the samples of one NumPy array. */
final class NpySamples implements ArraySamples {
  private static final int BUFFER_BYTES = 1 << 15;

  private final Unpacking.Bytes file;
  private final NpyHeader header;
  private final long length;

  /** One buffer for each channel where they lie one after another, and otherwise one for all. */
  private final ByteBuffer[] buffers;

  private final List<InputStream> streams = new ArrayList<>();

  /** The bytes that one sample takes in each buffer. */
  private final int stride;

  /** The types of the numbers within those bytes, and their positions. */
  private final NpyType[] types;

  private final int[] offsets;
  private long buffered;
  private int position;
  private int limit;

  NpySamples(Unpacking.Bytes file, NpyHeader header) {
    this.file = file;
    this.header = header;
    length = Collections.max(header.shape());
    int channels = (int) (header.items() / (double) length);
    buffers = new ByteBuffer[isByChannel(header) ? channels : 1];
    stride = channels / buffers.length * header.itemBytes();
    Arrays.setAll(buffers, b -> ByteBuffer.allocate(Math.max(1, BUFFER_BYTES / stride) * stride));
    List<NpyType> numbers = new ArrayList<>();
    IntStream.Builder positions = IntStream.builder();
    for (int at = 0; at < stride; ) {
      for (NpyHeader.Field field : header.fields()) {
        if (field.type().isNumber()) {
          numbers.add(field.type());
          positions.add(at);
        }
        at += field.type().bytes();
      }
    }
    types = numbers.toArray(NpyType[]::new);
    offsets = positions.build().toArray();
  }

  static boolean isByChannel(NpyHeader header) {
    List<Long> shape = header.shape();
    return shape.size() == 2 && (shape.get(0) >= shape.get(1)) == header.fortranOrder();
  }

  @Override
  public void next(double[] row, int from) throws IOException {
    if (position == limit) {
      fill();
    }
    int channel = from;
    for (ByteBuffer buffer : buffers) {
      for (int n = 0; n < types.length; n++) {
        row[channel++] = types[n].number(buffer, position + offsets[n]);
      }
    }
    position += stride;
  }

  private void fill() throws IOException {
    int count = (int) Math.min(buffers[0].capacity() / stride, length - buffered);
    position = 0;
    limit = count * stride;
    try {
      for (int b = 0; b < buffers.length; b++) {
        if (b == streams.size()) {
          streams.add(file.open());
          streams.get(b).skipNBytes(header.bytes() + b * length * stride);
        }
        if (streams.get(b).readNBytes(buffers[b].array(), 0, limit) < limit) {
          throw new EOFException();
        }
      }
    } catch (EOFException | ZipException e) {
      throw new InputException("The array is cut off or damaged after sample %d.", buffered);
    }
    buffered += count;
  }

  @Override
  public void close() throws IOException {
    for (InputStream stream : streams) {
      stream.close();
    }
  }
}
