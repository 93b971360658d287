package dev.leadwise.reports.results;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.recordings.edf.EdfWriter;
import dev.leadwise.reports.coverage.Episode;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@code selected.edf}. EDF needs the range and the length first, so the samples wait in a
 * file of floats until the recording has ended.
 */
final class SelectedSignal implements Closeable {
  static final String FILE = "selected.edf";

  /**
   * The range, as a multiple of the largest usable value. Larger noise is clipped, to keep the
   * ECG's resolution. What may be the heart is never clipped.
   */
  private static final double HEADROOM = 2;

  private final Path folder;
  private final Path spoolFile;
  private final FileChannel spool;
  private final ByteBuffer block =
      ByteBuffer.allocate(Window.SEGMENT_SAMPLES * Float.BYTES).order(ByteOrder.nativeOrder());
  private final NavigableMap<Long, List<String>> changes = new TreeMap<>();
  private double largestUsable;
  private double largestOfHeart;
  private double largest;
  private double seconds;

  SelectedSignal(Path folder) throws IOException {
    this.folder = folder;
    spoolFile = folder.resolve("selected.tmp");
    spool =
        FileChannel.open(
            spoolFile,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE);
  }

  void add(Verdict verdict) throws IOException {
    double[] samples = verdict.samples();
    block.clear();
    for (double sample : samples) {
      block.putFloat((float) sample);
    }
    for (block.flip(); block.hasRemaining(); ) {
      spool.write(block);
    }
    double size = Samples.largest(samples, 0, samples.length);
    largest = Math.max(largest, size);
    largestUsable = Math.max(largestUsable, verdict.usable() ? size : 0);
    largestOfHeart = Math.max(largestOfHeart, verdict.mayBeHeart() ? size : 0);
    List<String> state = annotations(verdict);
    if (changes.isEmpty() || !changes.lastEntry().getValue().equals(state)) {
      changes.put((long) verdict.startSeconds(), state);
    }
    seconds = verdict.endSeconds();
  }

  /** MNE and other readers leave out the stretches whose annotation starts with BAD. */
  private static List<String> annotations(Verdict verdict) {
    if (verdict.usable()) {
      return List.of(("channel " + verdict.channel()).intern());
    }
    String bad = ("BAD " + verdict.reasonText()).intern();
    return verdict.mayBeHeart()
        ? List.of(bad, "may be the heart: " + Episode.kindOf(verdict))
        : List.of(bad);
  }

  double seconds() {
    return seconds;
  }

  /** Writes the file, and gives its path. */
  Path finish(@Nullable LocalDateTime start, boolean inMicrovolts) throws IOException {
    long records = (long) Math.ceil(seconds - 1e-6);
    double kept = Math.max(HEADROOM * largestUsable, largestOfHeart);
    double wanted = Math.max(1e-5, largestUsable > 0 ? Math.min(largest, kept) : largest);
    // The header has seven characters for the range, so anything larger loses its unit.
    double shrink = wanted > 9e6 ? 9e6 / wanted : 1;
    BigDecimal limit =
        BigDecimal.valueOf(wanted * shrink)
            .round(new MathContext(2, RoundingMode.UP))
            .setScale(5, RoundingMode.UP)
            .stripTrailingZeros();
    EdfWriter.Signal signal =
        new EdfWriter.Signal(
            "ECG selected", inMicrovolts && shrink == 1 ? "uV" : "", Window.RATE_HZ, limit);
    double[] samples = new double[Window.SEGMENT_SAMPLES];
    spool.position(0);
    try (EdfWriter edf =
        new EdfWriter(folder.resolve(FILE), List.of(signal), start, records, "Leadwise")) {
      for (long record = 0; record < records; record++) {
        int second = (int) (record % Window.SEGMENT_SECONDS);
        if (second == 0) {
          readBlock();
          for (int i = 0; i < samples.length; i++) {
            samples[i] = shrink * block.getFloat(i * Float.BYTES);
          }
        }
        List<String> state = changes.get(record);
        long until = Objects.requireNonNullElse(changes.higherKey(record), records);
        edf.write(
            List.of(samples),
            second,
            state == null ? null : new EdfWriter.Annotation(state, (double) (until - record)));
      }
    }
    return folder.resolve(FILE);
  }

  private void readBlock() throws IOException {
    for (block.clear(); block.hasRemaining(); ) {
      if (spool.read(block) < 0) {
        throw new EOFException(spoolFile + " became shorter while it was read.");
      }
    }
  }

  @Override
  public void close() throws IOException {
    spool.close();
    Files.deleteIfExists(spoolFile);
  }
}
