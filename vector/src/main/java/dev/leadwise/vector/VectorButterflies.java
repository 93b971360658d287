package dev.leadwise.vector;

import dev.leadwise.features.kernels.Complex;
import dev.leadwise.features.kernels.PlainButterflies;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The twin of {@link PlainButterflies}. */
final class VectorButterflies {
  private static final VectorSpecies<Double> D = VectorKernels.D;

  private VectorButterflies() {}

  static void halve(Complex from, Complex to, int run, Complex twiddles) {
    double[] re = from.re();
    double[] im = from.im();
    double[] toRe = to.re();
    double[] toIm = to.im();
    int half = re.length / 2;
    for (int start = 0; start < half; start += run) {
      DoubleVector wr = DoubleVector.broadcast(D, twiddles.re()[start]);
      DoubleVector wi = DoubleVector.broadcast(D, twiddles.im()[start]);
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

  static void quarter(Complex from, Complex to, int run, Complex twiddles) {
    int quarter = from.re().length / 4;
    for (int start = 0; start < quarter; start += run) {
      evenQuarters(from, to, start, run, twiddles);
      oddQuarters(from, to, start, run, twiddles);
    }
  }

  /**
   * Computes outputs 0 and 2 of a radix-4 run. With all four, the compiler would run out of
   * registers.
   */
  private static void evenQuarters(Complex from, Complex to, int start, int run, Complex twiddles) {
    double[] re = from.re();
    double[] im = from.im();
    int quarter = re.length / 4;
    DoubleVector wr = DoubleVector.broadcast(D, twiddles.re()[2 * start]);
    DoubleVector wi = DoubleVector.broadcast(D, twiddles.im()[2 * start]);
    for (int i = start; i != start + run; i += D.length()) {
      DoubleVector sumRe =
          DoubleVector.fromArray(D, re, i).add(DoubleVector.fromArray(D, re, i + 2 * quarter));
      DoubleVector sumIm =
          DoubleVector.fromArray(D, im, i).add(DoubleVector.fromArray(D, im, i + 2 * quarter));
      DoubleVector oddRe =
          DoubleVector.fromArray(D, re, i + quarter)
              .add(DoubleVector.fromArray(D, re, i + 3 * quarter));
      DoubleVector oddIm =
          DoubleVector.fromArray(D, im, i + quarter)
              .add(DoubleVector.fromArray(D, im, i + 3 * quarter));
      int out = 3 * start + i;
      sumRe.add(oddRe).intoArray(to.re(), out);
      sumIm.add(oddIm).intoArray(to.im(), out);
      DoubleVector dr = sumRe.sub(oddRe);
      DoubleVector di = sumIm.sub(oddIm);
      dr.mul(wr).sub(di.mul(wi)).intoArray(to.re(), out + 2 * run);
      dr.mul(wi).add(di.mul(wr)).intoArray(to.im(), out + 2 * run);
    }
  }

  private static void oddQuarters(Complex from, Complex to, int start, int run, Complex twiddles) {
    double[] re = from.re();
    double[] im = from.im();
    int quarter = re.length / 4;
    DoubleVector wr = DoubleVector.broadcast(D, twiddles.re()[start]);
    DoubleVector wi = DoubleVector.broadcast(D, twiddles.im()[start]);
    DoubleVector vr = DoubleVector.broadcast(D, twiddles.re()[3 * start]);
    DoubleVector vi = DoubleVector.broadcast(D, twiddles.im()[3 * start]);
    for (int i = start; i != start + run; i += D.length()) {
      DoubleVector gapRe =
          DoubleVector.fromArray(D, re, i).sub(DoubleVector.fromArray(D, re, i + 2 * quarter));
      DoubleVector gapIm =
          DoubleVector.fromArray(D, im, i).sub(DoubleVector.fromArray(D, im, i + 2 * quarter));
      DoubleVector oddRe =
          DoubleVector.fromArray(D, re, i + quarter)
              .sub(DoubleVector.fromArray(D, re, i + 3 * quarter));
      DoubleVector oddIm =
          DoubleVector.fromArray(D, im, i + quarter)
              .sub(DoubleVector.fromArray(D, im, i + 3 * quarter));
      int out = 3 * start + i;
      DoubleVector dr = gapRe.add(oddIm);
      DoubleVector di = gapIm.sub(oddRe);
      dr.mul(wr).sub(di.mul(wi)).intoArray(to.re(), out + run);
      dr.mul(wi).add(di.mul(wr)).intoArray(to.im(), out + run);
      dr = gapRe.sub(oddIm);
      di = gapIm.add(oddRe);
      dr.mul(vr).sub(di.mul(vi)).intoArray(to.re(), out + 3 * run);
      dr.mul(vi).add(di.mul(vr)).intoArray(to.im(), out + 3 * run);
    }
  }

  static void fifths(Complex from, Complex to) {
    fifths(from.re(), from.im(), to.re(), 1);
    fifths(from.im(), from.re(), to.im(), -1);
  }

  private static void fifths(double[] same, double[] other, double[] out, double sign) {
    int fifth = same.length / 5;
    DoubleVector cos1 = DoubleVector.broadcast(D, PlainButterflies.COS_72);
    DoubleVector cos2 = DoubleVector.broadcast(D, PlainButterflies.COS_144);
    DoubleVector sin1 = DoubleVector.broadcast(D, sign * PlainButterflies.SIN_72);
    DoubleVector sin2 = DoubleVector.broadcast(D, sign * PlainButterflies.SIN_144);
    for (int i = 0; i != fifth; i += D.length()) {
      DoubleVector first = DoubleVector.fromArray(D, same, i);
      DoubleVector outer =
          DoubleVector.fromArray(D, same, i + fifth)
              .add(DoubleVector.fromArray(D, same, i + 4 * fifth));
      DoubleVector inner =
          DoubleVector.fromArray(D, same, i + 2 * fifth)
              .add(DoubleVector.fromArray(D, same, i + 3 * fifth));
      DoubleVector outerGap =
          DoubleVector.fromArray(D, other, i + fifth)
              .sub(DoubleVector.fromArray(D, other, i + 4 * fifth));
      DoubleVector innerGap =
          DoubleVector.fromArray(D, other, i + 2 * fifth)
              .sub(DoubleVector.fromArray(D, other, i + 3 * fifth));
      DoubleVector even1 = first.add(outer.mul(cos1)).add(inner.mul(cos2));
      DoubleVector even2 = first.add(outer.mul(cos2)).add(inner.mul(cos1));
      DoubleVector odd1 = outerGap.mul(sin1).add(innerGap.mul(sin2));
      DoubleVector odd2 = outerGap.mul(sin2).sub(innerGap.mul(sin1));
      first.add(outer).add(inner).intoArray(out, i);
      even1.add(odd1).intoArray(out, i + fifth);
      even2.add(odd2).intoArray(out, i + 2 * fifth);
      even2.sub(odd2).intoArray(out, i + 3 * fifth);
      even1.sub(odd1).intoArray(out, i + 4 * fifth);
    }
  }
}
