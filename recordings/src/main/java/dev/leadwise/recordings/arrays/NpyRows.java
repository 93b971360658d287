package dev.leadwise.recordings.arrays;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.text.Rows;
import dev.leadwise.recordings.text.Unpacking;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Streams the samples of one NumPy array, along its longer side. */
final class NpyRows implements Rows {
  private static final int BUFFER_BYTES = 4096;

  private final Unpacking.Bytes file;
  private final NpyHeader header;
  private final long length;

  /** One stream for each channel where they lie one after another, and otherwise one for all. */
  private final int streams;

  private final List<InputStream> open = new ArrayList<>();
  private final byte[] data;
  private long sample;

  NpyRows(Unpacking.Bytes file, NpyHeader header) {
    this.file = file;
    this.header = header;
    length = Collections.max(header.shape());
    int channels = (int) (header.items() / (double) length);
    streams = isByChannel(header) ? channels : 1;
    data = new byte[channels / streams * header.itemBytes()];
  }

  static boolean isByChannel(NpyHeader header) {
    List<Long> shape = header.shape();
    return shape.size() == 2 && (shape.get(0) >= shape.get(1)) == header.fortranOrder();
  }

  @Override
  public @Nullable List<String> next() throws IOException {
    if (sample++ >= length) {
      return null;
    }
    List<String> cells = new ArrayList<>();
    try {
      for (int s = 0; s < streams; s++) {
        if (s == open.size()) {
          open.add(new BufferedInputStream(file.open(), BUFFER_BYTES));
          open.get(s).skipNBytes(header.bytes() + s * length * data.length);
        }
        if (open.get(s).readNBytes(data, 0, data.length) < data.length) {
          throw new EOFException();
        }
        addCells(cells);
      }
    } catch (EOFException | ZipException e) {
      throw new InputException("The array is cut off or damaged at sample %d.", sample);
    }
    return cells;
  }

  private void addCells(List<String> cells) {
    for (int at = 0; at < data.length; ) {
      for (NpyHeader.Field field : header.fields()) {
        if (field.type().isNumber()) {
          cells.add(field.type().cell(data, at));
        }
        at += field.type().bytes();
      }
    }
  }

  @Override
  public long line() {
    return sample;
  }

  @Override
  public void close() throws IOException {
    for (InputStream stream : open) {
      stream.close();
    }
  }
}
