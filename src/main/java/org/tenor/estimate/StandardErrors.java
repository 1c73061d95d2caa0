package org.tenor.estimate;

import org.ejml.simple.SimpleMatrix;
import org.tenor.base.Option;
import org.tenor.math.Derivatives;

/** The three estimates of a likelihood estimator's covariance (White 1982). */
public enum StandardErrors {
  /** The inverse of minus the Hessian. */
  HESSIAN,
  /** The inverse of the scores' outer product, which Duffee and Stanton report. */
  OUTER_PRODUCT,
  /** The outer product between two inverse Hessians, which also holds for a quasi-likelihood. */
  SANDWICH;

  /** {@code --se}. */
  public static final Option<StandardErrors> OPTION =
      Option.choice(
          "se",
          StandardErrors.class,
          "Kind of standard errors (default: sandwich for a quasi-likelihood, else hessian).");

  /** The covariance from minus the Hessian and the scores' outer product. */
  SimpleMatrix covariance(SimpleMatrix curvature, SimpleMatrix outerProduct) {
    if (curvature.getNumRows() == 0) {
      return curvature;
    }
    SimpleMatrix inverse =
        Derivatives.inversePositive(this == OUTER_PRODUCT ? outerProduct : curvature, 1e-12);
    return this == SANDWICH ? inverse.mult(outerProduct).mult(inverse) : inverse;
  }
}
