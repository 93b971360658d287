package dev.leadwise.recordings.edf;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.recording.Text;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes strict EDF+C in data records of one second, each of which may carry one annotation. */
public final class EdfWriter implements Closeable {
  /** What EDF+ puts in the date field when there is no date. */
  static final LocalDateTime UNKNOWN_START = Recording.UNKNOWN_DATE.atStartOfDay();

  private static final int DIGITAL_MAX = 32767;
  private static final int ANNOTATION_BYTES = 96;

  /**
   * A signal to write.
   *
   * @param limit values are kept from {@code -limit} to {@code limit}; at most seven characters
   */
  public record Signal(String label, String unit, int rateHz, BigDecimal limit) {}

  /** Notes on the stretch that starts with its data record. Readers list each text apart. */
  public record Annotation(List<String> texts, double seconds) {
    public Annotation(String text, double seconds) {
      this(List.of(text), seconds);
    }
  }

  private final OutputStream out;
  private final List<Signal> signals;
  private final BigDecimal startFraction;
  private final ByteBuffer record;
  private long written;

  /** The caller must write exactly that many records. */
  public EdfWriter(
      Path path,
      List<Signal> signals,
      @Nullable LocalDateTime start,
      long records,
      String equipment)
      throws IOException {
    this.signals = List.copyOf(signals);
    startFraction =
        BigDecimal.valueOf(start == null ? 0 : start.get(ChronoField.MICRO_OF_SECOND), 6)
            .stripTrailingZeros();
    record =
        ByteBuffer.allocate(2 * signals.stream().mapToInt(Signal::rateHz).sum() + ANNOTATION_BYTES)
            .order(ByteOrder.LITTLE_ENDIAN);
    out = new BufferedOutputStream(Files.newOutputStream(path), 1 << 16);
    out.write(header(signals, start, records, equipment).getBytes(US_ASCII));
  }

  private static String header(
      List<Signal> signals, @Nullable LocalDateTime start, long records, String equipment) {
    boolean dated = start != null && start.getYear() >= 1985 && start.getYear() <= 2084;
    LocalDateTime shown =
        start == null ? UNKNOWN_START : dated ? start : UNKNOWN_START.with(start.toLocalTime());
    String date =
        dated
            ? shown
                .format(DateTimeFormatter.ofPattern("dd-MMM-yyyy", Locale.US))
                .toUpperCase(Locale.ROOT)
            : "X";
    int count = signals.size() + 1;
    return field("0", 8)
        + field("X X X X", 80)
        + field("Startdate " + date + " X X " + equipment, 80)
        + shown.format(DateTimeFormatter.ofPattern("dd.MM.yyHH.mm.ss", Locale.ROOT))
        + field(256 * (count + 1), 8)
        + field("EDF+C", 44)
        + field(records, 8)
        + field(1, 8)
        + field(count, 4)
        + fields(signals, Signal::label, "EDF Annotations", 16)
        + " ".repeat(80 * count)
        + fields(signals, Signal::unit, "", 8)
        + fields(signals, s -> "-" + s.limit.toPlainString(), -1, 8)
        + fields(signals, s -> s.limit.toPlainString(), 1, 8)
        + fields(signals, s -> -DIGITAL_MAX, -DIGITAL_MAX - 1, 8)
        + fields(signals, s -> DIGITAL_MAX, DIGITAL_MAX, 8)
        + " ".repeat(80 * count)
        + fields(signals, Signal::rateHz, ANNOTATION_BYTES / 2, 8)
        + " ".repeat(32 * count);
  }

  private static String fields(
      List<Signal> signals, Function<Signal, Object> value, Object ofAnnotations, int width) {
    return signals.stream().map(s -> field(value.apply(s), width)).collect(Collectors.joining())
        + field(ofAnnotations, width);
  }

  private static String field(Object value, int width) {
    return (value.toString().replaceAll("[^ -~]", "?") + " ".repeat(width)).substring(0, width);
  }

  /** Writes second number {@code second} of each array as the next record. */
  public void write(List<double[]> samples, int second, @Nullable Annotation annotation)
      throws IOException {
    record.clear();
    for (int s = 0; s < signals.size(); s++) {
      int rateHz = signals.get(s).rateHz;
      double gain = DIGITAL_MAX / signals.get(s).limit.doubleValue();
      double[] values = samples.get(s);
      for (int i = second * rateHz; i < (second + 1) * rateHz; i++) {
        int digital = (int) Math.floor(values[i] * gain + 0.5);
        record.putShort((short) Math.max(-DIGITAL_MAX, Math.min(DIGITAL_MAX, digital)));
      }
    }
    String onset = "+" + startFraction.add(BigDecimal.valueOf(written++)).toPlainString();
    record.put((onset + "\024\024\0").getBytes(US_ASCII));
    if (annotation != null) {
      record.put((onset + "\025" + Text.number(annotation.seconds, 3) + "\024").getBytes(US_ASCII));
      // The encoder stops at a whole character when the text is too long.
      record.limit(record.capacity() - 2);
      String texts =
          annotation.texts.stream().map(Text::printable).collect(Collectors.joining("\024"));
      UTF_8.newEncoder().encode(CharBuffer.wrap(texts), record, true);
      record.limit(record.capacity()).put((byte) 0x14);
    }
    Arrays.fill(record.array(), record.position(), record.capacity(), (byte) 0);
    out.write(record.array());
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
