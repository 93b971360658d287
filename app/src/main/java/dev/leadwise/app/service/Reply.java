package dev.leadwise.app.service;

import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.models.Json;
import dev.leadwise.reports.results.SegmentRow;
import dev.leadwise.reports.results.Summary;
import java.io.IOException;
import java.io.Writer;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** Writes {@code {"segments": [...], "summary": {...}}} as the verdicts come. */
final class Reply {
  private final Writer out;
  private final @Nullable LocalDateTime start;
  private final boolean withSamples;
  private boolean first = true;

  Reply(Writer out, @Nullable LocalDateTime start, boolean withSamples) throws IOException {
    this.out = out;
    this.start = start;
    this.withSamples = withSamples;
    out.write("{\"segments\":[");
  }

  void add(Verdict verdict) throws IOException {
    out.write(first ? "\n" : ",\n");
    out.write(Json.line(SegmentRow.of(verdict, start, withSamples)));
    first = false;
  }

  void finish(Summary summary) throws IOException {
    out.write("],\n\"summary\":" + Json.line(summary) + "}\n");
    out.flush();
  }
}
