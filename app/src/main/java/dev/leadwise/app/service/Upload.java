package dev.leadwise.app.service;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.text.Unpacking;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A request's files, in a folder that is deleted when the request ends. */
final class Upload implements Closeable {
  private static final int MOST_ENTRIES = 10_000;
  private static final int MOST_NAME_BYTES = 200;

  private final UploadFolder own;
  private final Path root;

  Upload(Path temporary) throws IOException {
    own = new UploadFolder(temporary);
    root = own.path();
  }

  /** A new folder in it. */
  Path folder(String name) throws IOException {
    return Files.createDirectories(root.resolve(name));
  }

  static String checkedName(String name) {
    if (name.isBlank()
        || name.matches("(?s)\\.\\.?|.*[/\\\\:\\p{Cntrl}].*")
        || name.getBytes(UTF_8).length > MOST_NAME_BYTES) {
      throw Problem.badRequest(
          "\"%s\" cannot be a file's name. Give one such as night.edf, with no folder."
              .formatted(Text.excerpt(name)));
    }
    return name;
  }

  /**
   * The path for a name in a folder. A name that the file system cannot spell is replaced, but
   * keeps its extension.
   */
  static Path within(Path folder, String name) {
    try {
      return folder.resolve(checkedName(name));
    } catch (InvalidPathException e) {
      return folder.resolve(name.replaceAll("[^\\w. -]", "_"));
    }
  }

  /**
   * Saves the body, and returns its path. A zip is unpacked into one flat folder, whose path is
   * returned instead.
   */
  Path receive(String name, InputStream body, long mostBytes) throws IOException {
    Path file = within(folder("body"), name);
    Files.copy(body, file);
    if (!name.toLowerCase(Locale.ROOT).endsWith(".zip")) {
      return file;
    }
    Path folder = folder("unpacked");
    try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1)) {
      if (zip.size() > MOST_ENTRIES) {
        throw Problem.tooLarge(
            "The archive has over %d files, which is the limit.".formatted(MOST_ENTRIES));
      }
      long total = 0;
      for (ZipEntry entry : zip.stream().filter(Unpacking::isContent).toList()) {
        total += Math.max(0, Math.min(entry.getSize(), mostBytes + 1));
        Unpacking.checkSize(total, Files.size(file));
        if (total > mostBytes) {
          throw Problem.tooLarge(
              "The archive unpacks to over the limit of %s MB.".formatted(mostBytes >> 20));
        }
        extract(zip, entry, within(folder, entry.getName().replaceFirst("(?s).*[/\\\\]", "")));
      }
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw new InputException("The archive is cut off or damaged.");
    } catch (FileAlreadyExistsException e) {
      throw new InputException("The archive has two files of one name.");
    }
    Files.delete(file);
    return folder;
  }

  /** Extracts at most the entry's stated size, which the caller has checked. */
  private static void extract(ZipFile zip, ZipEntry entry, Path target) throws IOException {
    try (InputStream in = zip.getInputStream(entry);
        FileChannel out =
            FileChannel.open(target, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      out.transferFrom(Channels.newChannel(in), 0, Math.max(0, entry.getSize()));
      if (in.read() >= 0) {
        throw new ZipException();
      }
    }
  }

  /** A message without the folder's path, which means nothing to the client. */
  String withoutPaths(String message) {
    return message.replaceAll(Pattern.quote(root.toString()) + "[/\\\\]\\w+[/\\\\]?", "");
  }

  @Override
  public void close() throws IOException {
    own.close();
  }
}
