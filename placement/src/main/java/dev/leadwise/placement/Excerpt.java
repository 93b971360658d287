package dev.leadwise.placement;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.inference.internal.windows.InputChannel;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.MemoryRecording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The first part of a recording, held in memory.
 *
 * @param cut whether the recording goes on after it
 */
public record Excerpt(MemoryRecording recording, boolean cut, List<Message> warnings) {
  public static Excerpt read(Path path, ReadOptions reading, double seconds) throws IOException {
    return Recordings.read(
        path,
        reading,
        recording -> {
          MemoryRecording loaded = MemoryRecording.load(recording, seconds);
          List<double[]> samples = new ArrayList<>();
          for (Channel channel : loaded.channels()) {
            double[] all = loaded.samples(samples.size());
            samples.add(Arrays.copyOf(all, (int) Math.min(all.length, seconds * channel.rateHz())));
          }
          return new Excerpt(
              new MemoryRecording(loaded.channels(), samples),
              recording.expectedSeconds() > seconds + 1,
              recording.warnings());
        });
  }

  /** A lead in µV where its unit is known. */
  public Waveform waveform(InputChannel lead) {
    return new Waveform(
        Samples.scaled(recording.samples(lead.channel()), lead.scale()), lead.rateHz());
  }
}
