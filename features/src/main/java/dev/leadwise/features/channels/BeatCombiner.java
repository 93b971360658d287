package dev.leadwise.features.channels;

import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The {@code COMBINED} channel: the weighted sum of all channels that has the most power in the QRS
 * complexes for its power between them, a generalised eigenvector.
 *
 * <p>It has one weight for each channel and none in time. So it can cancel noise that the channels
 * share, but cannot draw a beat where none was recorded.
 */
public final class BeatCombiner {
  private static final int QRS_REACH = (int) (0.05 * Window.RATE_HZ);
  private static final int CLEAR_OF_QRS = (int) (0.09 * Window.RATE_HZ);

  /**
   * Noise of this share of each channel's power is assumed to be its own. Without this
   * regularisation, the weights would subtract clean channels to cancel the T wave, and cancel
   * ectopic beats too.
   */
  private static final double OWN_NOISE = 0.02;

  private BeatCombiner() {}

  /**
   * With unit SD, and upright. The beats are a guide's, from the segment's start.
   *
   * @param withoutWaves whether P and T waves are kept out of the estimate of the noise. Models of
   *     format version 1 count them as noise
   */
  public static Bands combine(List<Bands> inputs, double[] beatSeconds, boolean withoutWaves) {
    int n = inputs.size();
    double[] gains = new double[n];
    List<double[]> channels = new ArrayList<>();
    for (Bands input : inputs) {
      double[] segment = Window.segment(input.analysis());
      double deviation = Math.sqrt(Samples.variance(segment));
      gains[channels.size()] = deviation > 0 ? 1 / deviation : 0;
      channels.add(Samples.standardized(segment, 0, segment.length));
    }
    List<double[]> left =
        withoutWaves
            ? channels.stream().map(new AverageBeat(beatSeconds)::subtractedFrom).toList()
            : channels;
    double[][] atBeats = new double[n][n];
    double[][] between = new double[n][n];
    int from = Window.START;
    int quiet = 0;
    for (double seconds : beatSeconds) {
      int at = Window.index(seconds);
      accumulate(atBeats, channels, at - QRS_REACH, at + QRS_REACH + 1);
      quiet += accumulate(between, left, from, at - CLEAR_OF_QRS);
      from = at + CLEAR_OF_QRS;
    }
    quiet += accumulate(between, left, from, Window.END);
    RealMatrix noise =
        MatrixUtils.createRealMatrix(between)
            .scalarMultiply(1.0 / Math.max(1, quiet))
            .add(MatrixUtils.createRealIdentityMatrix(n).scalarMultiply(OWN_NOISE));
    if (!Double.isFinite(noise.getFrobeniusNorm())) {
      return Bands.silent();
    }
    RealMatrix whitening = MatrixUtils.inverse(new CholeskyDecomposition(noise).getL());
    RealMatrix signal =
        whitening.multiply(MatrixUtils.createRealMatrix(atBeats)).multiply(whitening.transpose());
    double[] weights = whitening.preMultiply(Eigenvectors.of(signal).vector(0));
    Arrays.setAll(weights, c -> weights[c] * gains[c]);
    return WeightedSums.standardized(inputs, weights, true);
  }

  /** Adds the products over the part of a range that lies in the segment, and gives its length. */
  private static int accumulate(double[][] sums, List<double[]> channels, int from, int to) {
    int start = Math.max(from, Window.START) - Window.START;
    int end = Math.min(to, Window.END) - Window.START;
    for (int a = 0; a < sums.length; a++) {
      for (int b = 0; b <= a; b++) {
        sums[a][b] += Samples.dot(channels.get(a), channels.get(b), start, end);
        sums[b][a] = sums[a][b];
      }
    }
    return Math.max(0, end - start);
  }
}
