package dev.leadwise.reports.results;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.features.hrv.Tachogram;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.internal.verdicts.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Gathers a recording's trusted beats, whatever the purpose and whichever of them are listed. */
final class TrustedBeats {
  private final boolean withGaps;
  private final DoubleStream.Builder seconds = DoubleStream.builder();
  private final DoubleStream.Builder intervals = DoubleStream.builder();
  private final List<ReferenceBeats.Span> unusable = new ArrayList<>();

  /** Without {@code withGaps}, only segments whose every beat is trusted count. */
  TrustedBeats(boolean withGaps) {
    this.withGaps = withGaps;
  }

  void add(Verdict verdict) {
    boolean whole = verdict.grade().isAtLeast(Grade.BEATS);
    if (whole || withGaps) {
      Arrays.stream(verdict.beats().seconds()).forEach(seconds);
      Arrays.stream(verdict.beats().intervals()).forEach(intervals);
    }
    if (!whole) {
      new ReferenceBeats.Span(verdict.startSeconds(), verdict.endSeconds()).joinTo(unusable);
    }
  }

  /** Call it only once, after the last verdict. */
  HrvTable finish() {
    return new HrvTable(
        new Tachogram(seconds.build().toArray(), intervals.build().toArray()), unusable, withGaps);
  }
}
