package dev.leadwise.formats;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * A sheet may store a date as ISO 8601 text, in a cell of the type {@code d} (ECMA-376, 18.18.11),
 * as strict workbooks and openpyxl do. The library refuses that type, so it reads a copy in which
 * those cells have the type {@code e}, whose text it passes on as it is.
 */
final class IsoDateCells {
  private static final String TYPE = " t=\"d";

  /** How much of {@link #TYPE} the latest bytes match. */
  private int matched;

  private boolean found;

  static boolean isSheet(ZipEntry entry) {
    return entry.getName().startsWith("xl/worksheets/");
  }

  /** Takes the bytes of sheets in order, and changes the type of each such cell in place. */
  void retype(byte[] bytes, int count) {
    for (int i = 0; i < count; i++) {
      int c = bytes[i] == '\'' ? '"' : bytes[i];
      matched = c == TYPE.charAt(matched) ? matched + 1 : c == ' ' ? 1 : 0;
      if (matched == TYPE.length()) {
        bytes[i] = 'e';
        found = true;
        matched = 0;
      }
    }
  }

  boolean found() {
    return found;
  }

  /** A temporary file, which the caller deletes. */
  static Path readableCopy(Path workbook) throws IOException {
    Path copy = Files.createTempFile("leadwise-", ".xlsx");
    try (ZipFile zip = new ZipFile(workbook.toFile());
        ZipOutputStream out =
            new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)))) {
      out.setLevel(Deflater.BEST_SPEED);
      IsoDateCells cells = new IsoDateCells();
      byte[] buffer = new byte[1 << 16];
      for (ZipEntry entry : zip.stream().toList()) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        try (InputStream in = zip.getInputStream(entry)) {
          for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            cells.retype(buffer, isSheet(entry) ? read : 0);
            out.write(buffer, 0, read);
          }
        }
      }
    } catch (IOException | RuntimeException e) {
      Files.delete(copy);
      throw e;
    }
    return copy;
  }
}
