package org.tenor.estimate;

import org.ejml.simple.SimpleMatrix;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.math.Derivatives;
import org.tenor.timeseries.LongRunVariance;

/** The estimates of a likelihood estimator's covariance (White 1982; Andrews and Monahan 1992). */
public enum StandardErrors {
  /** The inverse of minus the Hessian. */
  HESSIAN,
  /** The inverse of the scores' outer product, which Duffee and Stanton report. */
  OUTER_PRODUCT,
  /** The outer product between two inverse Hessians, which also holds for a quasi-likelihood. */
  SANDWICH,
  /** The sandwich about the scores' long-run covariance, which also holds if errors persist. */
  HAC;

  /** {@code --se}. */
  public static final Option<StandardErrors> OPTION =
      Option.choice(
          "se",
          StandardErrors.class,
          "Kind of standard errors (default: hac, which allows for persistent errors, unless the model states their dynamics; then sandwich for a quasi-likelihood, else hessian).");

  /**
   * For a method that has only its own formula besides: whether the options ask for {@link #HAC}.
   */
  public static boolean allowPersistence(Options options) {
    if (options.get(OPTION, HAC) != HAC) {
      throw new InputException(
          "--se %s needs a likelihood method: --error-dynamics independent gives this one's plain standard errors",
          Text.word(options.get(OPTION, HAC)));
    }
    return options.has(OPTION);
  }

  /** The covariance from minus the Hessian and the scores, which have a row for each date. */
  SimpleMatrix covariance(SimpleMatrix curvature, SimpleMatrix scores) {
    if (curvature.getNumRows() == 0) {
      return curvature;
    }
    SimpleMatrix outerProduct = scores.transpose().mult(scores);
    SimpleMatrix inverse =
        Derivatives.inversePositive(this == OUTER_PRODUCT ? outerProduct : curvature, 1e-12);
    return switch (this) {
      case HESSIAN, OUTER_PRODUCT -> inverse;
      case SANDWICH -> inverse.mult(outerProduct).mult(inverse);
      case HAC -> LongRunVariance.ofSum(scores.mult(inverse));
    };
  }
}
