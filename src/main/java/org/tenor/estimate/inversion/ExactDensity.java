package org.tenor.estimate.inversion;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tenor.math.Dense;
import org.tenor.model.diffusion.Diffusion;
import org.tenor.model.diffusion.SquareRootLaw;
import org.tenor.statespace.LinearTransition;

/** The Gaussian density, or a product of non-central χ² ones: Brandt and He's equation 37. */
final class ExactDensity implements StepDensity {
  private final Diffusion law;
  private final Map<Integer, StepDensity> byPeriods = new HashMap<>();

  ExactDensity(Diffusion law) {
    this.law = law;
  }

  @Override
  public double log(double[] from, double[] to, int periods, int date) {
    return byPeriods.computeIfAbsent(periods, this::over).log(from, to, periods, date);
  }

  private StepDensity over(int periods) {
    Diffusion longer = law.over(periods);
    return law.volatilityFactors() == 0
        ? gaussian(longer.gaussian().orElseThrow().transition())
        : squareRoot(longer.squareRootLaws());
  }

  private static StepDensity gaussian(LinearTransition step) {
    int n = step.dimension();
    double[] root = Dense.cholesky(step.covariance(), n);
    double[] surprise = new double[n];
    return (from, to, periods, date) -> {
      Dense.affine(step.intercept(), step.matrix(), from, n, surprise);
      for (int i = 0; i < n; i++) {
        surprise[i] -= to[i];
      }
      return Dense.logNormal(root, surprise, n);
    };
  }

  private static StepDensity squareRoot(List<SquareRootLaw> laws) {
    return (from, to, periods, date) -> {
      double sum = 0;
      for (int i = 0; i < from.length; i++) {
        sum += laws.get(i).logDensity(from[i], to[i]);
      }
      return sum;
    };
  }
}
