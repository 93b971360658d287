package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.recordings.recording.Text;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Notices when the channels of a stream drift apart, because a true rate is not the declared one.
 * How far one channel is ahead of another swings with each chunk, but its mean over half a minute
 * stays, unless they drift. Not thread-safe.
 */
public final class ChannelDrift {
  private static final double PERIOD_SECONDS = 30;
  private static final double LEAST_DRIFT_SECONDS = 0.25;

  /**
   * A change in the order of two channels' chunks moves the mean by up to about this much of the
   * swing.
   */
  private static final double SWING_SHARE = 0.75;

  /** A channel whose pace is further off than this has paused, or is catching up. */
  private static final double MOST_PACE_ERROR = 0.2;

  /** One channel's lead over the first ECG lead. */
  private static final class Offset {
    final Lead lead;
    DoubleSummaryStatistics period = new DoubleSummaryStatistics();
    @Nullable DoubleSummaryStatistics baseline;
    double atPeriodStart;
    boolean drifted;

    Offset(Lead lead) {
      this.lead = lead;
    }
  }

  private final Feed feed;
  private final Lead reference;
  private final List<Offset> offsets = new ArrayList<>();
  private double periodStart;
  private @Nullable String warning;

  public ChannelDrift(Feed feed) {
    this.feed = feed;
    List<Lead> leads = feed.layout().all();
    reference = leads.get(0);
    leads.stream().skip(1).map(Offset::new).forEach(offsets::add);
    periodStart = seconds(reference);
  }

  private double seconds(Lead lead) {
    return (double) feed.received(lead.channel()) / lead.rateHz();
  }

  /** Call it after each chunk, or each set of chunks that came together. */
  public void observe() {
    if (warning != null) {
      return;
    }
    double now = seconds(reference);
    for (Offset offset : offsets) {
      offset.period.accept(seconds(offset.lead) - now);
    }
    if (now - periodStart >= PERIOD_SECONDS) {
      offsets.forEach(offset -> endPeriod(offset, now));
      periodStart = now;
    }
  }

  /** Two periods in a row must show it, so that a passing delay does not. */
  private void endPeriod(Offset offset, double now) {
    DoubleSummaryStatistics period = offset.period;
    DoubleSummaryStatistics baseline = offset.baseline;
    double ahead = seconds(offset.lead) - now;
    boolean inStep = Math.abs(ahead - offset.atPeriodStart) < MOST_PACE_ERROR * (now - periodStart);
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
                    offset.lead.label(),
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

  /** On the first two channels that were seen to drift apart. */
  public Optional<String> warning() {
    return Optional.ofNullable(warning);
  }
}
