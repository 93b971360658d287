package dev.leadwise.reports;

import dev.leadwise.reports.results.Summary;

/**
 * What a page needs to know of a recording to show one of its segments.
 *
 * @param id what the viewer calls it; empty in a file
 * @param analysis what the viewer calls this analysis of it; empty in a file
 * @param segments the whole ones
 * @param graded whether the model gives every grade, an SNR and causes
 */
public record RecordingFacts(
    String id,
    String analysis,
    String name,
    String sha256,
    WallClock clock,
    double durationS,
    long segments,
    boolean graded,
    Summary.Used settings) {
  public RecordingFacts(String id, String analysis, Summary summary) {
    this(
        id,
        analysis,
        summary.name(),
        summary.input().sha256(),
        WallClock.of(summary),
        summary.durationS(),
        summary.coverage().segments(),
        summary.coverage().graded(),
        summary.settings());
  }
}
