package dev.leadwise.vector;

import dev.leadwise.features.kernels.Complex;
import dev.leadwise.features.kernels.Kernels;
import dev.leadwise.features.kernels.PlainKernels;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The twin of {@link PlainKernels}. */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> D = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> F = FloatVector.SPECIES_PREFERRED;

  private static final int BATCH = 64;
  private static final double[] RAMP = IntStream.range(0, LANES).asDoubleStream().toArray();
  private static final double[] BITS =
      IntStream.range(0, Integer.SIZE).mapToDouble(b -> Math.scalb(1.0, b)).toArray();

  /** Narrower vectors gain little, and without the optimizing compiler none are made at all. */
  static boolean pay() {
    return D.length() >= 4
        && D.length() <= LANES
        && !System.getProperty("java.vm.info", "").matches(".*(emulated-client|interpreted).*");
  }

  @Override
  public void halve(Complex from, Complex to, int run, Complex twiddles, int step) {
    double[] re = from.re();
    double[] im = from.im();
    double[] toRe = to.re();
    double[] toIm = to.im();
    int half = re.length / 2;
    for (int start = 0, t = 0; start < half; start += run, t += step) {
      DoubleVector wr = DoubleVector.broadcast(D, twiddles.re()[t]);
      DoubleVector wi = DoubleVector.broadcast(D, twiddles.im()[t]);
      for (int i = start; i != start + run; i += D.length()) {
        DoubleVector ar = DoubleVector.fromArray(D, re, i);
        DoubleVector ai = DoubleVector.fromArray(D, im, i);
        DoubleVector br = DoubleVector.fromArray(D, re, half + i);
        DoubleVector bi = DoubleVector.fromArray(D, im, half + i);
        DoubleVector dr = ar.sub(br);
        DoubleVector di = ai.sub(bi);
        ar.add(br).intoArray(toRe, start + i);
        ai.add(bi).intoArray(toIm, start + i);
        dr.mul(wr).sub(di.mul(wi)).intoArray(toRe, start + run + i);
        dr.mul(wi).add(di.mul(wr)).intoArray(toIm, start + run + i);
      }
    }
  }

  @Override
  public void fifths(Complex from, Complex to, Complex roots) {
    double[] re = from.re();
    double[] im = from.im();
    double[] toRe = to.re();
    double[] toIm = to.im();
    int fifth = re.length / 5;
    for (int k = 0; k < 5; k++) {
      for (int i = 0; i != fifth; i += D.length()) {
        DoubleVector sumRe = DoubleVector.fromArray(D, re, i);
        DoubleVector sumIm = DoubleVector.fromArray(D, im, i);
        for (int r = 1; r < 5; r++) {
          DoubleVector wr = DoubleVector.broadcast(D, roots.re()[k * r]);
          DoubleVector wi = DoubleVector.broadcast(D, roots.im()[k * r]);
          DoubleVector xr = DoubleVector.fromArray(D, re, r * fifth + i);
          DoubleVector xi = DoubleVector.fromArray(D, im, r * fifth + i);
          sumRe = sumRe.add(xr.mul(wr).sub(xi.mul(wi)));
          sumIm = sumIm.add(xr.mul(wi).add(xi.mul(wr)));
        }
        sumRe.intoArray(toRe, k * fifth + i);
        sumIm.intoArray(toIm, k * fifth + i);
      }
    }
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
        t.mul(d).add(c).mul(t).add(b).mul(t).add(a).intoArray(out, j);
        t = t.add(width);
        t.mul(d).add(c).mul(t).add(b).mul(t).add(a).intoArray(out, j + D.length());
        t = t.add(width);
        t.mul(d).add(c).mul(t).add(b).mul(t).add(a).intoArray(out, j + 2 * D.length());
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
      double[] x, double[][] kernels, double origin, double step, double[] out, int from, int to) {
    double[] parts = new double[BATCH * LANES];
    for (int first = from; first < to; first += BATCH) {
      int count = Math.min(BATCH, to - first);
      multiply(x, kernels, origin, step, parts, first, count);
      addParts(parts, out, first, count);
    }
  }

  /** Apart from the products, since reading a vector's lanes just after it is stored stalls. */
  private static void addParts(double[] p, double[] out, int first, int count) {
    for (int i = 0, k = 0; i < count; i++, k += LANES) {
      out[first + i] =
          ((p[k] + p[k + 1]) + (p[k + 2] + p[k + 3]))
              + ((p[k + 4] + p[k + 5]) + (p[k + 6] + p[k + 7]));
    }
  }

  private static void multiply(
      double[] x,
      double[][] kernels,
      double origin,
      double step,
      double[] parts,
      int from,
      int count) {
    double index = from;
    for (int i = 0; i < count; i++, index++) {
      double position = origin + index * step;
      int first = (int) position;
      double[] taps = kernels[(int) ((position - first) * (kernels.length - 1) + 0.5)];
      for (int part = 0; part < LANES; part += D.length()) {
        DoubleVector sum =
            DoubleVector.fromArray(D, taps, part).mul(DoubleVector.fromArray(D, x, first + part));
        for (int k = LANES + part; k != taps.length + part; k += LANES) {
          sum =
              sum.add(
                  DoubleVector.fromArray(D, taps, k).mul(DoubleVector.fromArray(D, x, first + k)));
        }
        sum.intoArray(parts, i * LANES + part);
      }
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
    for (int k = 0, w = o; k < taps.length; k++, w += biases.length) {
      FloatVector x0 = FloatVector.fromArray(F, in, taps[k] + t);
      FloatVector x1 = FloatVector.fromArray(F, in, taps[k] + t + F.length());
      FloatVector weight = FloatVector.broadcast(F, weights[w]);
      a0 = a0.add(weight.mul(x0));
      a1 = a1.add(weight.mul(x1));
      weight = FloatVector.broadcast(F, weights[w + 1]);
      b0 = b0.add(weight.mul(x0));
      b1 = b1.add(weight.mul(x1));
      weight = FloatVector.broadcast(F, weights[w + 2]);
      c0 = c0.add(weight.mul(x0));
      c1 = c1.add(weight.mul(x1));
      weight = FloatVector.broadcast(F, weights[w + 3]);
      d0 = d0.add(weight.mul(x0));
      d1 = d1.add(weight.mul(x1));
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
