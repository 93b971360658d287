package dev.leadwise.features.channels;

import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The eigenvectors of a covariance matrix, by falling power. It takes any matrix, and never throws.
 */
final class Eigenvectors {
  private final RealMatrix vectors;
  private final double[] shares;

  private Eigenvectors(RealMatrix vectors, double[] shares) {
    this.vectors = vectors;
    this.shares = shares;
  }

  static Eigenvectors of(RealMatrix covariance) {
    int n = covariance.getRowDimension();
    RealMatrix symmetric = covariance.add(covariance.transpose());
    RealMatrix scaled = symmetric.scalarMultiply(1 / symmetric.getTrace());
    if (!Double.isFinite(scaled.getFrobeniusNorm())) {
      return new Eigenvectors(MatrixUtils.createRealIdentityMatrix(n), new double[n]);
    }
    try {
      EigenDecomposition axes = new EigenDecomposition(scaled);
      return new Eigenvectors(axes.getV(), axes.getRealEigenvalues());
    } catch (MathIllegalStateException e) {
      // EigenDecomposition fails to converge on many duplicate channels. The SVD has no iteration
      // limit.
      SingularValueDecomposition axes = new SingularValueDecomposition(scaled);
      return new Eigenvectors(axes.getV(), axes.getSingularValues());
    }
  }

  double[] vector(int rank) {
    return vectors.getColumn(rank);
  }

  /** The share of the total power that the component of that rank holds. */
  double share(int rank) {
    return shares[rank];
  }
}
