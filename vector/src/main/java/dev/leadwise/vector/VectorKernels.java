package dev.leadwise.vector;

import dev.leadwise.features.kernels.Complex;
import dev.leadwise.features.kernels.Extremes;
import dev.leadwise.features.kernels.Kernels;
import dev.leadwise.features.kernels.MultiplyAdd;
import dev.leadwise.features.kernels.PlainKernels;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The twin of {@link PlainKernels}. */
final class VectorKernels implements Kernels {
  /**
   * Four doubles, even where eight fit. The filters take four signals side by side, and with two
   * widths in use the compiler gives far slower code for both.
   */
  static final VectorSpecies<Double> D = DoubleVector.SPECIES_256;

  private static final VectorSpecies<Float> F = FloatVector.SPECIES_PREFERRED;

  private static final int BATCH = 128;
  private static final double[] RAMP = IntStream.range(0, LANES).asDoubleStream().toArray();
  private static final double[] BITS =
      IntStream.range(0, Integer.SIZE).mapToDouble(b -> Math.scalb(1.0, b)).toArray();

  /**
   * Whether these kernels are faster here. They need fused multiply-add, and vectors of 256 bits or
   * more.
   */
  static boolean areFaster() {
    return MultiplyAdd.FUSED && F.length() >= 8 && 2 * F.length() <= STEP_BLOCK;
  }

  @Override
  public void halve(Complex from, Complex to, int run, Complex twiddles) {
    VectorButterflies.halve(from, to, run, twiddles);
  }

  @Override
  public void quarter(Complex from, Complex to, int run, Complex twiddles) {
    VectorButterflies.quarter(from, to, run, twiddles);
  }

  @Override
  public void fifths(Complex from, Complex to) {
    VectorButterflies.fifths(from, to);
  }

  @Override
  public void biquads(double[] x, int signals, double[] c, boolean backwards) {
    if (signals == 1) {
      PlainKernels.biquads(x, backwards ? x.length - 1 : 0, backwards ? -1 : 1, c);
    } else {
      biquads(
          x, backwards ? x.length - SIDE_BY_SIDE : 0, backwards ? -SIDE_BY_SIDE : SIDE_BY_SIDE, c);
    }
  }

  private static void biquads(double[] x, int first, int step, double[] c) {
    DoubleVector pb1 = DoubleVector.broadcast(D, c[0]), pb2 = DoubleVector.broadcast(D, c[1]);
    DoubleVector pa1 = DoubleVector.broadcast(D, c[2]), pa2 = DoubleVector.broadcast(D, c[3]);
    DoubleVector qb1 = DoubleVector.broadcast(D, c[4]), qb2 = DoubleVector.broadcast(D, c[5]);
    DoubleVector qa1 = DoubleVector.broadcast(D, c[6]), qa2 = DoubleVector.broadcast(D, c[7]);
    DoubleVector p1 = DoubleVector.broadcast(D, 0.0), p2 = p1, q1 = p1, q2 = p1;
    for (int i = first; i >= 0 && i < x.length; i += step) {
      DoubleVector p = p1.fma(pa1, p2.fma(pa2, DoubleVector.fromArray(D, x, i)));
      DoubleVector between = p1.fma(pb1, p2.fma(pb2, p));
      DoubleVector q = q1.fma(qa1, q2.fma(qa2, between));
      q1.fma(qb1, q2.fma(qb2, q)).intoArray(x, i);
      p2 = p1;
      p1 = p;
      q2 = q1;
      q1 = q;
    }
  }

  @Override
  public void correlate(double[] x, int a, int b, int length, double[] out) {
    DoubleVector p = DoubleVector.broadcast(D, 0.0), q = p, r = p, s = p;
    for (int i = 0; i != length; i++) {
      DoubleVector other = DoubleVector.broadcast(D, x[b + i]);
      p = p.add(DoubleVector.fromArray(D, x, a + i).mul(other));
      q = q.add(DoubleVector.fromArray(D, x, a + i + 4).mul(other));
      r = r.add(DoubleVector.fromArray(D, x, a + i + 8).mul(other));
      s = s.add(DoubleVector.fromArray(D, x, a + i + 12).mul(other));
    }
    p.intoArray(out, 0);
    q.intoArray(out, 4);
    r.intoArray(out, 8);
    s.intoArray(out, 12);
  }

  @Override
  public double sum(double[] x, int from, int to) {
    DoubleVector p = DoubleVector.broadcast(D, 0.0), q = p;
    int end = to - Math.max(0, to - from) % LANES;
    for (int i = from; i < end; i += LANES) {
      p = p.add(DoubleVector.fromArray(D, x, i));
      q = q.add(DoubleVector.fromArray(D, x, i + 4));
    }
    double[] parts = new double[4];
    p.add(q).intoArray(parts, 0);
    return PlainKernels.sum(x, end, to, (parts[0] + parts[1]) + (parts[2] + parts[3]));
  }

  @Override
  public double products(double[] a, double[] b, double centre, int from, int to) {
    DoubleVector c = DoubleVector.broadcast(D, centre);
    DoubleVector p = DoubleVector.broadcast(D, 0.0), q = p;
    int end = to - Math.max(0, to - from) % LANES;
    for (int i = from; i < end; i += LANES) {
      p = p.add(DoubleVector.fromArray(D, a, i).sub(c).mul(DoubleVector.fromArray(D, b, i).sub(c)));
      q =
          q.add(
              DoubleVector.fromArray(D, a, i + 4)
                  .sub(c)
                  .mul(DoubleVector.fromArray(D, b, i + 4).sub(c)));
    }
    double[] parts = new double[4];
    p.add(q).intoArray(parts, 0);
    return PlainKernels.products(
        a, b, centre, end, to, (parts[0] + parts[1]) + (parts[2] + parts[3]));
  }

  @Override
  public Extremes extremes(double[] x, int from, int to) {
    DoubleVector min = DoubleVector.broadcast(D, Double.POSITIVE_INFINITY);
    DoubleVector max = DoubleVector.broadcast(D, Double.NEGATIVE_INFINITY);
    int end = from + D.loopBound(Math.max(0, to - from));
    for (int i = from; i != end; i += D.length()) {
      DoubleVector values = DoubleVector.fromArray(D, x, i);
      min = min.blend(values, values.lt(min));
      max = max.blend(values, max.lt(values));
    }
    return PlainKernels.extremes(
        x, end, to, min.reduceLanes(VectorOperators.MIN), max.reduceLanes(VectorOperators.MAX));
  }

  /**
   * Most pieces fit in three vectors, so that many are written, and the next piece writes over the
   * rest.
   */
  @Override
  public void cubics(int[] knots, double[] coefficients, int pieces, double[] out) {
    DoubleVector ramp = DoubleVector.fromArray(D, RAMP, 0);
    DoubleVector width = DoubleVector.broadcast(D, (double) D.length());
    for (int i = 0; i < pieces; i++) {
      DoubleVector a = DoubleVector.broadcast(D, coefficients[4 * i]);
      DoubleVector b = DoubleVector.broadcast(D, coefficients[4 * i + 1]);
      DoubleVector c = DoubleVector.broadcast(D, coefficients[4 * i + 2]);
      DoubleVector d = DoubleVector.broadcast(D, coefficients[4 * i + 3]);
      for (int j = knots[i]; j < knots[i + 1]; j += 3 * D.length()) {
        DoubleVector t = ramp.add(DoubleVector.broadcast(D, (double) (j - knots[i])));
        t.fma(t.fma(t.fma(d, c), b), a).intoArray(out, j);
        t = t.add(width);
        t.fma(t.fma(t.fma(d, c), b), a).intoArray(out, j + D.length());
        t = t.add(width);
        t.fma(t.fma(t.fma(d, c), b), a).intoArray(out, j + 2 * D.length());
      }
    }
  }

  /** The bits are added up as doubles, which is exact in any order. */
  @Override
  public void slopes(double[] x, int[] rises, int[] falls) {
    DoubleVector zero = DoubleVector.zero(D);
    for (int word = 0; word < x.length / Integer.SIZE - 1; word++) {
      DoubleVector up = zero;
      DoubleVector down = zero;
      for (int b = 0; b < Integer.SIZE; b += D.length()) {
        DoubleVector own = DoubleVector.fromArray(D, x, Integer.SIZE * word + b);
        DoubleVector next = DoubleVector.fromArray(D, x, Integer.SIZE * word + b + 1);
        DoubleVector bits = DoubleVector.fromArray(D, BITS, b);
        up = up.add(zero.blend(bits, own.lt(next)));
        down = down.add(zero.blend(bits, next.lt(own)));
      }
      rises[word] = (int) (long) up.reduceLanes(VectorOperators.ADD);
      falls[word] = (int) (long) down.reduceLanes(VectorOperators.ADD);
    }
    PlainKernels.slopes(x, x.length / Integer.SIZE - 1, rises, falls);
  }

  @Override
  public void interpolate(
      double[] x,
      double[] kernels,
      int taps,
      long origin,
      long step,
      double[] out,
      int from,
      int to) {
    double[] parts = new double[4 * BATCH];
    for (int first = from; first < to; first += BATCH) {
      int count = Math.min(BATCH, to - first);
      multiply(x, kernels, taps, origin + (first - from) * step, step, parts, count);
      addParts(parts, out, first, count);
    }
  }

  /**
   * A separate loop from the products, since reading a vector's lanes just after storing it stalls.
   */
  private static void addParts(double[] p, double[] out, int first, int count) {
    for (int i = 0; i < count; i++) {
      out[first + i] = (p[4 * i] + p[4 * i + 1]) + (p[4 * i + 2] + p[4 * i + 3]);
    }
  }

  private static void multiply(
      double[] x, double[] kernels, int taps, long origin, long step, double[] parts, int count) {
    int phases = kernels.length / taps - 1;
    long position = origin;
    for (int i = 0; i < count; i++, position += step) {
      int first = (int) (position >> FRACTION_BITS);
      int kernel = taps * PlainKernels.phase(position, phases);
      DoubleVector sum =
          DoubleVector.fromArray(D, kernels, kernel)
              .mul(DoubleVector.fromArray(D, x, first))
              .add(
                  DoubleVector.fromArray(D, kernels, kernel + 4)
                      .mul(DoubleVector.fromArray(D, x, first + 4)));
      for (int k = LANES; k != taps; k += 4) {
        sum =
            sum.add(
                DoubleVector.fromArray(D, kernels, kernel + k)
                    .mul(DoubleVector.fromArray(D, x, first + k)));
      }
      sum.intoArray(parts, 4 * i);
    }
  }

  @Override
  public void convolve(
      float[] weights,
      float[] biases,
      int[] taps,
      float[] in,
      float[] out,
      int first,
      int stride,
      int steps) {
    for (int t = 0; t < steps; t += 2 * F.length()) {
      for (int o = 0; o < biases.length; o += OUTPUT_BLOCK) {
        block(weights, biases, o, taps, in, t, out, first + o * stride + t, stride);
      }
    }
  }

  /** Four outputs by two vectors of steps, whose sums stay in registers. */
  private static void block(
      float[] weights,
      float[] biases,
      int o,
      int[] taps,
      float[] in,
      int t,
      float[] out,
      int at,
      int stride) {
    FloatVector a0 = FloatVector.broadcast(F, biases[o]);
    FloatVector b0 = FloatVector.broadcast(F, biases[o + 1]);
    FloatVector c0 = FloatVector.broadcast(F, biases[o + 2]);
    FloatVector d0 = FloatVector.broadcast(F, biases[o + 3]);
    FloatVector a1 = a0;
    FloatVector b1 = b0;
    FloatVector c1 = c0;
    FloatVector d1 = d0;
    for (int k = 0; k < taps.length; k++) {
      int w = o * taps.length + OUTPUT_BLOCK * k;
      FloatVector x0 = FloatVector.fromArray(F, in, taps[k] + t);
      FloatVector x1 = FloatVector.fromArray(F, in, taps[k] + t + F.length());
      FloatVector weight = FloatVector.broadcast(F, weights[w]);
      a0 = weight.fma(x0, a0);
      a1 = weight.fma(x1, a1);
      weight = FloatVector.broadcast(F, weights[w + 1]);
      b0 = weight.fma(x0, b0);
      b1 = weight.fma(x1, b1);
      weight = FloatVector.broadcast(F, weights[w + 2]);
      c0 = weight.fma(x0, c0);
      c1 = weight.fma(x1, c1);
      weight = FloatVector.broadcast(F, weights[w + 3]);
      d0 = weight.fma(x0, d0);
      d1 = weight.fma(x1, d1);
    }
    a0.intoArray(out, at);
    a1.intoArray(out, at + F.length());
    b0.intoArray(out, at + stride);
    b1.intoArray(out, at + stride + F.length());
    c0.intoArray(out, at + 2 * stride);
    c1.intoArray(out, at + 2 * stride + F.length());
    d0.intoArray(out, at + 3 * stride);
    d1.intoArray(out, at + 3 * stride + F.length());
  }
}
