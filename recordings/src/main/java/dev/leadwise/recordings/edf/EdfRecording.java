package dev.leadwise.recordings.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.Warnings;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.recording.SampleSink;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Streams an EDF or BDF file. The gaps of a discontinuous one come out as missing samples. */
public final class EdfRecording implements Recording {
  /** A long data record is read in slices, so that the channels stay in step. */
  private static final int SLICE_SAMPLES = 8192;

  private static final double GAP_STEP_SECONDS = 10;
  private static final Pattern ONSET = Pattern.compile("([+-]\\d{1,12}([.,]\\d*)?)[\\x14\\x15]");

  private final Path path;
  private final BlockFile file;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final EdfHeader header;
  private final List<EdfSignal> signals;
  private final @Nullable EdfSignal annotations;
  private final List<Channel> channels;
  private final int slices;
  private final double firstOnset;
  private final double sampleSeconds;
  private final double[] samples = new double[SLICE_SAMPLES + 1];
  private final long[] delivered;
  private long record;
  private int slice;

  /** Where the current record starts, in record lengths from the first sample. */
  private double position;

  private double gapFilledTo;

  private EdfRecording(Path path, BlockFile file) throws IOException {
    this.path = path;
    this.file = file;
    header = EdfHeader.read(file, warnings::add);
    signals =
        header.signals().stream()
            .filter(s -> !s.isAnnotations() && s.samplesPerRecord() > 0)
            .toList();
    annotations =
        header.signals().stream().filter(EdfSignal::isAnnotations).findFirst().orElse(null);
    channels =
        Channel.withUniqueLabels(
            signals.stream()
                .map(
                    s ->
                        new Channel(
                            s.label(), s.unit(), s.samplesPerRecord() / header.recordSeconds()))
                .toList(),
            warnings::add);
    for (Channel channel : channels) {
      Limits.checkRate(channel.rateHz());
    }
    int most = signals.stream().mapToInt(EdfSignal::samplesPerRecord).max().orElseThrow();
    slices = (most - 1) / SLICE_SAMPLES + 1;
    sampleSeconds = header.recordSeconds() / most;
    delivered = new long[signals.size()];
    double onset = onset(0);
    firstOnset = Double.isNaN(onset) ? 0 : onset;
  }

  /**
   * Whether a file with some other extension has the version and the date of an EDF or BDF header.
   */
  public static boolean startsAsEdf(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return new String(in.readNBytes(176), ISO_8859_1)
          .matches("(?s)(0 {7}|\u00ffBIOSEMI)[^\\n]{160}\\d\\d\\D\\d\\d\\D\\d\\d");
    }
  }

  public static EdfRecording open(Path path) throws IOException {
    BlockFile file = new BlockFile(path);
    try {
      if (file.size() == 0) {
        throw new InputException("The file is empty.");
      }
      return new EdfRecording(path, file);
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  @Override
  public boolean readNext(SampleSink sink) throws IOException {
    if (record == header.records()) {
      return false;
    }
    if (gapFilledTo < position) {
      gapFilledTo = Math.min(position, gapFilledTo + GAP_STEP_SECONDS / header.recordSeconds());
      for (int s = 0; s < signals.size(); s++) {
        long missing =
            Math.max(0, Math.round(gapFilledTo * signals.get(s).samplesPerRecord()) - delivered[s]);
        sink.acceptMissing(s, missing);
        delivered[s] += missing;
      }
      return true;
    }
    for (int s = 0; s < signals.size(); s++) {
      readSlice(s, sink);
    }
    if (++slice == slices) {
      slice = 0;
      gapFilledTo = Math.max(gapFilledTo, position + 1);
      position = ++record < header.records() ? nextPosition() : position;
    }
    return true;
  }

  /** Samples that overlap those already given are passed over. */
  private void readSlice(int s, SampleSink sink) throws IOException {
    EdfSignal signal = signals.get(s);
    long perRecord = signal.samplesPerRecord();
    long from =
        Math.max(slice * perRecord / slices, delivered[s] - Math.round(position * perRecord));
    int count = (int) Math.max(0, (slice + 1) * perRecord / slices - from);
    if (count == 0) {
      return;
    }
    decode(record, signal, from, count);
    sink.accept(s, samples, count);
    delivered[s] += count;
  }

  /** Whether each data record starts where the one before ends, as {@link #read} needs. */
  public boolean isGapless() throws IOException {
    long last = Math.max(0, header.records() - 1);
    return annotations == null
        || (!header.discontinuous()
            && Math.abs(onset(last) - firstOnset - last * header.recordSeconds()) < sampleSeconds);
  }

  /** Any stretch of a gapless file's channel; fewer samples where it ends before. */
  public double[] read(int channel, long first, int count) throws IOException {
    EdfSignal signal = signals.get(channel);
    long perRecord = signal.samplesPerRecord();
    double[] stretch =
        new double[(int) Math.max(0, Math.min(count, header.records() * perRecord - first))];
    for (int done = 0; done < stretch.length; ) {
      long from = (first + done) % perRecord;
      int part = (int) Math.min(Math.min(SLICE_SAMPLES, stretch.length - done), perRecord - from);
      decode((first + done) / perRecord, signal, from, part);
      System.arraycopy(samples, 0, stretch, done, part);
      done += part;
    }
    return stretch;
  }

  /** Fills {@link #samples} from one data record. */
  private void decode(long index, EdfSignal signal, long from, int count) throws IOException {
    int width = header.sampleBytes();
    ByteBuffer view = file.read(offset(index, signal) + from * width, count * width);
    byte[] bytes = view.array();
    double gain = signal.gain();
    double offset = signal.offset();
    for (int i = 0, at = view.arrayOffset(); i < count; i++, at += width) {
      int top = bytes[at + width - 1] << 8 | (bytes[at + width - 2] & 0xff);
      samples[i] = (width == 2 ? top : top << 8 | (bytes[at] & 0xff)) * gain + offset;
    }
  }

  private double nextPosition() throws IOException {
    double expected = position + 1;
    double jumpSeconds = onset(record) - firstOnset - expected * header.recordSeconds();
    if (header.discontinuous() && Double.isNaN(jumpSeconds)) {
      throw new InputException(
          "Data record %d of this discontinuous file has no time, so it cannot be placed.",
          record + 1);
    }
    if (header.discontinuous() ? Math.abs(jumpSeconds) < sampleSeconds : !(jumpSeconds > 1)) {
      return expected;
    }
    Limits.checkGap(Math.abs(jumpSeconds));
    if (jumpSeconds < 0) {
      warnings.add("Some data records overlap in time. The earlier samples are kept.");
    } else if (!header.discontinuous()) {
      warnings.add(
          "The file calls itself continuous, but its records' times have gaps, which are kept.");
    }
    return expected + jumpSeconds / header.recordSeconds();
  }

  /** The time that opens a record's annotations, or NaN. */
  private double onset(long index) throws IOException {
    if (annotations == null) {
      return Double.NaN;
    }
    int length = (int) Math.min(48, (long) annotations.samplesPerRecord() * header.sampleBytes());
    Matcher onset = ONSET.matcher(ISO_8859_1.decode(file.read(offset(index, annotations), length)));
    return onset.lookingAt() ? Double.parseDouble(onset.group(1).replace(',', '.')) : Double.NaN;
  }

  private long offset(long index, EdfSignal signal) {
    return header.headerBytes() + index * header.recordBytes() + signal.offsetBytes();
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public @Nullable LocalDateTime start() {
    LocalDateTime start = header.start();
    return start == null ? null : start.plus(Math.round(firstOnset * 1e6), ChronoUnit.MICROS);
  }

  @Override
  public List<Path> files() {
    return List.of(path);
  }

  @Override
  public List<Message> warnings() {
    return Warnings.plain(warnings);
  }

  @Override
  public double expectedSeconds() {
    return header.records() * header.recordSeconds();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
