package dev.leadwise.features.channels;

import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The first and last principal components of a segment (Lázaro et al. 2020, section II-B). The
 * segment alone sets the weights, which also produce its margins.
 *
 * @param first the {@code PCA} channel: unit SD, largest excursion positive
 * @param last the estimate of the noise: unit SD, or zeros where one channel is a sum of the others
 */
public record PrincipalChannels(Bands first, Bands last) {
  /** A component with less of the power than this is rounding error. */
  private static final double LEAST_POWER_SHARE = 1e-12;

  /** Needs two or more conditioned windows in one unit. */
  public static PrincipalChannels of(List<Bands> channels) {
    List<double[]> windows = channels.stream().map(Bands::analysis).toList();
    int n = windows.size();
    double[] means =
        windows.stream().mapToDouble(w -> Samples.mean(w, Window.START, Window.END)).toArray();
    RealMatrix covariance = MatrixUtils.createRealMatrix(n, n);
    for (int a = 0; a < n; a++) {
      for (int b = 0; b <= a; b++) {
        double product = Samples.dot(windows.get(a), windows.get(b), Window.START, Window.END);
        double value = product / Window.SEGMENT_SAMPLES - means[a] * means[b];
        covariance.setEntry(a, b, value);
        covariance.setEntry(b, a, value);
      }
    }
    Eigenvectors axes = Eigenvectors.of(covariance);
    return new PrincipalChannels(
        WeightedSums.standardized(channels, axes.vector(0), true),
        axes.share(n - 1) < LEAST_POWER_SHARE
            ? Bands.silent()
            : WeightedSums.standardized(channels, axes.vector(n - 1), false));
  }
}
