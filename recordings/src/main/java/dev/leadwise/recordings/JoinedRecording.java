package dev.leadwise.recordings;

import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.Warnings;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.recording.SampleSink;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.roles.ChannelLabels;
import dev.leadwise.recordings.roles.Roles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A recording with the axes of an accelerometer that has a file, a rate and a clock of its own. */
final class JoinedRecording implements Recording {
  private final Recording main;
  private final Recording motion;
  private final List<Integer> axes;
  private final List<Channel> channels;
  private final List<String> warnings = new ArrayList<>();

  /** For each axis, how many of its samples come before the recording's start. */
  private final long[] early;

  private final long[] delivered;
  private long mainSamples;
  private boolean motionEnded;

  JoinedRecording(Recording main, Recording motion) throws InputException {
    this.main = main;
    this.motion = motion;
    axes = Roles.accelerometerOnly(motion.channels());
    List<Channel> added =
        axes.stream()
            .map(motion.channels()::get)
            .map(
                c ->
                    ChannelLabels.namesSignal(c.label())
                        ? c
                        : new Channel("ACC " + c.label(), c.unit(), c.rateHz()))
            .toList();
    channels =
        Channel.withUniqueLabels(
            Stream.concat(main.channels().stream(), added.stream()).toList(), warnings::add);
    double lead = leadSeconds();
    if (lead >= motion.expectedSeconds() || -lead >= main.expectedSeconds()) {
      throw new InputException(
          "By their clocks, it and the ECG share no time: they start %s s apart.",
          Text.number(Math.abs(lead), 0));
    }
    early = added.stream().mapToLong(c -> Math.round(lead * c.rateHz())).toArray();
    delivered = new long[axes.size()];
    if (!motion.files().equals(main.files())) {
      warnings.add(
          "The accelerometer is read from %s.".formatted(motion.files().get(0).getFileName()));
    }
  }

  /** How much earlier the accelerometer starts. */
  private double leadSeconds() {
    LocalDateTime own = main.start();
    LocalDateTime other = motion.start();
    if (own != null && other != null) {
      return ChronoUnit.MICROS.between(other, own) / 1e6;
    }
    if (own != null || other != null) {
      warnings.add(
          "Only one of the two files has a clock, so the accelerometer is taken to start with the"
              + " ECG.");
      return 0;
    }
    return main.originSeconds() - motion.originSeconds();
  }

  @Override
  public boolean readNext(SampleSink sink) throws IOException {
    boolean more =
        main.readNext(
            (channel, samples, count) -> {
              mainSamples += channel == 0 ? count : 0;
              sink.accept(channel, samples, count);
            });
    int first = main.channels().size();
    for (int a = 0; a < axes.size(); a++) {
      long due =
          (long)
              ((double) mainSamples / channels.get(0).rateHz() * channels.get(first + a).rateHz());
      while (delivered[a] < due) {
        if (motionEnded || delivered[a] < -early[a]) {
          long missing = (motionEnded ? due : Math.min(due, -early[a])) - delivered[a];
          sink.acceptMissing(first + a, missing);
          delivered[a] += missing;
        } else {
          motionEnded =
              !motion.readNext(
                  (channel, samples, count) -> pass(axes.indexOf(channel), samples, count, sink));
        }
      }
    }
    return more;
  }

  private void pass(int axis, double[] samples, int count, SampleSink sink) {
    if (axis >= 0) {
      int channel = main.channels().size() + axis;
      long late = Math.max(0, -early[axis] - delivered[axis]);
      int skipped = (int) Math.max(0, Math.min(count, early[axis]));
      early[axis] -= skipped;
      sink.acceptMissing(channel, late);
      sink.accept(channel, Arrays.copyOfRange(samples, skipped, count), count - skipped);
      delivered[axis] += late + count - skipped;
    }
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public @Nullable LocalDateTime start() {
    return main.start();
  }

  @Override
  public List<Path> files() {
    return Stream.concat(main.files().stream(), motion.files().stream()).distinct().toList();
  }

  @Override
  public List<Message> warnings() {
    return Stream.of(
            main.warnings().stream(),
            Warnings.plain(warnings).stream(),
            motion.warnings().stream().map(w -> Message.of("Accelerometer: %s", w)))
        .flatMap(s -> s)
        .toList();
  }

  @Override
  public double expectedSeconds() {
    return main.expectedSeconds();
  }

  @Override
  public void close() throws IOException {
    try (motion) {
      main.close();
    }
  }
}
