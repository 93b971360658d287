package dev.leadwise.placement.calibration;

import dev.leadwise.features.beats.PanTompkins;
import dev.leadwise.features.signal.Filters;
import dev.leadwise.features.signal.Resampler;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.placement.Waveform;
import dev.leadwise.recordings.recording.InputException;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * reference(t) = gain · device(t + lagS) + offset, over up to a minute that both hold.
 *
 * @param device calibrated, on the same grid as {@code reference}
 */
record Calibration(double gain, double offset, double lagS, Waveform reference, Waveform device) {
  private static final double MOST_SECONDS = 60;
  private static final double LEAST_SECONDS = 4;
  private static final double LEAST_CORRELATION = 0.85;
  private static final double EDGE_SECONDS = 0.25;
  private static final int LEAST_BEATS = 8;

  /** How alike two signals are. */
  public record Likeness(double correlation, double rmse, double mae) {
    static Likeness of(double[] a, double[] b) {
      double[] error = a.clone();
      Samples.addScaled(error, b, -1);
      return new Likeness(
          Samples.dot(
                  Samples.standardized(a, 0, a.length),
                  Samples.standardized(b, 0, a.length),
                  0,
                  a.length)
              / a.length,
          Math.sqrt(Samples.dot(error, error, 0, a.length) / a.length),
          Arrays.stream(error).map(Math::abs).average().orElseThrow());
    }
  }

  static Calibration of(Waveform device, Waveform reference, int mainsHz) throws InputException {
    if (Math.min(device.seconds(), reference.seconds()) < LEAST_SECONDS
        || device.isConstant()
        || reference.isConstant()) {
      throw new InputException(
          "Both recordings need a signal that is not flat, of %.0f s or more.", LEAST_SECONDS);
    }
    // Search for the middle of the shorter recording, which is the part most likely to lie within
    // the other.
    boolean deviceIsShorter = device.seconds() <= reference.seconds();
    Waveform shorter = (deviceIsShorter ? device : reference).filled();
    int first = shorter.index(Math.max(0, shorter.seconds() - MOST_SECONDS) / 2);
    Waveform stretch =
        shorter.with(
            Arrays.copyOfRange(shorter.samples(), first, shorter.samples().length - first));
    Lag found = Lag.of(stretch, (deviceIsShorter ? reference : device).filled());
    if (!(Math.abs(found.correlation()) >= LEAST_CORRELATION)) {
      throw new InputException(
          "The two recordings do not match: at their best lag they correlate by %.2f at 3-25 Hz, and %.2f is needed. Are they of one signal, at one time, with the right rates?",
          Math.abs(found.correlation()), LEAST_CORRELATION);
    }
    double start = first / shorter.rateHz();
    double lagS = deviceIsShorter ? start - found.seconds() : found.seconds() - start;
    double onReference = deviceIsShorter ? found.seconds() : start;
    double from = Math.max(onReference, Math.max(0, -lagS)) + EDGE_SECONDS;
    double to =
        Math.min(
                onReference + stretch.seconds(),
                Math.min(reference.seconds(), device.seconds() - lagS))
            - EDGE_SECONDS;
    double rateHz = Math.min(device.rateHz(), reference.rateHz());
    return fit(
        lagS,
        cut(reference, from, to - from, rateHz, mainsHz),
        cut(device, from + lagS, to - from, rateHz, mainsHz));
  }

  /** On the common grid, without mains, and missing where the recording is. */
  private static Waveform cut(
      Waveform x, double fromSeconds, double seconds, double rateHz, int mainsHz) {
    Resampler resampler = new Resampler(x.rateHz(), rateHz);
    double[] samples =
        resampler.apply(
            Filters.notch(x.filled().samples(), x.rateHz(), mainsHz),
            fromSeconds,
            (int) (seconds * rateHz));
    Samples.addScaled(samples, resampler.apply(x.samples(), fromSeconds, samples.length), 0);
    return new Waveform(samples, rateHz);
  }

  private static Calibration fit(double lagS, Waveform reference, Waveform device) {
    // Use only the samples that both recordings have.
    int[] shared =
        IntStream.range(0, reference.samples().length)
            .filter(i -> Double.isFinite(reference.samples()[i] + device.samples()[i]))
            .toArray();
    Waveform r =
        reference.with(Arrays.stream(shared).mapToDouble(i -> reference.samples()[i]).toArray());
    Waveform d = device.with(Arrays.stream(shared).mapToDouble(i -> device.samples()[i]).toArray());
    double gain = gain(band(r, 3, 25), band(d, 3, 25), r.rateHz());
    double offset = Samples.mean(r.samples()) - gain * Samples.mean(d.samples());
    return new Calibration(
        gain,
        offset,
        lagS,
        r,
        d.with(Arrays.stream(d.samples()).map(x -> gain * x + offset).toArray()));
  }

  /**
   * The paper takes the ratio of one QRS complex's spans. We take that of the averaged beats, which
   * noise in either recorder does not bias; and with no beats, that of the SDs.
   */
  private static double gain(double[] reference, double[] device, double rateHz) {
    int half = (int) (0.08 * rateHz);
    int[] beats =
        Arrays.stream(PanTompkins.detect(reference, rateHz))
            .mapToInt(t -> (int) Math.round(t * rateHz))
            .filter(at -> at >= half && at + half <= reference.length)
            .toArray();
    UnaryOperator<double[]> essence =
        x ->
            beats.length < LEAST_BEATS
                ? x
                : IntStream.range(-half, half)
                    .mapToDouble(
                        k ->
                            Arrays.stream(beats)
                                .mapToDouble(at -> Math.signum(reference[at]) * x[at + k])
                                .sum())
                    .toArray();
    double[] r = essence.apply(reference);
    double[] d = essence.apply(device);
    return Math.copySign(
        Math.sqrt(Samples.dot(r, r, 0, r.length) / Samples.dot(d, d, 0, d.length)),
        Samples.dot(r, d, 0, r.length));
  }

  private static double[] band(Waveform x, double lowHz, double highHz) {
    return Filters.lowPass(
        Filters.highPass(x.samples(), x.rateHz(), 2, lowHz), x.rateHz(), 2, highHz);
  }

  public Likeness likeness() {
    return Likeness.of(reference.samples(), device.samples());
  }

  /** At 0.5-40 Hz, as in the paper's Table 4. */
  public Likeness filteredLikeness() {
    return Likeness.of(band(reference, 0.5, 40), band(device, 0.5, 40));
  }
}
