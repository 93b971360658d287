package dev.leadwise.app.service;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.inference.internal.pipeline.Feed;
import dev.leadwise.inference.internal.pipeline.Pipeline;
import dev.leadwise.inference.internal.pipeline.RawSegment;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.status.StatusFeed;
import dev.leadwise.models.Json;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.reports.results.SegmentRow;
import java.util.stream.DoubleStream;

/**
 * Streams simulated signals for a few seconds, so that the first clients meet compiled code, and
 * the cost of a stream is known before they come.
 */
final class WarmUp {
  private static final int RUNS = 60;
  private static final int TIMED_RUNS = 10;

  /** A run has ten times as many statuses as verdicts, so fewer runs need them. */
  private static final int RUNS_FOR_A_STATUS = 5;

  private final Settings settings;
  private final MemoryRecording recording = Simulation.recording();
  private final DoubleStream.Builder verdictSeconds = DoubleStream.builder();
  private final DoubleStream.Builder statusSeconds = DoubleStream.builder();

  private WarmUp(Settings settings) {
    this.settings = settings;
  }

  static void run(Settings settings, LoadMeter load) throws InputException {
    WarmUp warmUp = new WarmUp(settings);
    for (int left = RUNS - 1; left >= 0; left--) {
      warmUp.stream(left % RUNS_FOR_A_STATUS == 0, left < TIMED_RUNS);
    }
    // Unlike a median, a mean holds the time that other programs took.
    load.calibrate(
        Samples.mean(warmUp.verdictSeconds.build().toArray()),
        Samples.mean(warmUp.statusSeconds.build().toArray()));
  }

  private void stream(boolean withStatus, boolean timed) throws InputException {
    Pipeline pipeline = new Pipeline(recording.channels(), settings);
    Feed feed = new Feed(pipeline, 0);
    for (int c = 0; c < recording.channels().size(); c++) {
      feed.push(c, 0, recording.samples(c));
    }
    feed.finish();
    StatusFeed statuses = new StatusFeed(feed, settings.model());
    while (true) {
      long start = System.nanoTime();
      StatusFeed.Recent recent = withStatus ? statuses.poll() : null;
      RawSegment segment = recent == null ? feed.poll() : null;
      if (recent != null) {
        Json.line(StatusMessage.of(statuses.measure(recent)));
      } else if (segment != null) {
        Json.line(SegmentRow.of(requireNonNull(feed.judge(segment)), null, false));
      } else {
        return;
      }
      double seconds = (double) (System.nanoTime() - start) / 1e9;
      if (timed && recent != null) {
        statusSeconds.add(seconds / recent.samples().size());
      } else if (timed) {
        verdictSeconds.add(seconds / pipeline.candidateLabels().size());
      }
    }
  }
}
