package dev.leadwise.inference.internal.status;

import dev.leadwise.features.checks.DeadStretch;
import dev.leadwise.features.checks.Fault;
import dev.leadwise.features.checks.SignalCheck;
import dev.leadwise.features.signal.PulseBlanker;
import dev.leadwise.features.signal.RawWindow;
import dev.leadwise.features.signal.Resampler;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.Arrays;

/** One lead's last ten seconds at its own rate, with what the signal checks found in them. */
final class RecentSignal {
  /** Longer than one lost packet of a Bluetooth sensor, and than two at most rates. */
  private static final double LONG_DEAD_SECONDS = 1.2;

  /** A lead counts as dead once {@link #LONG_DEAD_SECONDS} of this last span are dead. */
  private static final double LATEST_SECONDS = 1.5;

  private static final double CLIPPED_SECONDS = 0.3;

  /** Whole cycles of both 50 and 60 Hz. */
  private static final double MAINS_PERIOD_SECONDS = 0.1;

  private final double rateHz;
  private final int length;
  private final SignalCheck check;
  private final boolean[] dead;

  /** The first sample after the last long dead stretch. */
  private final int liveFrom;

  RecentSignal(double[] samples, double rateHz) {
    this.rateHz = rateHz;
    length = samples.length;
    check = SignalCheck.of(new RawWindow(samples, rateHz, 0, indexBefore(1), length));
    dead = new boolean[length];
    int after = 0;
    for (DeadStretch stretch : check.stretches()) {
      int to = (int) Math.round(stretch.toSeconds() * rateHz);
      Arrays.fill(dead, (int) Math.round(stretch.fromSeconds() * rateHz), to, true);
      if (stretch.toSeconds() - stretch.fromSeconds() > LONG_DEAD_SECONDS) {
        after = Math.max(after, to);
      }
    }
    liveFrom = after;
  }

  private int indexBefore(double seconds) {
    return Math.max(0, length - (int) Math.round(seconds * rateHz));
  }

  double rateHz() {
    return rateHz;
  }

  /** Whether the lead is now missing, flat or clipped. */
  boolean isDead() {
    return check.fault() == Fault.CLIPPED
        || deadSeconds(LATEST_SECONDS) > LONG_DEAD_SECONDS
        || liveSeconds() < LATEST_SECONDS - LONG_DEAD_SECONDS
        || check.stretches().stream()
            .anyMatch(
                stretch ->
                    stretch.fault() == Fault.CLIPPED
                        && stretch.toSeconds()
                                - Math.max(stretch.fromSeconds(), length / rateHz - 1)
                            > CLIPPED_SECONDS);
  }

  /** How many of the last {@code latest} seconds are dead. */
  double deadSeconds(double latest) {
    int count = 0;
    for (int i = indexBefore(latest); i < length; i++) {
      count += dead[i] ? 1 : 0;
    }
    return count / rateHz;
  }

  boolean isLive(double secondsAgo) {
    return !dead[Math.min(length - 1, indexBefore(secondsAgo))];
  }

  /** The time since the stream's start, or since the last long dead stretch. */
  double liveSeconds() {
    return (length - liveFrom) / rateHz;
  }

  /** The samples of the last {@code seconds}, without the dead ones. */
  double[] latest(double seconds) {
    double[] live = new double[length - indexBefore(seconds)];
    int count = 0;
    for (int i = indexBefore(seconds); i < length; i++) {
      live[count] = check.bridged()[i];
      count += dead[i] ? 0 : 1;
    }
    return Arrays.copyOf(live, count);
  }

  /**
   * A {@link Window} whose segment ends now. The live signal is repeated to fill all before it, and
   * mirrored into the margin after it.
   */
  double[] window(Resampler resampler) {
    double[] live = Arrays.copyOfRange(check.bridged(), liveFrom, length);
    int count = (int) (liveSeconds() * Window.RATE_HZ);
    double[] x =
        resampler.apply(
            PulseBlanker.apply(live, rateHz),
            liveSeconds() - (double) count / Window.RATE_HZ,
            count);
    int edge = (int) (MAINS_PERIOD_SECONDS * Window.RATE_HZ);
    // Each copy starts at the level on which the one before it ends.
    double rise = Samples.mean(x, count - edge, count) - Samples.mean(x, 0, edge);
    double[] window = new double[Window.SAMPLES];
    for (int end = Window.END, copy = 0; end > 0; end -= count, copy++) {
      for (int i = Math.max(0, end - count); i < end; i++) {
        window[i] = x[count - end + i] - copy * rise;
      }
    }
    for (int i = Window.END; i < Window.SAMPLES; i++) {
      window[i] = window[2 * (Window.END - 1) - i];
    }
    return window;
  }
}
