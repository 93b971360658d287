package dev.leadwise.training.fitting;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.training.examples.Example;
import java.util.Arrays;
import java.util.List;

/** Each feature's mean and SD, by which it is standardized. */
public record Scaling(double[] means, double[] scales) {
  static Scaling of(List<Example> examples) {
    return ofRows(examples.stream().map(Example::features).toList());
  }

  public static Scaling ofRows(List<double[]> rows) {
    int width = rows.get(0).length;
    double[] means = new double[width];
    double[] scales = new double[width];
    for (int f = 0; f < width; f++) {
      int column = f;
      double[] values = rows.stream().mapToDouble(row -> row[column]).toArray();
      double deviation = Math.sqrt(Samples.variance(values));
      means[f] = Samples.mean(values);
      scales[f] = deviation > 1e-12 ? deviation : 1;
    }
    return new Scaling(means, scales);
  }

  double[] apply(Example example) {
    double[] z = new double[means.length];
    Arrays.setAll(z, f -> (example.features()[f] - means[f]) / scales[f]);
    return z;
  }
}
