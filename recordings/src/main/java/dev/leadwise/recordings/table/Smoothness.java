package dev.leadwise.recordings.table;

import dev.leadwise.features.signal.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Tells in which direction time runs in a block of numbers: neighbours in time differ least. */
final class Smoothness {
  private static final int LEAST_ROWS = 8;
  private static final int LEAST_CELLS = 500;

  /** A fifth of a second at the least rate of an ECG. */
  private static final int LEAST_EXCERPT = 20;

  /** Rows in which a value is missing are left out. */
  private final double[][] x;

  private final int width;

  private Smoothness(TableHeader header, List<Column> columns) {
    width = columns.size();
    x =
        header.rows().stream()
            .map(row -> columns.stream().mapToDouble(c -> c.value(row)).toArray())
            .filter(row -> Double.isFinite(Samples.mean(row)))
            .toArray(double[][]::new);
  }

  /** Whether each row goes on where the row before it ends. */
  static boolean holdsPackets(TableHeader header, List<Column> columns) {
    Smoothness block = new Smoothness(header, columns);
    if (!block.isEnough()) {
      return false;
    }
    double along = block.along(1);
    double seam =
        IntStream.range(1, block.x.length)
            .mapToDouble(r -> Math.abs(block.x[r][0] - block.x[r - 1][block.width - 1]))
            .average()
            .orElseThrow();
    return Math.max(along, seam) < 0.8 * block.down(1)
        && seam < 2 * along
        && !block.rowsLookAlike();
  }

  /** Whether the rows are smooth, and the columns are not. */
  static boolean holdsExcerpts(TableHeader header, List<Column> columns) {
    if (columns.size() < LEAST_EXCERPT) {
      return false;
    }
    Smoothness block = new Smoothness(header, columns);
    if (!block.isEnough() || !(block.along(1) < 0.6 * block.along(block.width / 4))) {
      return false;
    }
    block.removeRowMeans();
    return block.down(1) >= 0.7 * Math.max(block.down(2), block.down(4));
  }

  private boolean isEnough() {
    return x.length >= LEAST_ROWS && x.length * width >= LEAST_CELLS;
  }

  /**
   * Whether the mean row holds much of the variance, as with beats cut out around their R peaks.
   */
  private boolean rowsLookAlike() {
    removeRowMeans();
    double[] sum = new double[width];
    double power = 0;
    for (double[] row : x) {
      Samples.addScaled(sum, row, 1);
      power += Samples.dot(row, row, 0, width);
    }
    return Samples.dot(sum, sum, 0, width) > (0.1 * x.length + 3) * power;
  }

  private void removeRowMeans() {
    for (double[] row : x) {
      double mean = Samples.mean(row);
      Arrays.setAll(row, c -> row[c] - mean);
    }
  }

  private double along(int lag) {
    return meanDifference(0, lag);
  }

  private double down(int lag) {
    return meanDifference(lag, 0);
  }

  private double meanDifference(int rows, int columns) {
    double sum = 0;
    for (int r = rows; r < x.length; r++) {
      for (int c = columns; c < width; c++) {
        sum += Math.abs(x[r][c] - x[r - rows][c - columns]);
      }
    }
    return sum / (x.length - rows) / (width - columns);
  }
}
