package dev.leadwise.reports.waveforms;

import static java.util.Objects.requireNonNull;

import dev.leadwise.recordings.edf.EdfRecording;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Recording;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads any stretch of a recording's channels. Only an EDF with no gaps allows random access. Any
 * other file's channels are copied to temporary files, as far as they are asked for.
 */
final class ChannelStretches implements Closeable {
  private final Recording recording;
  private final @Nullable EdfRecording gapless;
  private final Map<Integer, SampleSpool> spools = new HashMap<>();
  private boolean ended;

  /** Set once a read has failed, since all later samples would be at the wrong time. */
  private boolean broken;

  ChannelStretches(Recording recording, List<Integer> channels) throws IOException {
    this.recording = recording;
    gapless = recording instanceof EdfRecording edf && edf.isGapless() ? edf : null;
    for (int channel : gapless == null ? channels : List.<Integer>of()) {
      spools.put(channel, new SampleSpool());
    }
  }

  /** Fewer samples where the channel ends before. */
  double[] read(int channel, long first, int count) throws IOException {
    if (gapless != null) {
      return gapless.read(channel, first, count);
    }
    if (broken) {
      throw new InputException("An earlier read of this recording failed. Open it again.");
    }
    SampleSpool spool = requireNonNull(spools.get(channel));
    broken = true;
    try {
      while (!ended && spool.size() < first + count) {
        ended = !recording.readNext(this::append);
      }
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
    double[] samples = spool.read(first, count);
    broken = false;
    return samples;
  }

  private void append(int channel, double[] samples, int count) {
    SampleSpool spool = spools.get(channel);
    try {
      if (spool != null) {
        spool.append(samples, count);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    for (SampleSpool spool : spools.values()) {
      spool.close();
    }
  }
}
