package dev.leadwise.reports.waveforms;

import dev.leadwise.features.signal.RawWindow;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.candidates.Candidate;
import dev.leadwise.inference.internal.candidates.Trace;
import dev.leadwise.inference.internal.conditioning.Candidates;
import dev.leadwise.inference.internal.windows.ChannelBuffer;
import dev.leadwise.inference.internal.windows.InputChannel;
import dev.leadwise.inference.internal.windows.Layout;
import dev.leadwise.inference.internal.windows.RawSegment;
import dev.leadwise.models.Model;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.roles.RoleChoice;
import dev.leadwise.reports.results.Summary;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Gives the waveforms of any segment of an analyzed recording. Not thread-safe. */
public final class RecordingWaveforms implements Closeable {
  private final Recording recording;
  private final Layout layout;
  private final Candidates candidates;
  private final WaveformPacker packer;
  private final ChannelStretches stretches;

  private RecordingWaveforms(Recording recording, Summary.Used used, Model model)
      throws IOException {
    this.recording = recording;
    // An accelerometer that came in a file of its own may not be at hand.
    boolean withAcc =
        recording.channels().stream().map(Channel::label).toList().containsAll(used.acc());
    layout =
        Layout.of(
            recording.channels(),
            new RoleChoice(
                used.ecg(), used.emg(), withAcc ? used.acc() : List.of(), used.accUnit()));
    candidates = new Candidates(layout, model.extractor());
    packer = new WaveformPacker(layout, recording.channels());
    stretches =
        new ChannelStretches(recording, layout.all().stream().map(InputChannel::channel).toList());
  }

  /** {@code input} must be the file that the summary was made from, and the model likewise. */
  public static RecordingWaveforms open(Summary summary, Path input, Model model, InputCheck check)
      throws IOException {
    if (!Files.isRegularFile(input)) {
      throw new InputException(
          "The recording is no longer at %s. Start leadwise view again, and name its folder with %s.",
          input, Setting.INPUT);
    }
    Summary.Used used = summary.settings();
    Recording recording = openAsAnalyzed(summary, input);
    try {
      check.require(summary, input, recording);
      return new RecordingWaveforms(recording, used, model);
    } catch (IOException | RuntimeException e) {
      recording.close();
      throw e;
    }
  }

  /** With the accelerometer's own file, if the analysis had one and it lies beside the input. */
  private static Recording openAsAnalyzed(Summary summary, Path input) throws IOException {
    ReadOptions options = summary.settings().reading();
    Recording alone = Recordings.openAlone(input, options);
    Path accFile =
        summary.input().files().keySet().stream()
            .skip(alone.files().size())
            .map(input::resolveSibling)
            .findFirst()
            .orElse(null);
    if (accFile == null || !Files.isRegularFile(accFile)) {
      return alone;
    }
    alone.close();
    return Recordings.open(input, options.withAccFile(accFile));
  }

  public SegmentWaveforms of(int segment) throws IOException {
    RawSegment raw = raw(segment);
    return packer.draft(Trace.of(candidates.of(raw), raw)).finish();
  }

  public List<Candidate> candidatesOf(int segment) throws IOException {
    return candidates.of(raw(segment));
  }

  private RawSegment raw(int segment) throws IOException {
    return new RawSegment(
        segment,
        Window.SEGMENT_SECONDS,
        windows(layout.ecg(), segment),
        windows(layout.emg(), segment),
        windows(layout.acc(), segment));
  }

  private List<RawWindow> windows(List<InputChannel> leads, int segment) throws IOException {
    double start = (double) segment * Window.SEGMENT_SECONDS;
    List<RawWindow> windows = new ArrayList<>();
    for (InputChannel lead : leads) {
      long first = Math.max(0, (long) ((start - Window.MARGIN_SECONDS) * lead.rateHz()) - 1);
      int count = (int) (lead.rateHz() * Window.SAMPLES / Window.RATE_HZ) + 4;
      double[] samples = stretches.read(lead.channel(), first, count);
      ChannelBuffer buffer = new ChannelBuffer(lead, first);
      buffer.add(samples, samples.length);
      windows.add(buffer.take(start, Window.SEGMENT_SECONDS));
    }
    return windows;
  }

  @Override
  public void close() throws IOException {
    try (recording) {
      stretches.close();
    }
  }
}
