package dev.leadwise.reports;

import dev.leadwise.inference.Grade;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.coverage.Coverage;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What {@code --min-coverage} asks of each recording.
 *
 * @param purpose null for the one that each recording was analyzed for
 */
public record LeastCoverage(double percent, @Nullable Grade purpose) {
  /** A recording with no whole segment misses every minimum but 0. */
  public boolean isMissedBy(Study.Entry entry) {
    Coverage coverage = entry.coverage();
    long usable =
        purpose == null
            ? coverage.usable()
            : Objects.requireNonNullElse(coverage.usableFor(purpose), 0L);
    return 100.0 * (double) usable < percent * (double) Math.max(1, coverage.segments());
  }

  public List<String> missedIn(Study study) {
    return study.entries().stream().filter(this::isMissedBy).map(Study.Entry::name).toList();
  }

  /** Such as "80%" or "80% for rate". */
  String text() {
    return Text.number(percent, 2) + "%" + (purpose == null ? "" : " for " + purpose.text());
  }
}
