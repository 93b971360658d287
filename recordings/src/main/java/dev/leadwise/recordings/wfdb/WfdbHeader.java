package dev.leadwise.recordings.wfdb;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A {@code .hea} file. Its comments, which may describe the patient, are dropped unread.
 *
 * @param frames 0 where the length is not stated
 * @param signals empty in a multi-segment record
 * @param segments empty in a plain record
 */
public record WfdbHeader(
    Path path,
    double frameRateHz,
    long frames,
    @Nullable LocalDateTime start,
    List<WfdbSignal> signals,
    List<Segment> segments) {
  public static final String NUMBER =
      "(?:\\d{1,20}\\.?\\d{0,40}|\\.\\d{1,40})(?:[eE][+-]?\\d{1,2})?";

  private static final double DEFAULT_RATE_HZ = 250;
  private static final int MOST_BYTES = 8 << 20;
  private static final Pattern RECORD =
      Pattern.compile(
          "[^/\\s]+(?:/(\\d{1,7}))?\\s+(\\d{1,9})(?:\\s+("
              + NUMBER
              + ")(?:/\\S+)?(?:\\s+(\\d{1,15})(?:\\s+(.*))?)?)?");
  private static final Pattern SEGMENT = Pattern.compile("(\\S+)\\s+(\\d{1,15})");

  /** The time may leave out its hours, or its hours and minutes. */
  private static final Pattern START =
      Pattern.compile(
          "(?:(?:(\\d\\d?):)?(\\d\\d?):)?(\\d\\d?(?:\\.\\d*)?)\\s+(\\d\\d?)/(\\d\\d?)/(\\d{4})");

  /** A part of a multi-segment record; the name {@code ~} is a gap. */
  record Segment(String name, long frames) {
    boolean isGap() {
      return name.equals("~");
    }
  }

  public static WfdbHeader read(Path path, Consumer<String> warn) throws IOException {
    if (Files.size(path) > MOST_BYTES) {
      throw new InputException("The header is over the limit of %d MB.", MOST_BYTES >> 20);
    }
    byte[] bytes = Files.readAllBytes(path);
    List<String> lines =
        Text.decode(bytes, 0, bytes.length)
            .replace("\uFEFF", "")
            .lines()
            .map(String::strip)
            .filter(l -> !l.isEmpty() && !l.startsWith("#"))
            .toList();
    Matcher record = RECORD.matcher(lines.isEmpty() ? "" : lines.get(0));
    if (!record.matches()) {
      throw new InputException(
          "%s is not a WFDB header: it has no valid record line.", path.getFileName());
    }
    int signalCount = Integer.parseInt(record.group(2));
    Limits.checkChannels(signalCount);
    boolean segmented = record.group(1) != null;
    int count = segmented ? Integer.parseInt(record.group(1)) : signalCount;
    if (lines.size() <= count || count == 0) {
      throw new InputException(
          "The header is cut off: it announces %s and describes %d.",
          Text.count(count, segmented ? "segment" : "signal"), lines.size() - 1);
    }
    List<WfdbSignal> signals = new ArrayList<>();
    List<Segment> segments = new ArrayList<>();
    for (String line : lines.subList(1, count + 1)) {
      if (segmented) {
        segments.add(segment(line));
      } else {
        signals.add(WfdbSignal.parse(line));
      }
    }
    if (record.group(3) == null) {
      warn.accept("The header states no sampling rate, so WFDB's default of 250 Hz is used.");
    }
    double rateHz = record.group(3) == null ? DEFAULT_RATE_HZ : Double.parseDouble(record.group(3));
    Limits.checkRate(rateHz);
    long frames = record.group(4) == null ? 0 : Long.parseLong(record.group(4));
    return new WfdbHeader(
        path,
        rateHz,
        frames,
        start(Objects.requireNonNullElse(record.group(5), ""), warn),
        signals,
        segments);
  }

  /** A file that the header names, which must lie within the header's folder. */
  Path resolve(String name) throws InputException {
    if (name.matches("[/\\\\].*|\\w:.*|(.*[/\\\\])?\\.\\.([/\\\\].*)?|.*\\p{Cntrl}.*")) {
      throw new InputException(
          "The header names a file outside its folder: %s", Text.excerpt(name));
    }
    try {
      Path file = path.resolveSibling(name);
      if (Files.isRegularFile(file)) {
        return file;
      }
    } catch (InvalidPathException e) {
      // No file can have such a name.
    }
    throw new InputException("The header needs %s, which is not beside it.", Text.excerpt(name));
  }

  private static Segment segment(String line) throws InputException {
    Matcher segment = SEGMENT.matcher(line);
    if (!segment.matches()) {
      throw new InputException(
          "The header is damaged: \"%s\" is no segment line.", Text.excerpt(line));
    }
    return new Segment(segment.group(1), Long.parseLong(segment.group(2)));
  }

  /** A time with no date goes on the date that EDF+ has for an unknown one. */
  private static @Nullable LocalDateTime start(String text, Consumer<String> warn) {
    boolean dated = text.contains("/");
    Matcher start = START.matcher(dated ? text : text + " 01/01/1985");
    if (!start.matches() || (!dated && text.matches("[0:.]+"))) {
      return null;
    }
    IntUnaryOperator part =
        group -> Integer.parseInt(Objects.requireNonNullElse(start.group(group), "0"));
    try {
      return LocalDateTime.of(
              part.applyAsInt(6),
              part.applyAsInt(5),
              part.applyAsInt(4),
              part.applyAsInt(1),
              part.applyAsInt(2))
          .plus(Math.round(Double.parseDouble(start.group(3)) * 1e6), ChronoUnit.MICROS);
    } catch (DateTimeException e) {
      warn.accept("The start date or time is impossible, so the recording has no clock.");
      return null;
    }
  }
}
