package dev.leadwise.datasets.download;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadwise.recordings.files.Sha256;
import dev.leadwise.recordings.recording.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A server with PhysioNet's layout, in which each project lists its files in {@code
 * SHA256SUMS.txt}.
 */
public final class Mirror {
  public static final String PHYSIONET = "https://physionet.org/files/";

  private static final Pattern SUM =
      Pattern.compile("(\\p{XDigit}{64})\\s+\\*?(?:\\./)?(\\S+)\\s*");
  private static final int PATIENCE_MILLIS = 60_000;
  private static final int MOST_LIST_BYTES = 32 << 20;
  private static final int TRIES = 3;

  private final URI base;

  public Mirror(URI base) {
    this.base = base.toString().endsWith("/") ? base : URI.create(base + "/");
  }

  /** Each file's hash, by its path within the project. */
  Map<String, String> sums(String project) throws IOException {
    Map<String, String> sums = new TreeMap<>();
    try (InputStream in = open(project + "/SHA256SUMS.txt", 0).getInputStream()) {
      new String(in.readNBytes(MOST_LIST_BYTES), UTF_8)
          .lines()
          .map(SUM::matcher)
          .filter(Matcher::matches)
          .forEach(line -> sums.put(line.group(2), line.group(1).toLowerCase(Locale.ROOT)));
    }
    return sums;
  }

  /**
   * A file that is already right is kept, and a part of one is continued. Only a checked file gets
   * its name.
   */
  void fetch(String path, String sha256, Path target) throws IOException {
    if (Files.exists(target) && hasHash(target, sha256)) {
      return;
    }
    Path part = target.resolveSibling(target.getFileName() + ".part");
    for (int attempt = 1; ; attempt++) {
      try {
        long before = Files.exists(part) ? Files.size(part) : 0;
        append(path, part, before);
        if (hasHash(part, sha256)) {
          Files.move(part, target, StandardCopyOption.REPLACE_EXISTING);
          return;
        }
        Files.delete(part);
        throw new InputException("%s does not have the checksum that the server lists.", path);
      } catch (IOException e) {
        if (attempt == TRIES) {
          throw e;
        }
      }
    }
  }

  private static boolean hasHash(Path file, String sha256) throws IOException {
    return Sha256.of(file).equals(sha256);
  }

  private void append(String path, Path part, long from) throws IOException {
    HttpURLConnection reply = open(path, from);
    // Range not satisfiable: the partial download is at least as long as the file.
    if (reply.getResponseCode() == 416) {
      return;
    }
    boolean goesOn = reply.getResponseCode() == HttpURLConnection.HTTP_PARTIAL;
    try (InputStream in = reply.getInputStream();
        OutputStream out =
            Files.newOutputStream(
                part,
                StandardOpenOption.CREATE,
                goesOn ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING)) {
      if (in.transferTo(out) < reply.getContentLengthLong()) {
        throw new InputException("The download of %s broke off. Run this again to go on.", path);
      }
    }
  }

  /** Unlike {@code HttpClient}, this has a time limit for each read. */
  private HttpURLConnection open(String path, long from) throws IOException {
    URI address = base.resolve(path);
    HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection();
    connection.setConnectTimeout(PATIENCE_MILLIS);
    connection.setReadTimeout(PATIENCE_MILLIS);
    if (from > 0) {
      connection.setRequestProperty("Range", "bytes=" + from + "-");
    }
    int status;
    try {
      status = connection.getResponseCode();
    } catch (IOException e) {
      throw new InputException("Cannot reach %s (%s).", address, e.getMessage());
    }
    if (status != HttpURLConnection.HTTP_OK
        && !(from > 0 && (status == HttpURLConnection.HTTP_PARTIAL || status == 416))) {
      throw new InputException("%s answers with status %d.", address, status);
    }
    return connection;
  }
}
