package dev.leadwise.recordings.wfdb;

import dev.leadwise.recordings.recording.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** One signal file, whose signals are interleaved frame by frame. */
final class SignalFile implements Closeable {
  private final List<WfdbSignal> signals;
  private final SampleFormat format;
  private final long frames;
  private final InputStream in;
  private final int[] previous;
  private final byte[] buffer = new byte[12 * 1024];
  private int position;
  private int limit;
  private int group;
  private int inGroup;

  SignalFile(Path path, List<WfdbSignal> signals) throws IOException {
    this.signals = signals;
    WfdbSignal first = signals.get(0);
    if (signals.stream().anyMatch(s -> s.format() != first.format())) {
      throw new InputException(
          "The header gives %s more than one sample format.", path.getFileName());
    }
    format = SampleFormat.of(first.format());
    long offset = Math.min(first.offsetBytes(), Files.size(path));
    frames =
        format.samplesIn(Files.size(path) - offset)
            / signals.stream().mapToLong(WfdbSignal::samplesPerFrame).sum();
    previous = signals.stream().mapToInt(WfdbSignal::initial).toArray();
    in = Channels.newInputStream(FileChannel.open(path).position(offset));
  }

  /** The whole frames that the file holds. */
  long frames() {
    return frames;
  }

  /** The next frames in physical units, an array for each signal. */
  double[][] read(int count) throws IOException {
    double[][] out = new double[signals.size()][];
    Arrays.setAll(out, s -> new double[count * signals.get(s).samplesPerFrame()]);
    for (int frame = 0; frame < count; frame++) {
      for (int s = 0; s < out.length; s++) {
        WfdbSignal signal = signals.get(s);
        for (int i = frame * signal.samplesPerFrame();
            i < (frame + 1) * signal.samplesPerFrame();
            i++) {
          int sample = nextSample();
          if (format == SampleFormat.DIFFERENCES) {
            previous[s] += sample;
            sample = previous[s];
          }
          out[s][i] =
              format.isInvalid(sample) ? Double.NaN : (sample - signal.baseline()) / signal.gain();
        }
      }
    }
    return out;
  }

  private int nextSample() throws IOException {
    if (inGroup == 0) {
      if (position >= limit) {
        position = 0;
        limit = in.readNBytes(buffer, 0, buffer.length);
        if (limit == 0) {
          throw new InputException("The signal file became shorter while it was read.");
        }
      }
      group = 0;
      for (int b = 0; b < format.groupBytes; b++) {
        group |= (buffer[position++] & 0xff) << (8 * b);
      }
    }
    int sample = format.sample(group, inGroup);
    inGroup = (inGroup + 1) % format.groupSamples;
    return sample;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
