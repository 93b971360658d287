package dev.leadwise.app.service;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.inference.internal.pipeline.Pipeline;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.status.StatusFeed;
import dev.leadwise.inference.internal.streams.Feed;
import dev.leadwise.inference.internal.windows.RawSegment;
import dev.leadwise.models.Json;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.results.SegmentRow;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Streams simulated signals for a few seconds, so that the JIT has run and the cost of a stream is
 * known before the first client comes.
 */
final class WarmUp {
  private static final int RUNS = 60;
  private static final int TIMED_RUNS = 10;

  /** A run has ten times as many statuses as verdicts, so fewer runs need them. */
  private static final int RUNS_FOR_A_STATUS = 5;

  /**
   * A verdict takes about this much longer in a busy service than alone. Streams are admitted for
   * 17 s before the first is measured.
   */
  private static final double BUSY_FACTOR = 1.5;

  private static final int READING_RUNS = 10;
  private static final double PACKET_SECONDS = 0.5;

  private final Settings settings;
  private final MemoryRecording recording = Simulation.recording();
  private final DoubleStream.Builder verdictSeconds = DoubleStream.builder();
  private final DoubleStream.Builder statusSeconds = DoubleStream.builder();

  private WarmUp(Settings settings) {
    this.settings = settings;
  }

  static void run(Settings settings, LoadMeter load) throws IOException {
    WarmUp warmUp = new WarmUp(settings);
    warmUp.read();
    for (int left = RUNS - 1; left >= 0; left--) {
      warmUp.stream(left % RUNS_FOR_A_STATUS == 0, left < TIMED_RUNS);
    }
    // The mean, unlike the median, includes the time lost to other programs.
    load.calibrate(
        BUSY_FACTOR * Samples.mean(warmUp.verdictSeconds.build().toArray()),
        Samples.mean(warmUp.statusSeconds.build().toArray()));
  }

  /** Cold, the code that reads messages costs so much that the first clients would be refused. */
  private void read() throws IOException {
    List<String> labels = recording.channels().stream().map(Channel::label).toList();
    List<String> messages =
        IntStream.range(0, (int) (Simulation.SECONDS / PACKET_SECONDS))
            .mapToObj(this::message)
            .toList();
    for (int run = 0; run < READING_RUNS; run++) {
      Feed feed = new Feed(new Pipeline(recording.channels(), settings), 0);
      StreamInput input = new StreamInput(feed, Feed.MAX_LAG_SECONDS, warning -> {});
      for (String message : messages) {
        input.take(Messages.chunks(message, labels));
      }
    }
  }

  /** That packet of every channel, stamped with its time. */
  private String message(int packet) {
    List<Map<String, Object>> chunks = new ArrayList<>();
    for (int c = 0; c < recording.channels().size(); c++) {
      double rateHz = recording.channels().get(c).rateHz();
      int from = (int) (packet * PACKET_SECONDS * rateHz);
      int to = (int) ((packet + 1) * PACKET_SECONDS * rateHz);
      List<BigDecimal> samples =
          Arrays.stream(recording.samples(c), from, to).mapToObj(x -> Text.decimal(x, 3)).toList();
      chunks.add(Map.of("channel", c, "time_s", from / rateHz, "samples", samples));
    }
    return Json.line(chunks);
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
