package dev.leadwise.recordings.arrays;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.text.Numbers;
import dev.leadwise.recordings.text.RowSource;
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

  /** The value at that position, as a table's cell. */
  String cell(byte[] data, int at) {
    if (isText()) {
      Charset charset =
          kind == 'S'
              ? UTF_8
              : Charset.forName(order.equals(ByteOrder.BIG_ENDIAN) ? "UTF-32BE" : "UTF-32LE");
      return new String(data, at, bytes, charset).replace("\0", "").strip();
    }
    long bits = 0;
    for (int b = 0; b < bytes; b++) {
      bits =
          bits << 8 | (data[at + (order.equals(ByteOrder.BIG_ENDIAN) ? b : bytes - 1 - b)] & 0xff);
    }
    int unused = Long.SIZE - 8 * bytes;
    return switch (kind) {
      case 'u' -> Long.toUnsignedString(bits);
      case 'i' -> Long.toString(bits << unused >> unused);
      case 'f' ->
          Double.toString(
              bytes == 8
                  ? Double.longBitsToDouble(bits)
                  : bytes == 4 ? Float.intBitsToFloat((int) bits) : Numbers.ofHalf((int) bits));
      default -> bits == Long.MIN_VALUE ? "" : Long.toString(bits);
    };
  }
}
