package dev.leadwise.recordings.arrays;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadwise.recordings.recording.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The header of a {@code .npy} file of version 1 to 3. It is a Python literal, which is matched and
 * never run.
 *
 * @param fields one without a name, or those of a structured array
 * @param shape without the axes of length 1
 * @param bytes its own length, after which the values start
 */
record NpyHeader(List<Field> fields, List<Long> shape, boolean fortranOrder, int bytes) {
  private static final int MOST_BYTES = 1 << 16;
  private static final Pattern PLAIN = Pattern.compile("['\"]descr['\"]: *['\"]([^'\"]*+)");
  private static final Pattern FIELD =
      Pattern.compile("\\(u?(['\"])([^'\"]*+)\\1, *+(['\"\\[])([^'\"]*+)['\"](.)");
  private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]: *\\(([\\dL, ]{0,400})\\)");
  private static final Pattern FORTRAN = Pattern.compile("['\"]fortran_order['\"]: *True");

  record Field(String name, NpyType type) {}

  /** A fault's message is a clause that says what is wrong with the array. */
  static NpyHeader read(InputStream in) throws IOException {
    byte[] magic = in.readNBytes(8);
    if (magic.length < 8
        || !new String(magic, ISO_8859_1).startsWith("\u0093NUMPY")
        || magic[6] < 1
        || magic[6] > 3) {
      throw new InputException("it is not in NumPy's format. Save it with numpy.save");
    }
    int lengthBytes = magic[6] == 1 ? 2 : 4;
    int length =
        ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(lengthBytes), 4))
            .order(ByteOrder.LITTLE_ENDIAN)
            .getInt();
    if (length < 0 || length > MOST_BYTES) {
      throw new InputException("its header is over the limit of %d kB", MOST_BYTES >> 10);
    }
    String text = new String(in.readNBytes(length), magic[6] == 3 ? UTF_8 : ISO_8859_1);
    Matcher shape = SHAPE.matcher(text);
    List<Field> fields = fields(text);
    if (!shape.find() || fields.isEmpty() || shape.group(1).matches(".*\\d{16}.*")) {
      throw new InputException("its header is damaged");
    }
    return new NpyHeader(
        fields,
        Pattern.compile("\\d+")
            .matcher(shape.group(1))
            .results()
            .map(n -> Long.valueOf(n.group()))
            .filter(n -> n != 1)
            .toList(),
        FORTRAN.matcher(text).find(),
        magic.length + lengthBytes + length);
  }

  private static List<Field> fields(String text) throws InputException {
    Matcher plain = PLAIN.matcher(text);
    if (plain.find()) {
      return List.of(new Field("", NpyType.of(plain.group(1))));
    }
    List<Field> fields = new ArrayList<>();
    for (Matcher field = FIELD.matcher(text); field.find(); ) {
      if (field.group(3).equals("[") || !field.group(5).equals(")")) {
        throw new InputException(
            "its fields are nested. Save a plain array, with a column for each channel");
      }
      fields.add(new Field(field.group(2), NpyType.of(field.group(4))));
    }
    // A field with a title, or with quotes in its name, would shift all those after it.
    return fields.size() == Pattern.compile("['\"]\\)").matcher(text).results().count()
            && !text.contains("((")
        ? fields
        : List.of();
  }

  int itemBytes() {
    return fields.stream().mapToInt(field -> field.type.bytes()).sum();
  }

  double items() {
    return shape.stream().mapToDouble(Long::doubleValue).reduce(1, (a, b) -> a * b);
  }
}
