package dev.leadwise.reports.waveforms;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Base64;
import java.util.zip.Deflater;

/**
 * Series of numbers, one after another, small enough for a page. {@code packed.js} reads them.
 *
 * <p>A value is rounded to a whole number of steps. Its difference from the one before is written
 * in zigzag form plus one, seven bits to a byte, and 0 stands for a missing value. The bytes are
 * then deflated, and written as Base64.
 */
public final class PackedSeries {
  private byte[] bytes = new byte[1 << 12];
  private int size;

  /** No value may be more than 100 million steps from zero. */
  public void add(double[] values, double step) {
    if (size + 5 * values.length > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * size + 5 * values.length);
    }
    double perStep = 1 / step;
    int before = 0;
    for (double value : values) {
      int code = 0;
      if (!Double.isNaN(value)) {
        int steps = (int) Math.rint(value * perStep);
        code = (((steps - before) << 1) ^ ((steps - before) >> 31)) + 1;
        before = steps;
      }
      for (; code >>> 7 != 0; code >>>= 7) {
        bytes[size++] = (byte) (code | 0x80);
      }
      bytes[size++] = (byte) code;
    }
  }

  /** Frees the buffer's spare capacity. */
  void trim() {
    bytes = Arrays.copyOf(bytes, size);
  }

  public String text() {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater();
    try {
      // Noise has no repeats to look for, and looking would take most of the time.
      deflater.setStrategy(Deflater.HUFFMAN_ONLY);
      deflater.setInput(bytes, 0, size);
      deflater.finish();
      byte[] block = new byte[1 << 15];
      while (!deflater.finished()) {
        packed.write(block, 0, deflater.deflate(block));
      }
    } finally {
      deflater.end();
    }
    return Base64.getEncoder().encodeToString(packed.toByteArray());
  }
}
