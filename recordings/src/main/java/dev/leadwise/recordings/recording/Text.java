package dev.leadwise.recordings.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Text that comes from files, and numbers that go into text. */
public final class Text {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cntrl}\\x80-\\x9f]");
  private static final Pattern MARKS = Pattern.compile("\\p{M}");

  private Text() {}

  /** With a space for each line break, escape or other control character. */
  public static String printable(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
  }

  /** Bytes as UTF-8 if they are valid as that, and as Latin-1 otherwise. */
  public static String decode(byte[] bytes, int from, int length) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, from, length)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, from, length, ISO_8859_1);
    }
  }

  /** In lower case and without accents, for comparing names. */
  public static String folded(String text) {
    return MARKS
        .matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
        .replaceAll("")
        .toLowerCase(Locale.ROOT)
        .strip();
  }

  /** With accents joined to their letters, since macOS keeps them apart in file names. */
  public static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /** The start of a text, for quoting in a message. */
  public static String excerpt(String text) {
    return printable(text.length() > 40 ? text.substring(0, 40) + "..." : text);
  }

  /** A channel's name from a file, cut to the length that a label may have. */
  public static String label(String text) {
    return printable(text.substring(0, Math.min(text.length(), Limits.LABEL_CHARACTERS))).strip();
  }

  /** With at most that many decimals and no trailing zeros; empty for NaN. */
  public static String number(double value, int decimals) {
    return Double.isFinite(value) ? decimal(value, decimals).toPlainString() : "";
  }

  /** The same for a finite value, as a number. */
  public static BigDecimal decimal(double value, int decimals) {
    double scaled = value * Math.pow(10, decimals);
    return (Math.abs(scaled) < 1e18
            ? BigDecimal.valueOf(Math.round(scaled), decimals)
            : BigDecimal.valueOf(value))
        .stripTrailingZeros();
  }

  /** Such as "1 record" or "2 records". */
  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }
}
