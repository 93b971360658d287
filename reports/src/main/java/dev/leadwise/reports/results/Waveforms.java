package dev.leadwise.reports.results;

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
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.roles.RoleChoice;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives the candidates of any segment of an analyzed recording. The leads are first copied to
 * temporary files, since a table or a packed file cannot be entered in the middle.
 */
public final class Waveforms implements Closeable {
  private final Layout layout;
  private final Candidates candidates;
  private final Map<Integer, FileChannel> spools = new HashMap<>();

  /** {@code input} must be the file that the summary was made from, and the model likewise. */
  public Waveforms(Summary summary, Path input, Model model) throws IOException {
    if (!model.sha256().equals(summary.model().sha256())) {
      throw new InputException(
          "These results came from another model file, with the SHA-256 %s. Name it with --model, or analyze again.",
          summary.model().sha256());
    }
    if (!Files.isRegularFile(input)) {
      throw new InputException("The recording is no longer at %s. Name it with --input.", input);
    }
    Summary.Used used = summary.settings();
    try (Recording recording = Recordings.openAlone(input, used.reading())) {
      if (!summary
          .input()
          .files()
          .values()
          .containsAll(Summary.Input.of(input, recording).files().values())) {
        throw new InputException(
            "%s is not the file that these results came from: its SHA-256 differs.", input);
      }
      layout =
          Layout.of(recording.channels(), new RoleChoice(used.ecg(), used.emg(), List.of(), null));
      candidates = new Candidates(layout, model.measurement());
      spool(recording);
    } catch (UncheckedIOException e) {
      close();
      throw requireNonNull(e.getCause());
    }
  }

  private void spool(Recording recording) throws IOException {
    for (Lead lead : layout.all()) {
      spools.put(
          lead.channel(),
          FileChannel.open(
              Files.createTempFile("leadwise", null),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE));
    }
    for (boolean more = true; more; ) {
      more = recording.readNext(this::append);
    }
  }

  private void append(int channel, double[] samples, int count) {
    FileChannel spool = spools.get(channel);
    ByteBuffer bytes = ByteBuffer.allocate(spool == null ? 0 : count * Double.BYTES);
    bytes.asDoubleBuffer().put(samples, 0, bytes.capacity() / Double.BYTES);
    try {
      while (spool != null && bytes.hasRemaining()) {
        spool.write(bytes);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public List<Trace> of(int segment) throws IOException {
    return Trace.of(
        candidates.of(
            new RawSegment(
                segment,
                Window.SEGMENT_SECONDS,
                windows(layout.ecg(), segment),
                windows(layout.emg(), segment),
                List.of())));
  }

  private List<RawWindow> windows(List<Lead> leads, int segment) throws IOException {
    double start = (double) segment * Window.SEGMENT_SECONDS;
    List<RawWindow> windows = new ArrayList<>();
    for (Lead lead : leads) {
      FileChannel spool = requireNonNull(spools.get(lead.channel()));
      long first = Math.max(0, (long) ((start - Window.MARGIN_SECONDS) * lead.rateHz()) - 1);
      ByteBuffer bytes =
          ByteBuffer.allocate(
              ((int) (lead.rateHz() * Window.SAMPLES / Window.RATE_HZ) + 4) * Double.BYTES);
      for (int read = 0; read >= 0 && bytes.hasRemaining(); ) {
        read = spool.read(bytes, first * Double.BYTES + bytes.position());
      }
      double[] samples = new double[bytes.position() / Double.BYTES];
      bytes.flip().asDoubleBuffer().get(samples);
      LeadBuffer buffer = new LeadBuffer(lead, first);
      buffer.add(samples, samples.length);
      windows.add(buffer.take(start, Window.SEGMENT_SECONDS));
    }
    return windows;
  }

  @Override
  public void close() throws IOException {
    for (FileChannel spool : spools.values()) {
      spool.close();
    }
  }
}
