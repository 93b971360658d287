package dev.leadwise.recordings.wfdb;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.SampleSink;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the signal files of one plain header in step, and takes out their skew. */
final class SegmentReader implements Closeable {
  private static final int BLOCK_SAMPLES = 1 << 14;

  private final List<WfdbSignal> signals;
  private final List<SignalFile> files = new ArrayList<>();
  private final List<List<Integer>> signalsOfFile = new ArrayList<>();
  private final long frames;
  private final int blockFrames;
  private long done;

  /** With {@code statedFrames} at 0, the files set the length. */
  SegmentReader(WfdbHeader header, long statedFrames) throws IOException {
    signals = header.signals();
    long perFrame = signals.stream().mapToLong(WfdbSignal::samplesPerFrame).sum();
    if (perFrame > 64L * BLOCK_SAMPLES) {
      throw new InputException(
          "A frame has %d samples, and the limit is %d.", perFrame, 64 * BLOCK_SAMPLES);
    }
    blockFrames = (int) Math.max(1, BLOCK_SAMPLES / perFrame);
    try {
      openFiles(header, statedFrames);
    } catch (IOException e) {
      close();
      throw e;
    }
    frames =
        statedFrames > 0
            ? statedFrames
            : files.stream().mapToLong(SignalFile::frames).min().orElse(0);
  }

  /** The positions of the signals that each named file holds. */
  static Map<String, List<Integer>> byFile(List<WfdbSignal> signals) {
    return IntStream.range(0, signals.size())
        .boxed()
        .filter(s -> signals.get(s).format() != 0 && !signals.get(s).file().equals("~"))
        .collect(
            Collectors.groupingBy(
                s -> signals.get(s).file(), LinkedHashMap::new, Collectors.toList()));
  }

  private void openFiles(WfdbHeader header, long statedFrames) throws IOException {
    for (Map.Entry<String, List<Integer>> entry : byFile(signals).entrySet()) {
      SignalFile file =
          new SignalFile(
              header.resolve(entry.getKey()), entry.getValue().stream().map(signals::get).toList());
      files.add(file);
      signalsOfFile.add(entry.getValue());
      if (file.frames() < Math.max(1, statedFrames)) {
        throw statedFrames == 0
            ? new InputException("%s holds no samples.", entry.getKey())
            : new InputException(
                "%s is cut off: it holds %d of the %d samples that the header states.",
                entry.getKey(), file.frames(), statedFrames);
      }
    }
    if (files.isEmpty()) {
      throw new InputException("The header names no signal file.");
    }
  }

  long frames() {
    return frames;
  }

  /** Passes on the next block under the signals' positions, and gives its frames: 0 at the end. */
  int readNext(SampleSink sink) throws IOException {
    int count = (int) Math.min(blockFrames, frames - done);
    for (int f = 0; f < files.size() && count > 0; f++) {
      double[][] block = files.get(f).read(count);
      for (int i = 0; i < block.length; i++) {
        int s = signalsOfFile.get(f).get(i);
        WfdbSignal signal = signals.get(s);
        int early =
            (int) Math.max(0, Math.min(count, signal.skewFrames() - done))
                * signal.samplesPerFrame();
        sink.accept(
            s, Arrays.copyOfRange(block[i], early, block[i].length), block[i].length - early);
        if (done + count == frames) {
          sink.acceptMissing(s, Math.min(signal.skewFrames(), frames) * signal.samplesPerFrame());
        }
      }
    }
    done += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    for (SignalFile file : files) {
      file.close();
    }
  }
}
