package dev.leadwise.recordings.edf;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The header of an EDF or BDF file (Kemp and Olivan 2003), read leniently. The patient field is
 * never decoded, so nothing in it can reach an output.
 *
 * @param records the whole data records that the file holds, whatever the header says
 */
record EdfHeader(
    int sampleBytes,
    boolean discontinuous,
    @Nullable LocalDateTime start,
    double recordSeconds,
    long records,
    long recordBytes,
    List<EdfSignal> signals) {
  private static final int BLOCK = 256;

  /** Label, transducer, unit, physical range, digital range, filter and samples in a record. */
  private static final int[] FIELD_WIDTHS = {16, 80, 8, 8, 8, 8, 8, 80, 8};

  private static final Pattern THREE_NUMBERS =
      Pattern.compile("(\\d\\d?)\\D{1,2}(\\d\\d?)\\D{1,2}(\\d\\d?|yy)");
  private static final Pattern FULL_YEAR =
      Pattern.compile("Startdate \\d\\d?-\\w{3}-(\\d{4})\\b.*");

  long headerBytes() {
    return (long) BLOCK * (signals.size() + 1);
  }

  static EdfHeader read(BlockFile file, Consumer<String> warn) throws IOException {
    byte[] head = bytes(file, 0, (int) Math.min(BLOCK, file.size()));
    boolean bdf = head[0] == (byte) 0xff;
    if (!bdf && head[0] != '0') {
      throw new InputException("This is not an EDF or BDF file: it does not start as one.");
    }
    checkHeaderLength(file, BLOCK);
    long count = whole(text(head, 252, 4), "number of signals", warn);
    Limits.checkChannels(count);
    long headerBytes = BLOCK * (count + 1);
    checkHeaderLength(file, headerBytes);
    if (!text(head, 184, 8).equals(Long.toString(headerBytes))) {
      warn.accept(
          "The header misstates its own length, which is taken from the number of signals.");
    }
    int sampleBytes = bdf ? 3 : 2;
    byte[] fields = bytes(file, BLOCK, (int) count * BLOCK);
    List<EdfSignal> signals = new ArrayList<>();
    long recordBytes = 0;
    for (int s = 0; s < count; s++) {
      signals.add(signal(fields, s, recordBytes, warn));
      recordBytes += (long) sampleBytes * signals.get(s).samplesPerRecord();
    }
    if (signals.stream().allMatch(s -> s.isAnnotations() || s.samplesPerRecord() == 0)) {
      throw new InputException("The file holds no signal, only annotations.");
    }
    double recordSeconds = number(text(head, 244, 8), "length of a data record", warn);
    if (!(recordSeconds > 0)) {
      throw new InputException(
          "The header gives its data records no length, so the sampling rate is unknown.");
    }
    long records = records(text(head, 236, 8), file.size() - headerBytes, recordBytes, warn);
    return new EdfHeader(
        sampleBytes,
        text(head, 192, 44).matches("[EB]DF\\+D.*"),
        start(head, warn),
        recordSeconds,
        records,
        recordBytes,
        signals);
  }

  private static void checkHeaderLength(BlockFile file, long needed) throws InputException {
    if (file.size() < needed) {
      throw new InputException(
          "The file is cut off within its header, after %d bytes.", file.size());
    }
  }

  private static EdfSignal signal(byte[] fields, int index, long offsetBytes, Consumer<String> warn)
      throws InputException {
    String[] field = new String[FIELD_WIDTHS.length];
    for (int f = 0, at = 0; f < field.length; at += FIELD_WIDTHS[f++] * (fields.length / BLOCK)) {
      field[f] = text(fields, at + index * FIELD_WIDTHS[f], FIELD_WIDTHS[f]);
    }
    String label = field[0];
    long samples = whole(field[8], "number of samples of " + label, warn);
    EdfSignal unscaled = new EdfSignal(label, "", 1, 0, (int) samples, offsetBytes);
    if (unscaled.isAnnotations()) {
      return unscaled;
    }
    double low = number(field[3], "physical minimum of " + label, warn);
    double high = number(field[4], "physical maximum of " + label, warn);
    double digitalLow = number(field[5], "digital minimum of " + label, warn);
    double digitalHigh = number(field[6], "digital maximum of " + label, warn);
    double gain = (high - low) / (digitalHigh - digitalLow);
    if (gain == 0 || !Double.isFinite(gain)) {
      warn.accept(label + " has an empty range, so it is read as counts with no unit.");
      return unscaled;
    }
    if (gain < 0) {
      warn.accept(label + " has a negative gain, which is applied.");
    }
    return new EdfSignal(
        label, field[2], gain, low - gain * digitalLow, (int) samples, offsetBytes);
  }

  private static long records(
      String stated, long dataBytes, long recordBytes, Consumer<String> warn)
      throws InputException {
    long records = dataBytes / recordBytes;
    if (records == 0) {
      throw new InputException("The file is cut off before the end of its first data record.");
    }
    if (!stated.matches("\\+?0*" + records)) {
      warn.accept(
          stated.equals("-1")
              ? "The header leaves the number of data records open. The file holds " + records + "."
              : "The header counts %s data records, but the file holds %s, which are read."
                  .formatted(stated, records));
    }
    if (dataBytes % recordBytes != 0) {
      warn.accept("The file is cut off within its last data record, which is left out.");
    }
    return records;
  }

  private static @Nullable LocalDateTime start(byte[] head, Consumer<String> warn) {
    Matcher date = THREE_NUMBERS.matcher(text(head, 168, 8));
    Matcher time = THREE_NUMBERS.matcher(text(head, 176, 8));
    String recording = text(head, 88, 80);
    Matcher fullYear = FULL_YEAR.matcher(recording);
    try {
      if (date.matches() && time.matches()) {
        int year = Integer.parseInt(fullYear.matches() ? fullYear.group(1) : date.group(3));
        LocalDateTime start =
            LocalDateTime.of(
                year < 85 ? 2000 + year : year < 100 ? 1900 + year : year,
                Integer.parseInt(date.group(2)),
                Integer.parseInt(date.group(1)),
                Integer.parseInt(time.group(1)),
                Integer.parseInt(time.group(2)),
                Integer.parseInt(time.group(3)));
        return recording.startsWith("Startdate X") && start.equals(EdfWriter.UNKNOWN_START)
            ? null
            : start;
      }
    } catch (DateTimeException | NumberFormatException e) {
      // Reported below, with the dates that have the wrong form.
    }
    warn.accept("The start date or time is impossible, so the recording has no clock.");
    return null;
  }

  private static long whole(String text, String name, Consumer<String> warn) throws InputException {
    double value = number(text, name, warn);
    if (value < 0 || value > Integer.MAX_VALUE || value != Math.rint(value)) {
      throw new InputException("The header is damaged: the %s is %s.", name, text);
    }
    return (long) value;
  }

  private static double number(String text, String name, Consumer<String> warn)
      throws InputException {
    if (!text.matches("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d{1,2})?")) {
      throw new InputException(
          "The header is damaged: the %s is \"%s\", not a number.", name, text);
    }
    if (text.contains(",")) {
      warn.accept("The header has decimal commas, which are read as points.");
    }
    return Double.parseDouble(text.replace(',', '.'));
  }

  private static String text(byte[] bytes, int from, int length) {
    return Text.printable(Text.decode(bytes, from, length)).strip();
  }

  private static byte[] bytes(BlockFile file, long position, int length) throws IOException {
    byte[] bytes = new byte[length];
    file.read(position, length).get(bytes);
    return bytes;
  }
}
