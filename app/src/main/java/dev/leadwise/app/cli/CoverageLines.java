package dev.leadwise.app.cli;

import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.WallClock;
import dev.leadwise.reports.Wording;
import dev.leadwise.reports.coverage.Coverage;
import dev.leadwise.reports.coverage.Episode;
import dev.leadwise.reports.results.Summary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How coverage reads in a terminal, under a recording's or a study's first line. */
final class CoverageLines {
  private static final int MOST_EPISODES = 5;

  private CoverageLines() {}

  static List<String> details(Coverage coverage) {
    Long changes = coverage.channelChanges();
    String channels = shares(coverage.selected(), coverage.usable());
    return Stream.of(
            purposes(coverage),
            line("rejected:", shares(coverage.noiseReasons(), coverage.segments())),
            line("causes:", shares(coverage.noiseCauses(), coverage.segments())),
            line(
                "channels:",
                channels.isEmpty() || changes == null || coverage.selected().size() < 2
                    ? channels
                    : channels + "; " + Text.count(changes, "change")),
            heart(coverage))
        .filter(line -> !line.isEmpty())
        .toList();
  }

  /** Empty for a model that grades only one. */
  static String purposes(Coverage coverage) {
    return coverage.purposes().size() < 2 || coverage.segments() == 0
        ? ""
        : line(
            "good for:",
            coverage.purposes().stream()
                .map(purpose -> purpose.text() + " " + Wording.shareFor(purpose, coverage))
                .collect(Collectors.joining(", ")));
  }

  /** Empty if no segment may be the heart. */
  static String heart(Coverage coverage) {
    return coverage.mayBeHeart() == 0
        ? ""
        : line(
            "look at:",
            "%s (%s) that may be the heart itself, and not noise"
                .formatted(
                    Text.count(coverage.mayBeHeart(), "segment"),
                    Wording.share(coverage.mayBeHeart(), coverage.segments())));
  }

  /** For the end of a recording's only line. */
  static String heartRemark(Coverage coverage) {
    return coverage.mayBeHeart() == 0
        ? ""
        : ", " + Text.count(coverage.mayBeHeart(), "segment") + " may be the heart";
  }

  /** The first few, each with its address in the report. */
  static List<String> episodes(Summary summary, Path report) {
    List<Episode> episodes = Objects.requireNonNullElse(summary.episodes(), List.of());
    List<String> lines = new ArrayList<>();
    for (Episode episode : episodes.subList(0, Math.min(MOST_EPISODES, episodes.size()))) {
      lines.add(
          line(
              "",
              "%s at %s, for %s: %s%s"
                  .formatted(
                      episode.kind(),
                      WallClock.of(summary).moment((double) episode.startS()),
                      Wording.duration((double) (episode.endS() - episode.startS())),
                      report,
                      episode.fragment())));
    }
    if (episodes.size() > MOST_EPISODES) {
      lines.add(line("", "and " + (episodes.size() - MOST_EPISODES) + " more in the report"));
    }
    return lines;
  }

  private static String shares(Map<String, Long> counts, long whole) {
    return Wording.commonestFirst(counts)
        .map(e -> e.getKey() + " " + Wording.share(e.getValue(), whole))
        .collect(Collectors.joining(", "));
  }

  private static String line(String title, String text) {
    return text.isEmpty() ? "" : "  %-9s %s".formatted(title, text);
  }
}
