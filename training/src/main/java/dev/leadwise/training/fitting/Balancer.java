package dev.leadwise.training.fitting;

import dev.leadwise.training.examples.Example;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import smile.clustering.KMeans;
import smile.math.MathEx;

/**
 * Thins the larger class to the size of the smaller: k-means makes that many clusters, and the
 * example nearest to each centre stays (Lázaro et al. 2020, section II-C).
 */
final class Balancer {
  private static final int ITERATIONS = 20;

  private Balancer() {}

  static List<Example> balance(List<Example> examples, long seed) {
    Map<Boolean, List<Example>> classes =
        examples.stream().collect(Collectors.partitioningBy(Example::clean));
    List<List<Example>> bySize =
        classes.values().stream().sorted(Comparator.comparingInt(List::size)).toList();
    List<Example> smaller = bySize.get(0);
    List<Example> larger = bySize.get(1);
    if (smaller.size() < 2 || smaller.size() == larger.size()) {
      return examples;
    }
    double[][] points = larger.stream().map(Scaling.of(examples)::apply).toArray(double[][]::new);
    MathEx.setSeed(seed);
    List<Example> balanced = new ArrayList<>(smaller);
    BitSet taken = new BitSet();
    for (double[] centre : KMeans.fit(points, smaller.size(), ITERATIONS, 1e-4).centroids) {
      int nearest = taken.nextClearBit(0);
      double least = Double.POSITIVE_INFINITY;
      for (int p = nearest; p < points.length; p = taken.nextClearBit(p + 1)) {
        double distance = MathEx.squaredDistance(points[p], centre);
        if (distance < least) {
          least = distance;
          nearest = p;
        }
      }
      taken.set(nearest);
      balanced.add(larger.get(nearest));
    }
    return balanced;
  }
}
