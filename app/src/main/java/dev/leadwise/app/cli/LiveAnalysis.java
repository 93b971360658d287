package dev.leadwise.app.cli;

import static java.util.Objects.requireNonNull;

import dev.leadwise.app.service.StatusMessage;
import dev.leadwise.flags.Flags;
import dev.leadwise.inference.internal.pipeline.Pipeline;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.status.StatusFeed;
import dev.leadwise.inference.internal.streams.Feed;
import dev.leadwise.inference.internal.windows.RawSegment;
import dev.leadwise.models.Json;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.table.LiveTable;
import dev.leadwise.recordings.table.TableRecording;
import dev.leadwise.reports.results.SegmentRow;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Prints a line of JSON for each segment of a table, as soon as its verdict is known. */
final class LiveAnalysis {
  private record Chunk(int channel, double[] samples) {}

  private final Settings settings;
  private final PrintWriter out;
  private final Terminal terminal;
  private final Set<String> warned = new HashSet<>();

  LiveAnalysis(Settings settings, PrintWriter out, Terminal terminal) {
    this.settings = settings;
    this.out = out;
    this.terminal = terminal;
  }

  /** {@code withStatus} adds a line for each second. */
  void run(InputStream in, boolean withStatus) throws IOException {
    try (TableRecording table = LiveTable.open(in, settings.reading())) {
      Feed feed = new Feed(new Pipeline(table.channels(), settings), 0);
      StatusFeed statuses = withStatus ? new StatusFeed(feed, settings.model()) : null;
      warn(table.warnings());
      warn(feed.layout().warnings());
      while (!feed.isFinished()) {
        read(table, feed);
        warn(table.warnings());
        printReady(feed, statuses, table.start());
      }
      warn(feed.warnings());
      warn(table.repairs());
    }
  }

  private static void read(TableRecording table, Feed feed) throws IOException {
    List<Chunk> chunks = new ArrayList<>();
    boolean more =
        table.readNext(
            (channel, samples, count) ->
                chunks.add(new Chunk(channel, Arrays.copyOf(samples, count))));
    for (Chunk chunk : chunks) {
      feed.push(chunk.channel, feed.received(chunk.channel), chunk.samples);
    }
    if (!more) {
      feed.finish();
    }
  }

  private void printReady(Feed feed, @Nullable StatusFeed statuses, @Nullable LocalDateTime start)
      throws InputException {
    while (true) {
      StatusFeed.Recent recent = statuses == null ? null : statuses.poll();
      RawSegment segment = recent == null ? feed.poll() : null;
      if (statuses != null && recent != null) {
        print(StatusMessage.of(statuses.measure(recent)));
      } else if (segment != null) {
        print(SegmentRow.of(requireNonNull(feed.judge(segment)), start, false));
      } else {
        return;
      }
    }
  }

  private void print(Object message) throws InputException {
    out.println(Json.line(message));
    // checkError also flushes.
    if (out.checkError()) {
      throw new InputException("Standard output takes no more, so the analysis stops.");
    }
  }

  /** Each warning is given once. */
  private void warn(List<Message> warnings) {
    for (String warning : Flags.texts(warnings)) {
      if (warned.add(warning)) {
        terminal.say("warning: " + warning);
      }
    }
  }
}
