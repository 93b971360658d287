package dev.leadwise.recordings.ishne;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.tracks.BinaryFrames;
import dev.leadwise.recordings.tracks.Frames;
import dev.leadwise.recordings.tracks.SampleType;
import dev.leadwise.recordings.tracks.Track;
import dev.leadwise.recordings.tracks.TrackRecording;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The ISHNE Holter format (Badilini 1998): a fixed header, and then frames of 16-bit samples. The
 * subject's name, ID and birth date are never read.
 */
public final class Ishne {
  private static final String MAGIC = "ISHNE1.0";
  private static final int HEADER_BYTES = 522;
  private static final int MOST_LEADS = 12;

  // Positions in the header.
  private static final int SAMPLE_COUNT = 14;
  private static final int SAMPLES_OFFSET = 22;
  private static final int DATE = 138;
  private static final int TIME = 150;
  private static final int LEAD_COUNT = 156;
  private static final int LEAD_CODES = 158;
  private static final int NANOVOLTS = 206;
  private static final int RATE = 272;

  /** By their codes, from 2. The codes 0 and 1 are an unknown and a generic bipolar lead. */
  private static final List<String> LEAD_NAMES =
      List.of("X Y Z I II III aVR aVL aVF V1 V2 V3 V4 V5 V6 ES AS AI".split(" ", -1));

  private static final int FIRST_NAMED_CODE = 2;

  /** The sample that marks a lead fault. */
  private static final double FAULT = Short.MIN_VALUE;

  private Ishne() {}

  public static boolean startsAsIshne(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      return new String(in.readNBytes(MAGIC.length()), ISO_8859_1).equals(MAGIC);
    } catch (IOException e) {
      // The fault is reported when the file is opened.
      return false;
    }
  }

  public static Recording open(Path path) throws IOException {
    ByteBuffer header;
    try (InputStream in = Files.newInputStream(path)) {
      header = ByteBuffer.wrap(in.readNBytes(HEADER_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
    }
    if (header.limit() < HEADER_BYTES) {
      throw new InputException("The ISHNE file ends within its header.");
    }
    int leads = header.getShort(LEAD_COUNT);
    if (leads < 1 || leads > MOST_LEADS) {
      throw new InputException(
          "The ISHNE header is damaged: it states %d leads, and the format has 1 to %d.",
          leads, MOST_LEADS);
    }
    double rateHz = header.getShort(RATE);
    Limits.checkRate(rateHz);
    List<String> warnings = new ArrayList<>();
    List<Channel> channels = new ArrayList<>();
    List<DoubleUnaryOperator> scales = new ArrayList<>();
    for (int lead = 0; lead < leads; lead++) {
      String label = label(header.getShort(LEAD_CODES + 2 * lead), lead);
      int nanovolts = header.getShort(NANOVOLTS + 2 * lead);
      if (nanovolts <= 0) {
        warnings.add("%s states no resolution, so it has no unit.".formatted(label));
      }
      channels.add(new Channel(label, nanovolts > 0 ? "mV" : "", rateHz, "ECG"));
      scales.add(
          number ->
              number == FAULT ? Double.NaN : nanovolts > 0 ? number * nanovolts / 1e6 : number);
    }
    Track track = new Track(channels, scales, frames(path, header, leads, warnings::add));
    return new TrackRecording(
        List.of(track), List.of(path), start(header, warnings::add), warnings);
  }

  private static String label(int code, int lead) {
    int name = code - FIRST_NAMED_CODE;
    return name >= 0 && name < LEAD_NAMES.size() ? LEAD_NAMES.get(name) : "ECG" + (lead + 1);
  }

  private static Frames frames(Path path, ByteBuffer header, int leads, Consumer<String> warn)
      throws IOException {
    long offset = header.getInt(SAMPLES_OFFSET);
    long bytes = Files.size(path) - offset;
    int frameBytes = Short.BYTES * leads;
    long present = bytes / frameBytes;
    if (offset < HEADER_BYTES || present < 1) {
      throw new InputException(
          "The ISHNE file is cut off or damaged: it has no samples where its header says.");
    }
    // Some programs count the samples of one lead, and some those of all.
    long stated = Integer.toUnsignedLong(header.getInt(SAMPLE_COUNT));
    if (bytes % frameBytes != 0 || (stated != present && stated != present * leads)) {
      warn.accept(
          "The header's length is wrong, as in a file that was cut off. It is read to its end.");
    }
    return new BinaryFrames(path, SampleType.INT16, ByteOrder.LITTLE_ENDIAN, offset, present);
  }

  /** A field that is not known holds -9, or 0 in a date. */
  private static @Nullable LocalDateTime start(ByteBuffer header, Consumer<String> warn) {
    int day = header.getShort(DATE);
    int hour = header.getShort(TIME);
    if (hour < 0) {
      return null;
    }
    try {
      LocalDate date =
          day <= 0
              ? Recording.UNKNOWN_DATE
              : LocalDate.of(header.getShort(DATE + 4), header.getShort(DATE + 2), day);
      return date.atTime(hour, header.getShort(TIME + 2), Math.max(0, header.getShort(TIME + 4)));
    } catch (DateTimeException e) {
      warn.accept("The header's date or time is impossible, so the results have no clock times.");
      return null;
    }
  }
}
