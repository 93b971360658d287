package dev.leadwise.reports.waveforms;

import dev.leadwise.inference.internal.pipeline.Candidate;
import static java.util.Objects.requireNonNull;

import dev.leadwise.features.signal.RawWindow;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.pipeline.Candidates;
import dev.leadwise.inference.internal.pipeline.Layout;
import dev.leadwise.inference.internal.pipeline.Lead;
import dev.leadwise.inference.internal.pipeline.LeadBuffer;
import dev.leadwise.inference.internal.pipeline.RawSegment;
import dev.leadwise.inference.internal.pipeline.Trace;
import dev.leadwise.models.Model;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.roles.RoleChoice;
import dev.leadwise.reports.results.Summary;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Gives the waveforms of any segment of an analyzed recording. A table or a packed file cannot be
 * entered in the middle, so the channels are copied to temporary files, as far as they are asked
 * for. Not thread-safe.
 */
public final class RecordingWaveforms implements Closeable {
  private final Recording recording;
  private final Layout layout;
  private final Candidates candidates;
  private final WaveformPacker packer;
  private final Map<Integer, SampleSpool> spools = new HashMap<>();
  private boolean ended;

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
    candidates = new Candidates(layout, model.measurement());
    packer = new WaveformPacker(layout, recording.channels());
    for (Lead lead : layout.all()) {
      spools.put(lead.channel(), new SampleSpool());
    }
  }

  /** {@code input} must be the file that the summary was made from, and the model likewise. */
  public static RecordingWaveforms open(Summary summary, Path input, Model model)
      throws IOException {
    if (!Files.isRegularFile(input)) {
      throw new InputException("The recording is no longer at %s. Name it with --input.", input);
    }
    Summary.Used used = summary.settings();
    Recording recording =
        Recordings.open(
            input,
            new ReadOptions(Objects.requireNonNullElse(used.givenRateHz(), Double.NaN), null));
    try {
      if (!summary
          .input()
          .files()
          .values()
          .containsAll(Summary.Input.of(input, recording).files().values())) {
        throw new InputException(
            "%s is not the file that these results came from: its SHA-256 differs.", input);
      }
      return new RecordingWaveforms(recording, used, model);
    } catch (IOException | RuntimeException e) {
      recording.close();
      throw e;
    }
  }

  public SegmentWaveforms of(int segment) throws IOException {
    RawSegment raw = raw(segment);
    return packer.draft(Trace.of(candidates.of(raw), raw)).finish();
  }

  public List<Candidate> candidatesOf(int segment) throws IOException {
    return candidates.of(raw(segment));
  }

  private RawSegment raw(int segment) throws IOException {
    return new RawSegment(segment, Window.SEGMENT_SECONDS, windows(layout.ecg(), segment), windows(layout.emg(), segment), windows(layout.acc(), segment));
  }

  private List<RawWindow> windows(List<Lead> leads, int segment) throws IOException {
    double start = (double) segment * Window.SEGMENT_SECONDS;
    List<RawWindow> windows = new ArrayList<>();
    for (Lead lead : leads) {
      SampleSpool spool = requireNonNull(spools.get(lead.channel()));
      long first = Math.max(0, (long) ((start - Window.MARGIN_SECONDS) * lead.rateHz()) - 1);
      int count = (int) (lead.rateHz() * Window.SAMPLES / Window.RATE_HZ) + 4;
      try {
        while (!ended && spool.size() < first + count) {
          ended = !recording.readNext(this::append);
        }
      } catch (UncheckedIOException e) {
        throw requireNonNull(e.getCause());
      }
      double[] samples = spool.read(first, count);
      LeadBuffer buffer = new LeadBuffer(lead, first);
      buffer.add(samples, samples.length);
      windows.add(buffer.take(start, Window.SEGMENT_SECONDS));
    }
    return windows;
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
    try (recording) {
      for (SampleSpool spool : spools.values()) {
        spool.close();
      }
    }
  }
}
