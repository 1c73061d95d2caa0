package org.tenor.model.physical;

import java.util.Optional;
import java.util.function.BinaryOperator;
import org.tenor.base.Rng;
import org.tenor.math.Dense;
import org.tenor.math.StudentLaw;
import org.tenor.model.Dynamics;
import org.tenor.model.GaussianDynamics;
import org.tenor.model.PathLaw;
import org.tenor.model.ShockScale;
import org.tenor.model.Shocks;
import org.tenor.model.Stepping;
import org.tenor.statespace.LinearTransition;

/** An autoregression whose shocks are one multivariate Student draw, with the given covariance. */
final class StudentDynamics implements Dynamics {
  private final LinearTransition step;
  private final GaussianDynamics normal;
  private final StudentLaw law;

  StudentDynamics(LinearTransition step, double degrees) {
    this.step = step;
    normal = new GaussianDynamics(step);
    law = new StudentLaw(degrees, step.dimension());
  }

  @Override
  public LinearTransition transition() {
    return step;
  }

  @Override
  public boolean isNormal() {
    return false;
  }

  @Override
  public double[] drawFirst(Rng rng) {
    return normal.drawFirst(rng);
  }

  @Override
  public double[] drawNext(double[] factors, Rng rng) {
    double[] mean = Dense.affine(step.intercept(), step.matrix(), factors);
    return Dense.between(mean, normal.drawNext(factors, rng), law.drawScale(rng));
  }

  @Override
  public BinaryOperator<double[]> drawStep(Rng rng) {
    BinaryOperator<double[]> unscaled = normal.drawStep(rng);
    double scale = law.drawScale(rng);
    return (factors, normals) ->
        unscaled.apply(factors, Dense.plus(new double[normals.length], scale, normals));
  }

  @Override
  public Optional<PathLaw> density(Stepping stepping) {
    return normal.density(stepping).map(gaussian -> new Density(step, gaussian.shocks(), law));
  }

  private record Density(LinearTransition step, Shocks shocks, StudentLaw law) implements PathLaw {
    @Override
    public double[] firstMean() {
      return step.initialMean();
    }

    @Override
    public double[] firstCovariance() {
      return step.initialCovariance();
    }

    @Override
    public double logSteps(double[] path, int start, int end, double[] room) {
      for (int site = start; site < end; site++) {
        room[site - start] = shocks.sumOfSquares(path, site, 0, step.dimension());
      }
      return (end - start) * shocks.logDeterminant() + law.logDensity(room, end - start);
    }

    @Override
    public Optional<ShockScale> scale() {
      return Optional.of(new ShockScale(step.dimension(), Optional.of(law)));
    }
  }
}
