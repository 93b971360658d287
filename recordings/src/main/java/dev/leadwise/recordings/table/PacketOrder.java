package dev.leadwise.recordings.table;

import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts back the packets that were written after later ones, but have their true timestamps. */
final class PacketOrder {
  private final SampleRows rows;
  private final TimestampSteps steps;
  private final int window;
  private final Deque<SampleRows.Row> ahead = new ArrayDeque<>();

  /** From one timestamp to the next. */
  private final double stride;

  private double previous = Double.NaN;
  private long moved;

  /** A packet is looked for among the next {@code window} rows. */
  PacketOrder(SampleRows rows, TimestampSteps steps, int window) {
    this.rows = rows;
    this.steps = steps;
    this.window = window;
    stride = steps.packetRows() * steps.step();
  }

  SampleRows.@Nullable Row next() throws IOException {
    SampleRows.Row row = ahead.isEmpty() ? rows.next() : ahead.remove();
    if (row != null && row.seconds() - previous > stride + steps.tolerance()) {
      ahead.addFirst(row);
      for (SampleRows.Row later; ahead.size() < window && (later = rows.next()) != null; ) {
        ahead.add(later);
      }
      fillHole(row.seconds() + steps.noise() - steps.step() / 2);
      row = ahead.remove();
    }
    previous = row == null ? previous : row.seconds();
    return row;
  }

  /** Moves to the front a run of rows that starts where the hole does, and fits into it. */
  private void fillHole(double holeEnd) {
    int from = 0;
    int count = 0;
    double last = previous;
    for (SampleRows.Row row : ahead) {
      double step = row.seconds() - last;
      if (count > 0 && (step < 0 || step > 1.5 * stride || row.seconds() >= holeEnd)) {
        break;
      } else if (count > 0 || Math.abs(step - stride) <= steps.tolerance()) {
        count++;
        last = row.seconds();
      } else {
        from++;
      }
    }
    // A run that is no longer than the jitter may fit by chance.
    double seconds = count * steps.step();
    if (seconds > 1.5 * steps.tolerance() && last < holeEnd) {
      List<SampleRows.Row> taken =
          Stream.generate(ahead::remove)
              .limit((long) from + count)
              .collect(Collectors.toCollection(ArrayList::new));
      Collections.rotate(taken, count);
      Collections.reverse(taken);
      taken.forEach(ahead::addFirst);
      moved += count;
    }
  }

  void report(Consumer<String> warn) {
    if (moved > 0) {
      warn.accept("Put %s back in the order of their times.".formatted(Text.count(moved, "row")));
    }
  }
}
