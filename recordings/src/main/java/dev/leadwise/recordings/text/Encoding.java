package dev.leadwise.recordings.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tells a text's encoding from its first bytes. */
final class Encoding {
  static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final Charset CYRILLIC = Charset.forName("windows-1251");

  /** The bytes do not tell one code page from another, but the words of a heading do. */
  private static final Pattern RUSSIAN = Pattern.compile("(?iu)[эе]кг|время|отведение|канал|мкв");

  private Encoding() {}

  /** The charsets of Unicode leave the byte-order mark in the text, for the reader to drop. */
  static Charset of(byte[] head) {
    long[] zeros = new long[4];
    int length = Math.min(head.length, 4096);
    for (int i = 0; i < length; i++) {
      zeros[i % 4] += head[i] == 0 ? 1 : 0;
    }
    // Digits and separators have zero bytes in fixed places, with a byte-order mark or without.
    String pattern =
        Arrays.stream(zeros)
            .mapToObj(count -> 8 * count > length ? "0" : "x")
            .collect(Collectors.joining());
    return switch (pattern) {
      case "x000" -> Charset.forName("UTF-32LE");
      case "000x" -> Charset.forName("UTF-32BE");
      case "x0x0" -> StandardCharsets.UTF_16LE;
      case "0x0x" -> StandardCharsets.UTF_16BE;
      default ->
          isUtf8(head)
              ? UTF_8
              : RUSSIAN.matcher(new String(head, CYRILLIC)).find() ? CYRILLIC : WINDOWS;
    };
  }

  /**
   * Whether the first non-ASCII character, or half of all of them, is valid UTF-8. A serial link
   * may garble some.
   */
  private static boolean isUtf8(byte[] head) {
    int[] wide = new String(head, UTF_8).chars().filter(c -> c > 127).toArray();
    return wide.length == 0
        || wide[0] != '\uFFFD'
        || 2 * Arrays.stream(wide).filter(c -> c == '\uFFFD').count() <= wide.length;
  }
}
