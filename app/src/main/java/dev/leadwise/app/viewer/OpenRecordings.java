package dev.leadwise.app.viewer;

import dev.leadwise.models.Model;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.reports.PlotTrace;
import dev.leadwise.reports.RecordingFacts;
import dev.leadwise.reports.SegmentColumns;
import dev.leadwise.reports.results.Result;
import dev.leadwise.reports.results.StoredResults;
import dev.leadwise.reports.results.Summary;
import dev.leadwise.reports.waveforms.InputCheck;
import dev.leadwise.reports.waveforms.RecordingWaveforms;
import dev.leadwise.reports.waveforms.SegmentWaveforms;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Opens a recording when one of its segments is asked for, and keeps the last few open. One that is
 * slow to open holds up no other.
 */
final class OpenRecordings implements Closeable {
  /** The one in view, those that a page fetches ahead, and one to go back to. */
  private static final int MOST_OPEN = 6;

  private static final int SEGMENTS_FOR_GAIN = 3;

  /**
   * A segment as a page gets it.
   *
   * @param usualSize see {@link SegmentWaveforms#usualSize}
   */
  record Served(
      RecordingFacts recording,
      SegmentColumns columns,
      double usualSize,
      SegmentWaveforms waveforms) {}

  @FunctionalInterface
  private interface Reading<T> {
    T of(Result result, RecordingWaveforms waveforms, double usualSize) throws IOException;
  }

  private final @Nullable Model given;
  private final InputCheck check = new InputCheck();
  private final Map<String, Slot> recent = new LinkedHashMap<>(16, 0.75f, true);

  /** {@code given} is the model to use for results that no shipped model made. */
  OpenRecordings(@Nullable Model given) {
    this.given = given;
  }

  Served segment(ViewedStudy.Member member, int segment) throws IOException {
    return read(
        member,
        segment,
        (result, waveforms, usualSize) ->
            new Served(
                new RecordingFacts(member.id(), member.analysis(), result.summary()),
                SegmentColumns.of(result, segment, segment + 1),
                usualSize,
                waveforms.of(segment)));
  }

  /** The analysis band of each candidate, and nothing else. */
  List<PlotTrace> traces(ViewedStudy.Member member, int segment) throws IOException {
    return read(
        member,
        segment,
        (result, waveforms, usualSize) ->
            waveforms.candidatesOf(segment).stream().map(PlotTrace::of).toList());
  }

  private <T> T read(ViewedStudy.Member member, int segment, Reading<T> reading)
      throws IOException {
    while (true) {
      T read = slotOf(member).read(segment, reading);
      if (read != null) {
        return read;
      }
    }
  }

  private Slot slotOf(ViewedStudy.Member member) throws IOException {
    Slot slot;
    Slot oldest = null;
    synchronized (recent) {
      slot = recent.computeIfAbsent(member.analysis() + " " + member.id(), key -> new Slot(member));
      if (recent.size() > MOST_OPEN) {
        oldest = recent.remove(recent.keySet().iterator().next());
      }
    }
    if (oldest != null) {
      oldest.close();
    }
    return slot;
  }

  /**
   * Finds the model by its hash, since a name such as "default" may mean another file in each
   * release.
   */
  private Model modelOf(Summary.ModelUsed used) throws InputException {
    if (given != null && given.sha256().equals(used.sha256())) {
      return given;
    }
    for (String name : Model.SHIPPED) {
      if (Model.shipped(name).sha256().equals(used.sha256())) {
        return Model.shipped(name);
      }
    }
    throw new InputException(
        "These results came from another model file, with the SHA-256 %s. Name it with --model, or analyze again.",
        used.sha256());
  }

  private final class Slot {
    private final ViewedStudy.Member member;
    private @Nullable Result result;
    private @Nullable RecordingWaveforms waveforms;
    private double usualSize = Double.NaN;
    private boolean closed;

    Slot(ViewedStudy.Member member) {
      this.member = member;
    }

    /** Null if it was closed meanwhile, to make room for another. */
    synchronized <T> @Nullable T read(int segment, Reading<T> reading) throws IOException {
      if (closed) {
        return null;
      }
      if (result == null) {
        Result read = Result.read(member.folder());
        member.requireCurrent();
        result = read;
      }
      if (segment >= result.tables().reasons().length) {
        throw new RequestRefused(404, "The recording has no such segment.");
      }
      if (waveforms == null) {
        waveforms =
            RecordingWaveforms.open(
                result.summary(), member.input(), modelOf(result.summary().model()), check);
      }
      try {
        if (Double.isNaN(usualSize)) {
          usualSize = usualSize(result.tables(), waveforms);
        }
        return reading.of(result, waveforms, usualSize);
      } catch (IOException | RuntimeException e) {
        // Samples may have been lost, so the next request opens the recording anew.
        RecordingWaveforms failed = waveforms;
        waveforms = null;
        failed.close();
        throw e;
      }
    }

    synchronized void close() throws IOException {
      closed = true;
      if (waveforms != null) {
        waveforms.close();
      }
    }
  }

  /** From early usable segments, a minute apart, so that the rest of the file need not be read. */
  private static double usualSize(StoredResults tables, RecordingWaveforms waveforms)
      throws IOException {
    int[] usable =
        IntStream.range(0, tables.reasons().length)
            .filter(k -> tables.reasons()[k].isEmpty())
            .toArray();
    int[] pool = usable.length > 0 ? usable : IntStream.range(0, tables.reasons().length).toArray();
    List<SegmentWaveforms> some = new ArrayList<>();
    for (int n = 0; n < pool.length && some.size() < SEGMENTS_FOR_GAIN; n += 6) {
      some.add(waveforms.of(pool[n]));
    }
    return SegmentWaveforms.usualSize(some);
  }

  @Override
  public void close() throws IOException {
    synchronized (recent) {
      for (Slot slot : recent.values()) {
        slot.close();
      }
      recent.clear();
    }
  }
}
