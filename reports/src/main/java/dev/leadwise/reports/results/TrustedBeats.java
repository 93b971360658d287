package dev.leadwise.reports.results;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.inference.internal.pipeline.Grade;
import dev.leadwise.inference.internal.pipeline.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Gathers the beats of the segments whose every beat is trusted, whatever the purpose, and the
 * stretches between.
 */
final class TrustedBeats {
  private final DoubleStream.Builder seconds = DoubleStream.builder();
  private final List<ReferenceBeats.Span> unusable = new ArrayList<>();

  void add(Verdict verdict) {
    if (verdict.grade().serves(Grade.BEATS)) {
      Arrays.stream(verdict.beats().seconds()).forEach(seconds);
    } else {
      new ReferenceBeats.Span(verdict.startSeconds(), verdict.endSeconds()).joinTo(unusable);
    }
  }

  /** Only once. */
  ReferenceBeats finish() {
    return new ReferenceBeats(seconds.build().toArray(), unusable);
  }
}
