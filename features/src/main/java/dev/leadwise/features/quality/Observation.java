package dev.leadwise.features.quality;

import dev.leadwise.features.beats.BeatDetector;
import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.fusion.HeartBeats;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One candidate's conditioned window, with the intermediate results that several features share.
 * Each is computed when first asked for. Not thread-safe; callers must not change the arrays.
 */
public final class Observation {
  /** A band that ends at 25 Hz loses next to nothing at 64 Hz. */
  private static final int DECIMATION = 4;

  private final Bands bands;
  private final BeatDetector detector;
  private final double adaptedShare;
  private final Map<String, Double> values = new HashMap<>(64);
  private @Nullable SegmentStatistics full;
  private @Nullable SegmentStatistics coarse;
  private @Nullable Detection detection;
  private @Nullable Background background;
  private @Nullable HeartBeats heart;

  public Observation(Bands bands, BeatDetector detector) {
    this(bands, detector, 0);
  }

  /** {@code adaptedShare} is the power of what an adaptive filter took away, over what it left. */
  public Observation(Bands bands, BeatDetector detector, double adaptedShare) {
    this.bands = bands;
    this.detector = detector;
    this.adaptedShare = adaptedShare;
  }

  public Bands bands() {
    return bands;
  }

  /** In the analysis band. */
  public double[] window() {
    return bands.analysis();
  }

  /** A feature's value, cached because the SVM and the SNR both use it. */
  public double value(Feature feature) {
    return values.computeIfAbsent(feature.name(), name -> feature.of(this));
  }

  double adaptedShare() {
    return adaptedShare;
  }

  /** At 256 Hz, and with ten siftings. */
  SegmentStatistics full() {
    if (full == null) {
      full = new SegmentStatistics(standardized(Window.segment(window())), 10);
    }
    return full;
  }

  /** At 64 Hz, and with two. */
  SegmentStatistics coarse() {
    if (coarse == null) {
      double[] window = window();
      double[] samples = new double[Window.SEGMENT_SAMPLES / DECIMATION];
      for (int i = 0; i < samples.length; i++) {
        samples[i] = window[Window.START + DECIMATION * i];
      }
      coarse = new SegmentStatistics(standardized(samples), 2);
    }
    return coarse;
  }

  /**
   * Centred, scaled to unit SD and turned so that its largest excursion is positive. Nothing
   * computed from it depends on gain, unit or polarity.
   */
  private static double[] standardized(double[] x) {
    return Samples.upright(Samples.standardized(x, 0, x.length), 0, x.length);
  }

  public Detection detection() {
    if (detection == null) {
      detection = detector.detect(bands);
    }
    return detection;
  }

  /**
   * Sets the heart's beats that this candidate is judged against. Call it before measuring any
   * feature.
   */
  public Observation judgedAgainst(HeartBeats shared) {
    heart = shared;
    return this;
  }

  /** Null where the model judges each channel by its own beats. */
  public @Nullable HeartBeats heart() {
    return heart;
  }

  /** The beats that it is judged by, from the segment's start, margins included. */
  public double[] beatSeconds() {
    return heart == null ? detection().seconds() : heart.list().seconds();
  }

  public Background background() {
    if (background == null) {
      background = Background.of(window(), beatSeconds());
    }
    return background;
  }
}
