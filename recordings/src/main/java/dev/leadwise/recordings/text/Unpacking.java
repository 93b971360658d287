package dev.leadwise.recordings.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Opens compressed files, within a bound on what they unpack to. */
public final class Unpacking {
  private static final long ALWAYS_ALLOWED_BYTES = 32L << 20;
  private static final int MOST_RATIO = 200;
  private static final int PROBE_BYTES = 4 << 20;

  /** Gives a file's bytes anew at each call. */
  @FunctionalInterface
  public interface Bytes {
    InputStream open() throws IOException;
  }

  private Unpacking() {}

  /** The content of a plain, gzip or zip file, told apart by its first bytes. */
  static InputStream open(Path path) throws IOException {
    byte[] magic;
    try (InputStream in = Files.newInputStream(path)) {
      magic = Arrays.copyOf(in.readNBytes(4), 4);
    }
    if (magic[0] == 0x1f && magic[1] == (byte) 0x8b) {
      return unpacked(path, in -> new GZIPInputStream(in, 1 << 12));
    }
    return Arrays.equals(magic, new byte[] {'P', 'K', 3, 4})
        ? onlyEntry(path)
        : Files.newInputStream(path);
  }

  /** Wraps packed bytes in their decoder. */
  @FunctionalInterface
  public interface Decoder {
    InputStream wrap(InputStream packed) throws IOException;
  }

  public static InputStream unpacked(Path path, Decoder decoder) throws IOException {
    // Unpacking alone is many times faster than parsing, so a doubtful file is measured first.
    if (startsDensely(path, decoder)) {
      try (InputStream whole = decoded(path, Files.newInputStream(path), decoder)) {
        whole.transferTo(OutputStream.nullOutputStream());
      }
    }
    return decoded(path, Files.newInputStream(path), decoder);
  }

  /** Whether the file's start unpacks to more than the whole may. */
  private static boolean startsDensely(Path path, Decoder decoder) throws IOException {
    FileChannel file = FileChannel.open(path);
    try (InputStream start = decoded(path, Channels.newInputStream(file), decoder)) {
      return start.readNBytes(PROBE_BYTES).length > MOST_RATIO * file.position();
    }
  }

  private static InputStream decoded(Path path, InputStream packed, Decoder decoder)
      throws IOException {
    InputStream file = new BufferedInputStream(packed, 1 << 12);
    try {
      return bounded(decoder.wrap(file), path, file);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw damaged(e);
    }
  }

  private static InputStream onlyEntry(Path path) throws IOException {
    ZipFile zip;
    try {
      zip = new ZipFile(path.toFile(), ISO_8859_1);
    } catch (IOException e) {
      throw damaged(e);
    }
    try {
      List<? extends ZipEntry> files = zip.stream().filter(Unpacking::isContent).toList();
      if (files.size() != 1) {
        throw new InputException(
            "The archive holds %s, and must hold one table. Unpack it first.",
            Text.count(files.size(), "file"));
      }
      checkSize(files.get(0).getSize(), Files.size(path));
      return bounded(zip.getInputStream(files.get(0)), path, zip);
    } catch (IOException | RuntimeException e) {
      zip.close();
      throw damaged(e);
    }
  }

  /** Not a folder, and not one of the hidden files that macOS adds. */
  public static boolean isContent(ZipEntry entry) {
    return !entry.isDirectory() && !entry.getName().matches("(?s)__MACOSX/.*|(.*/)?\\.[^/]*");
  }

  public static void checkSize(long unpackedBytes, long packedBytes) throws InputException {
    if (unpackedBytes > Math.max(ALWAYS_ALLOWED_BYTES, MOST_RATIO * packedBytes)) {
      throw InputException.tooLarge(
          "The file unpacks to over %d times its size, which is the limit. Unpack it yourself if"
              + " that is right.",
          MOST_RATIO);
    }
  }

  private static InputException damaged(Exception e) {
    return e instanceof InputException ours
        ? ours
        : new InputException(
            "The compressed data is cut off or damaged (%s).",
            Objects.requireNonNullElse(e.getMessage(), "it ends early"));
  }

  private static InputStream bounded(InputStream unpacked, Path path, Closeable owner)
      throws IOException {
    long packedBytes = Files.size(path);
    return new InputStream() {
      private long count;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        try {
          int read = unpacked.read(buffer, offset, length);
          count += Math.max(0, read);
          checkSize(count, packedBytes);
          return read;
        } catch (IOException | RuntimeException e) {
          throw damaged(e);
        }
      }

      @Override
      public void close() throws IOException {
        try (owner) {
          unpacked.close();
        }
      }
    };
  }
}
