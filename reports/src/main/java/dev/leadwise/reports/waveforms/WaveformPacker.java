package dev.leadwise.reports.waveforms;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.beats.BeatProbability;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.RawWindow;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.candidates.Trace;
import dev.leadwise.inference.internal.windows.InputChannel;
import dev.leadwise.inference.internal.windows.Layout;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.roles.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cuts, thins and rounds the traces of one recording for a page. Immutable. */
public final class WaveformPacker {
  private static final int SHOWN_SECONDS =
      Window.SEGMENT_SECONDS + 2 * SegmentWaveforms.MARGIN_SECONDS;

  /** The most values a second. Mains still shows as a wave in a lead. */
  private static final int LEAD_RATE_HZ = 512;

  private static final int EMG_RATE_HZ = 128;
  private static final int ACC_RATE_HZ = 50;

  /** A beat's height has this many steps, which is about a step for each pixel. */
  private static final int STEPS = 100;

  private static final int MOST_STEPS = 30_000;

  /** A peak that is less likely a beat is not shown. */
  private static final double LEAST_P_BEAT = 0.1;

  private record Sensor(String label, String unit, int mostRateHz) {}

  /**
   * Waveforms that are not yet compressed, since most candidates for a report's sample are dropped.
   */
  record Draft(
      List<SegmentWaveforms.Row> candidates,
      List<SegmentWaveforms.Row> sensors,
      @Nullable List<SegmentWaveforms.Beat> heart,
      PackedSeries samples) {
    SegmentWaveforms finish() {
      return new SegmentWaveforms(candidates, sensors, heart, samples.text());
    }

    int sampleCount() {
      return Stream.concat(candidates.stream(), sensors.stream())
          .flatMap(row -> row.series().stream())
          .mapToInt(SegmentWaveforms.Series::count)
          .sum();
    }
  }

  private final String leadUnit;
  private final List<Sensor> sensors = new ArrayList<>();

  public WaveformPacker(Layout layout, List<Channel> channels) {
    leadUnit = layout.inMicrovolts() ? "µV" : "";
    for (InputChannel emg : layout.emg()) {
      boolean known = !Double.isNaN(Units.microvolts(channels.get(emg.channel()).unit()));
      sensors.add(new Sensor(emg.label(), known ? "µV" : "", EMG_RATE_HZ));
    }
    layout.acc().forEach(axis -> sensors.add(new Sensor(axis.label(), "g", ACC_RATE_HZ)));
  }

  Draft draft(List<Trace> traces) {
    Draft draft =
        new Draft(new ArrayList<>(), new ArrayList<>(), heartOf(traces), new PackedSeries());
    for (Trace trace : traces) {
      Bands bands = trace.bands();
      if (bands != null) {
        draft.candidates.add(candidate(trace, bands, draft.samples));
      } else {
        draft.sensors.add(
            sensor(
                sensors.get(draft.sensors.size()),
                requireNonNull(trace.recorded()),
                draft.samples));
      }
    }
    draft.samples.trim();
    return draft;
  }

  private static @Nullable List<SegmentWaveforms.Beat> heartOf(List<Trace> traces) {
    return traces.stream()
        .flatMap(trace -> Stream.ofNullable(trace.heart()))
        .findFirst()
        .map(
            heart ->
                Stream.concat(heart.beats().stream(), heart.doubts().stream())
                    .filter(peak -> peak.confidence() >= LEAST_P_BEAT)
                    .sorted(Comparator.comparingDouble(BeatProbability.Peak::seconds))
                    // Rounded down, so that rounding never lifts a doubtful beat over the
                    // threshold.
                    .map(
                        peak ->
                            new SegmentWaveforms.Beat(
                                rounded(peak.seconds()),
                                (float) (Math.floor(100 * peak.confidence()) / 100)))
                    .toList())
        .orElse(null);
  }

  private static float rounded(double seconds) {
    return (float) (Math.rint(1000 * seconds) / 1000);
  }

  private SegmentWaveforms.Row candidate(Trace trace, Bands bands, PackedSeries out) {
    Stretch wide = Stretch.of(bands.wide());
    Stretch analysis = Stretch.of(bands.analysis());
    double step = analysis.usualHeight() / STEPS;
    List<SegmentWaveforms.Series> series = new ArrayList<>();
    RawWindow recorded = trace.recorded();
    if (recorded != null) {
      series.add(Stretch.of(recorded, LEAD_RATE_HZ).pack("recorded", step, out));
    }
    series.add(wide.pack("wide", step, out));
    series.add(analysis.pack("analysis", step, out));
    float[] beats = new float[trace.heart() == null ? trace.beatSeconds().length : 0];
    for (int b = 0; b < beats.length; b++) {
      beats[b] = rounded(trace.beatSeconds()[b]);
    }
    return new SegmentWaveforms.Row(
        "", recorded == null ? "" : leadUnit, (float) wide.usualHeight(), series, beats);
  }

  private static SegmentWaveforms.Row sensor(Sensor sensor, RawWindow window, PackedSeries out) {
    Stretch stretch = Stretch.of(window, sensor.mostRateHz);
    double size = stretch.usualHeight();
    return new SegmentWaveforms.Row(
        sensor.label,
        sensor.unit,
        (float) size,
        List.of(stretch.pack("recorded", 4 * size / STEPS, out)),
        new float[0]);
  }

  /** The part of a window that is shown. */
  private record Stretch(double[] values, double firstSeconds, double rateHz) {
    /** A band ends at 40 Hz, so every second sample is enough. */
    static Stretch of(double[] band) {
      int first = Window.index(-SegmentWaveforms.MARGIN_SECONDS);
      double[] values = new double[SHOWN_SECONDS * Window.RATE_HZ / 2];
      for (int i = 0; i < values.length; i++) {
        values[i] = band[first + 2 * i];
      }
      return new Stretch(values, -SegmentWaveforms.MARGIN_SECONDS, Window.RATE_HZ / 2.0);
    }

    /** A faster signal keeps the two extremes of each block, so that no spike is lost. */
    static Stretch of(RawWindow window, int mostRateHz) {
      double rate = window.rateHz();
      double[] x = window.samples();
      int from =
          Math.min(
              x.length,
              (int) Math.ceil((-SegmentWaveforms.MARGIN_SECONDS - window.firstSeconds()) * rate));
      int to = Math.min(x.length, from + (int) Math.ceil(SHOWN_SECONDS * rate));
      double first = window.firstSeconds() + from / rate;
      if (rate <= mostRateHz) {
        return new Stretch(Arrays.copyOfRange(x, from, to), first, rate);
      }
      int block = (int) Math.ceil(2 * rate / mostRateHz);
      double[] values = new double[(to - from) / block * 2];
      for (int i = 0; i < values.length; i += 2) {
        int start = from + i / 2 * block;
        int low = start;
        int high = start;
        for (int at = start + 1; at < start + block; at++) {
          low = x[at] < x[low] || Double.isNaN(x[low]) ? at : low;
          high = x[at] > x[high] || Double.isNaN(x[high]) ? at : high;
        }
        values[i] = x[Math.min(low, high)];
        values[i + 1] = x[Math.max(low, high)];
      }
      return new Stretch(values, first, 2 * rate / block);
    }

    /** The median over pieces of two seconds, each of which holds a beat. */
    double usualHeight() {
      double[] heights = new double[SHOWN_SECONDS / 2];
      int pieces = heights.length;
      Arrays.setAll(
          heights, p -> height(p * values.length / pieces, (p + 1) * values.length / pieces));
      Arrays.sort(heights);
      return heights[pieces / 2];
    }

    private double height(int from, int to) {
      return Math.max(0, Samples.extremes(values, from, to).range());
    }

    SegmentWaveforms.Series pack(String band, double wantedStep, PackedSeries out) {
      float step =
          (float) Math.max(1e-30, Math.max(wantedStep, height(0, values.length) / MOST_STEPS));
      double offset = Arrays.stream(values).filter(Double::isFinite).findFirst().orElse(0);
      double[] shifted = new double[values.length];
      for (int i = 0; i < shifted.length; i++) {
        shifted[i] = values[i] - offset;
      }
      out.add(shifted, step);
      return new SegmentWaveforms.Series(band, firstSeconds, rateHz, values.length, step);
    }
  }
}
