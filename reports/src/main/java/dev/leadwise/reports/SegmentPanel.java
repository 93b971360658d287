package dev.leadwise.reports;

import java.util.List;

/** The part of a page that shows one segment, and takes its marks: {@code segment-panel.html}. */
public final class SegmentPanel {
  /** A page lists these before its own. */
  public static final List<String> SCRIPTS =
      List.of(
          "canvas.js",
          "clock.js",
          "packed.js",
          "columns.js",
          "explanation.js",
          "beat-marks.js",
          "strip.js",
          "calipers.js",
          "strips.js",
          "stage.js",
          "browser-marks.js",
          "viewer-client.js",
          "marking.js",
          "segment-panel.js");

  private SegmentPanel() {}
}
