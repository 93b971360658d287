package dev.leadwise.recordings.arrays;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.Unpacking;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * NumPy's {@code .npy} file of one array, and its {@code .npz} archive of several. Nothing is ever
 * unpickled.
 */
public final class NumPy {
  /**
   * The limit for an array that is stored channel by channel. Each channel needs its own stream,
   * which in an archive unpacks all that lies before it.
   */
  private static final int MOST_CHANNELS_IN_TURN = 64;

  private static final int MOST_ITEM_BYTES = 1 << 14;
  private static final int MOST_TEXT_BYTES = 1 << 16;
  private static final String ENDING = ".npy";

  private NumPy() {}

  public static RowSource array(Path path) throws IOException {
    Variables variables = new Variables();
    try {
      add("signal", () -> Files.newInputStream(path), Files.size(path), variables);
    } catch (InputException e) {
      throw new InputException("The array cannot be read: %s.", e.getMessage());
    }
    return variables.table();
  }

  public static RowSource archive(Path path) throws IOException {
    Variables variables = new Variables();
    try (ZipFile zip = new ZipFile(path.toFile())) {
      if (zip.size() > Limits.VARIABLES) {
        throw new InputException(
            "The archive has %d arrays, and the limit is %d.", zip.size(), Limits.VARIABLES);
      }
      List<? extends ZipEntry> entries =
          zip.stream().filter(e -> e.getName().endsWith(ENDING)).toList();
      Unpacking.checkSize(
          (long) entries.stream().mapToDouble(ZipEntry::getSize).sum(), Files.size(path));
      for (ZipEntry entry : entries) {
        String name = entry.getName().substring(0, entry.getName().length() - ENDING.length());
        try {
          add(Text.excerpt(name), () -> open(path, entry.getName()), entry.getSize(), variables);
        } catch (InputException e) {
          variables.leaveOut(name, InputException.describe(e));
        }
      }
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw new InputException(
          "The file is cut off or damaged, or is no archive that numpy.savez wrote.");
    }
    return variables.table();
  }

  private static InputStream open(Path path, String entry) throws IOException {
    ZipFile zip = new ZipFile(path.toFile());
    return new FilterInputStream(zip.getInputStream(zip.getEntry(entry))) {
      @Override
      public void close() throws IOException {
        zip.close();
      }
    };
  }

  private static void add(String name, Unpacking.Bytes file, long size, Variables variables)
      throws IOException {
    try (InputStream in = file.open()) {
      NpyHeader header = NpyHeader.read(in);
      double bytes = header.items() * header.itemBytes();
      if (header.bytes() + bytes > (double) size) {
        throw new InputException(
            "it is cut off, and lacks %s bytes",
            Text.number(header.bytes() + bytes - (double) size, 0));
      }
      NpyType type = header.fields().get(0).type();
      boolean plain = header.fields().size() == 1;
      if (bytes == 0
          || (plain && (type.kind() == 'b' || (type.isText() && bytes > MOST_TEXT_BYTES)))) {
        return;
      }
      if (plain && type.isText()) {
        byte[] data = Arrays.copyOf(in.readNBytes((int) bytes), (int) bytes);
        variables.add(
            name,
            IntStream.range(0, (int) header.items())
                .mapToObj(i -> type.text(data, i * type.bytes()))
                .toList());
      } else if (plain && type.isNumber() && header.shape().isEmpty()) {
        variables.add(
            name,
            type.number(
                ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(type.bytes()), type.bytes())), 0));
      } else {
        variables.add(samples(name, file, header));
      }
    }
  }

  private static NumericArray samples(String name, Unpacking.Bytes file, NpyHeader header)
      throws InputException {
    List<Long> shape = header.shape();
    List<String> labels =
        header.fields().stream()
            .filter(f -> f.type().isNumber())
            .map(f -> f.type().heading(f.name()))
            .toList();
    if (labels.isEmpty()) {
      throw new InputException("its values are no real numbers of up to 64 bits");
    }
    if (header.itemBytes() > MOST_ITEM_BYTES) {
      throw new InputException(
          "each of its rows is over the limit of %d kB", MOST_ITEM_BYTES >> 10);
    }
    if (shape.isEmpty() || shape.size() > (header.fields().size() == 1 ? 2 : 1)) {
      throw new InputException(
          "its shape is %s, and a recording has one axis of samples and one of channels. Save each recording as a file of its own",
          shape);
    }
    long channels = shape.size() == 1 ? 1 : Collections.min(shape);
    int most = NpySamples.isByChannel(header) ? MOST_CHANNELS_IN_TURN : Limits.CHANNELS;
    if (channels > most) {
      throw new InputException(
          "its shape is %s, and the limit is %d channels. If it holds many recordings, save each as a file of its own",
          shape, most);
    }
    return new NumericArray(
        name,
        Collections.max(shape),
        channels == 1 ? labels : Collections.nCopies((int) channels, ""),
        () -> new NpySamples(file, header));
  }
}
