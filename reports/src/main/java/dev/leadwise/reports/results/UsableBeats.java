package dev.leadwise.reports.results;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.inference.internal.pipeline.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Gathers the beats of the usable segments, at eight bytes each, and the stretches without. */
final class UsableBeats {
  private final DoubleStream.Builder seconds = DoubleStream.builder();
  private final List<ReferenceBeats.Span> unusable = new ArrayList<>();

  void add(Verdict verdict) {
    Arrays.stream(verdict.beatSeconds()).forEach(seconds);
    if (!verdict.usable()) {
      new ReferenceBeats.Span(verdict.startSeconds(), verdict.endSeconds()).joinTo(unusable);
    }
  }

  /** Only once. */
  ReferenceBeats finish() {
    return new ReferenceBeats(seconds.build().toArray(), unusable);
  }
}
