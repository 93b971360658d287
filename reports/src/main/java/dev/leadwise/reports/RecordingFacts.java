package dev.leadwise.reports;

import dev.leadwise.reports.results.Summary;
import org.jspecify.annotations.Nullable;

/**
 * What a page needs to know of a recording to show one of its segments.
 *
 * @param id what the viewer calls it; empty in a file
 * @param segments the whole ones
 * @param graded whether the model gives every grade, an SNR and causes
 */
public record RecordingFacts(
    String id,
    String name,
    String sha256,
    @Nullable String startTime,
    double durationS,
    long segments,
    boolean graded,
    Summary.Used settings) {
  public RecordingFacts(String id, Summary summary) {
    this(
        id,
        summary.name(),
        summary.input().sha256(),
        summary.startTime(),
        summary.durationS(),
        summary.coverage().segments(),
        summary.coverage().graded(),
        summary.settings());
  }
}
