package dev.leadwise.reports;

import dev.leadwise.inference.internal.pipeline.OutputChoice;
import dev.leadwise.reports.coverage.Coverage;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A cell of a table that {@code audit.js} sorts. With a link, its text leads there. */
public record SortableCell(long order, String text, String link) {
  public SortableCell(long order, String text) {
    this(order, text, "");
  }

  public static SortableCell share(long part, long whole) {
    return new SortableCell(whole == 0 ? -1 : 100_000 * part / whole, Wording.share(part, whole));
  }

  /** A cell with a count, which is empty for 0. */
  public static SortableCell count(long number, String link) {
    return new SortableCell(
        number, number == 0 ? "" : String.format(Locale.ROOT, "%,d", number), link);
  }

  public static SortableCell length(Coverage coverage) {
    return new SortableCell(coverage.segments(), Wording.segments(coverage.segments()));
  }

  /** One for each purpose, with a dash where the model does not grade it. */
  public static List<SortableCell> purposes(Coverage coverage) {
    return OutputChoice.PURPOSES.stream()
        .map(purpose -> Optional.ofNullable(coverage.usableFor(purpose)))
        .map(usable -> usable.map(n -> share(n, coverage.segments())).orElse(share(0, 0)))
        .toList();
  }
}
