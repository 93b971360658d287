package dev.leadwise.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.leadwise.flags.Flags;
import dev.leadwise.inference.internal.pipeline.Pipeline;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.streams.Feed;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.inference.internal.windows.RawSegment;
import dev.leadwise.recordings.files.Sha256;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.reports.coverage.CoverageCounter;
import dev.leadwise.reports.results.Summary;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Map;

/** {@code POST /v1/signals}: arrays in, verdicts out, with nothing on the disk. */
record SignalsRoute(ModelRegistry models, Capacity capacity, Metrics metrics) {
  /**
   * Bytes of memory for each byte of the body: a sample of two characters becomes eight bytes,
   * doubled while its list grows.
   */
  private static final int MEMORY_FOR_A_BYTE = 10;

  void answer(Context request) throws IOException {
    Query query = new Query(request.queryParamMap());
    Settings settings = query.settings(models);
    boolean withSamples = query.flag("selected");
    try (Capacity.Lease lease = capacity.request()) {
      MessageDigest digest = Sha256.digest();
      Messages.Declared signals =
          Messages.signals(
              new DigestInputStream(
                  new RequestBody(
                      request,
                      ServiceLimits.SIGNALS_BYTES,
                      capacity.limits().idle(),
                      bytes -> lease.hold(MEMORY_FOR_A_BYTE * bytes)),
                  digest));
      Pipeline pipeline = new Pipeline(signals.channels(), settings);
      if (pipeline.layout().ecg().stream()
          .allMatch(lead -> signals.samples().get(lead.channel()).length == 0)) {
        throw new InputException("The ECG has no samples.");
      }
      Feed feed = new Feed(pipeline, 0);
      for (int c = 0; c < signals.channels().size(); c++) {
        feed.push(c, 0, signals.samples().get(c));
      }
      feed.finish();

      request.contentType("application/json");
      Reply reply =
          new Reply(new OutputStreamWriter(request.outputStream(), UTF_8), null, withSamples);
      CoverageCounter coverage = new CoverageCounter(pipeline, settings.model());
      double seconds = 0;
      for (RawSegment next = feed.poll(); next != null; next = feed.poll()) {
        RawSegment segment = next;
        Verdict verdict = capacity.onSegment(() -> requireNonNull(feed.judge(segment)));
        metrics.judged(verdict);
        reply.add(verdict);
        coverage.add(verdict);
        seconds = verdict.endSeconds();
      }
      Summary.Input input =
          new Summary.Input("signals", HexFormat.of().formatHex(digest.digest()), Map.of());
      reply.finish(
          Summary.of(
              input,
              new MemoryRecording(signals.channels(), signals.samples()),
              seconds,
              pipeline.layout(),
              settings,
              coverage,
              feed.warnings(),
              Flags.SPELLING));
    }
  }
}
