package dev.leadwise.recordings.arrays;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.text.Numbers;
import dev.leadwise.recordings.text.RowSource;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The type of one value of a NumPy array, from a string such as {@code <f8}.
 *
 * @param kind NumPy's letter for it
 * @param timeUnit of a date or a duration, such as {@code ms}
 */
record NpyType(char kind, int bytes, ByteOrder order, String timeUnit) {
  private static final Pattern SPELLING =
      Pattern.compile("([<>|=]?)([a-zA-Z])(\\d{0,4})(?:\\[(\\w+)])?");

  static NpyType of(String text) throws InputException {
    Matcher type = SPELLING.matcher(text);
    if (!type.matches()) {
      throw new InputException("its type %s is unknown", Text.excerpt(text));
    }
    char kind = type.group(2).charAt(0);
    if (kind == 'O') {
      throw new InputException(
          "it holds pickled Python objects, which could run code and are never loaded. Convert it with astype(float) before saving");
    }
    return new NpyType(
        kind,
        Integer.parseInt("0" + type.group(3)) * (kind == 'U' ? 4 : 1),
        type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        Objects.requireNonNullElse(type.group(4), ""));
  }

  boolean isText() {
    return kind == 'U' || kind == 'S';
  }

  boolean isNumber() {
    return Integer.bitCount(bytes) == 1
        && bytes <= Long.BYTES
        && switch (kind) {
          case 'i', 'u' -> true;
          case 'f' -> bytes > 1;
          case 'M', 'm' -> timeUnit.matches("[mun]?s");
          default -> false;
        };
  }

  /**
   * The heading that a column of times needs, or else the given one. NumPy's dates have no zone.
   */
  String heading(String name) {
    return timeUnit.isEmpty()
        ? name
        : (kind == 'M' ? RowSource.WALL_CLOCK : "time") + " (" + timeUnit + ")";
  }

  /** The text at that position. */
  String text(byte[] data, int at) {
    Charset charset =
        kind == 'S'
            ? UTF_8
            : Charset.forName(order.equals(ByteOrder.BIG_ENDIAN) ? "UTF-32BE" : "UTF-32LE");
    return new String(data, at, bytes, charset).replace("\0", "").strip();
  }

  /** The number at that position; NaN for NumPy's "not a time". */
  double number(ByteBuffer data, int at) {
    data.order(order);
    long signed =
        switch (bytes) {
          case 1 -> data.get(at);
          case 2 -> data.getShort(at);
          case 4 -> data.getInt(at);
          default -> data.getLong(at);
        };
    return switch (kind) {
      case 'u' -> (double) signed + (signed < 0 ? Math.scalb(1.0, 8 * bytes) : 0);
      case 'i' -> (double) signed;
      case 'f' ->
          bytes == 8
              ? Double.longBitsToDouble(signed)
              : bytes == 4 ? Float.intBitsToFloat((int) signed) : Numbers.ofHalf((int) signed);
      default -> signed == Long.MIN_VALUE ? Double.NaN : (double) signed;
    };
  }
}
