package dev.leadwise.inference.internal.streams;

import dev.leadwise.inference.internal.windows.InputChannel;
import dev.leadwise.recordings.recording.Text;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Notices when the channels of a stream drift apart, because a true rate is not the declared one.
 * The offset between two channels varies with each chunk, but its mean over half a minute is
 * constant unless they drift. Not thread-safe.
 */
public final class ChannelDrift {
  private static final double PERIOD_SECONDS = 30;
  private static final double LEAST_DRIFT_SECONDS = 0.25;

  /**
   * A change in the order of two channels' chunks moves their mean offset by up to this share of
   * its range.
   */
  private static final double SWING_SHARE = 0.75;

  /**
   * A channel whose rate is off by more than this share is not drifting: it has paused, or is
   * catching up.
   */
  private static final double MOST_RATE_ERROR = 0.2;

  /** How far one channel is ahead of the first ECG lead. */
  private static final class Offset {
    final InputChannel input;
    DoubleSummaryStatistics period = new DoubleSummaryStatistics();
    @Nullable DoubleSummaryStatistics baseline;
    double atPeriodStart;
    boolean drifted;

    Offset(InputChannel input) {
      this.input = input;
    }
  }

  private final Feed feed;
  private final InputChannel reference;
  private final List<Offset> offsets = new ArrayList<>();
  private double periodStart;
  private @Nullable String warning;

  public ChannelDrift(Feed feed) {
    this.feed = feed;
    List<InputChannel> inputs = feed.layout().all();
    reference = inputs.get(0);
    inputs.stream().skip(1).map(Offset::new).forEach(offsets::add);
    periodStart = seconds(reference);
  }

  private double seconds(InputChannel input) {
    return (double) feed.received(input.channel()) / input.rateHz();
  }

  /** Call it after each chunk, or each set of chunks that came together. */
  public void observe() {
    if (warning != null) {
      return;
    }
    double now = seconds(reference);
    for (Offset offset : offsets) {
      offset.period.accept(seconds(offset.input) - now);
    }
    if (now - periodStart >= PERIOD_SECONDS) {
      offsets.forEach(offset -> endPeriod(offset, now));
      periodStart = now;
    }
  }

  /** Drift must show in two periods in a row, so that a passing delay gives no warning. */
  private void endPeriod(Offset offset, double now) {
    DoubleSummaryStatistics period = offset.period;
    DoubleSummaryStatistics baseline = offset.baseline;
    double ahead = seconds(offset.input) - now;
    boolean inStep = Math.abs(ahead - offset.atPeriodStart) < MOST_RATE_ERROR * (now - periodStart);
    boolean driftedBefore = offset.drifted;
    offset.period = new DoubleSummaryStatistics();
    offset.atPeriodStart = ahead;
    offset.drifted = false;
    if (inStep && baseline == null) {
      offset.baseline = period;
    } else if (inStep && baseline != null) {
      double drift = period.getAverage() - baseline.getAverage();
      double swing = Math.max(swing(period), swing(baseline));
      offset.drifted = Math.abs(drift) > LEAST_DRIFT_SECONDS + SWING_SHARE * swing;
      if (offset.drifted && driftedBefore && warning == null) {
        warning =
            "%s has drifted %s s %s %s by %s s, so their samples are no longer of the same moments. A true rate may differ from the declared one."
                .formatted(
                    offset.input.label(),
                    Text.number(Math.abs(drift), 1),
                    drift > 0 ? "ahead of" : "behind",
                    reference.label(),
                    Text.number(now, 0));
      }
    }
  }

  private static double swing(DoubleSummaryStatistics offsets) {
    return offsets.getMax() - offsets.getMin();
  }

  /** Names the first two channels that drifted apart; empty if none has. */
  public Optional<String> warning() {
    return Optional.ofNullable(warning);
  }
}
