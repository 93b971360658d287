package dev.leadwise.recordings.wav;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.tracks.SampleType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.function.Consumer;

/**
 * The chunks before the samples of a RIFF, RF64 or BW64 WAVE file.
 *
 * @param offset of the first sample in the file
 */
record WavHeader(int channels, double rateHz, SampleType type, long offset, long frames) {
  private static final int PCM = 1;
  private static final int FLOAT = 3;
  private static final int EXTENSIBLE = 0xfffe;
  private static final int MOST_CHUNKS = 1000;

  /** The size that RF64 and BW64 state, and that a program leaves when it writes to a pipe. */
  private static final long UNKNOWN_SIZE = 0xffffffffL;

  static WavHeader read(FileChannel file, Consumer<String> warn) throws IOException {
    ByteBuffer riff = bytes(file, 0, 12);
    if (!text(riff, 0).matches("RIFF|RF64|BW64") || !text(riff, 8).equals("WAVE")) {
      throw new InputException("This is no WAV file: it does not start with RIFF and WAVE.");
    }
    ByteBuffer format = null;
    long longSize = UNKNOWN_SIZE;
    long position = 12;
    for (int n = 0; n < MOST_CHUNKS && position + 8 <= file.size(); n++) {
      ByteBuffer chunk = bytes(file, position, 8);
      long size = Integer.toUnsignedLong(chunk.getInt(4));
      position += 8;
      if (text(chunk, 0).equals("fmt ")) {
        format = bytes(file, position, 26);
      } else if (text(chunk, 0).equals("ds64")) {
        longSize = bytes(file, position, 16).getLong(8);
      } else if (text(chunk, 0).equals("data") && format != null) {
        long stated = size == UNKNOWN_SIZE ? longSize : size;
        long present = file.size() - position;
        if (stated <= 0 || stated > present) {
          warn.accept(
              "The header's length is wrong, as in a file that was cut off or never closed. It is read to its end.");
        }
        return of(format, position, stated <= 0 ? present : Math.min(stated, present));
      }
      position += size + size % 2;
    }
    throw new InputException(
        "The WAV file is damaged: it has no format and samples in its first %d chunks.",
        MOST_CHUNKS);
  }

  private static WavHeader of(ByteBuffer format, long offset, long bytes) throws InputException {
    int tag = Short.toUnsignedInt(format.getShort(0));
    int encoding = tag == EXTENSIBLE ? format.getShort(24) : tag;
    int channels = Short.toUnsignedInt(format.getShort(2));
    double rateHz = (double) Integer.toUnsignedLong(format.getInt(4));
    int frameBytes = Short.toUnsignedInt(format.getShort(12));
    Limits.checkChannels(channels);
    Limits.checkRate(rateHz);
    int size = frameBytes / channels;
    if (frameBytes % channels != 0
        || !(encoding == FLOAT
            ? size == 4 || size == 8
            : encoding == PCM && size >= 1 && size <= 4)) {
      throw new InputException(
          "The WAV file is compressed, or its samples have an unusual size. Save it as PCM of 8 to 32 bits, or as floating point.");
    }
    SampleType type =
        switch (size) {
          case 1 -> SampleType.UINT8;
          case 2 -> SampleType.INT16;
          case 3 -> SampleType.INT24;
          case 4 -> encoding == FLOAT ? SampleType.FLOAT : SampleType.INT32;
          default -> SampleType.DOUBLE;
        };
    return new WavHeader(channels, rateHz, type, offset, bytes / frameBytes);
  }

  /** Zeros beyond the file's end. */
  private static ByteBuffer bytes(FileChannel file, long position, int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    for (int read = 0; read >= 0 && bytes.hasRemaining(); ) {
      read = file.read(bytes, position + bytes.position());
    }
    return bytes;
  }

  private static String text(ByteBuffer bytes, int at) {
    return ISO_8859_1.decode(bytes.slice(at, 4)).toString();
  }
}
