package org.tenor.model.physical;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.base.Rng;
import org.tenor.math.Dense;
import org.tenor.math.Normal;
import org.tenor.model.Dynamics;
import org.tenor.model.GaussianDynamics;
import org.tenor.model.PathLaw;
import org.tenor.model.ShockScale;
import org.tenor.model.Shocks;
import org.tenor.model.Stepping;
import org.tenor.statespace.LinearTransition;
import org.tenor.statespace.Transition;

/**
 * An autoregression whose shocks are scaled by one volatility e^v, where v′ = rho · v + sd · η is
 * the last state. It has a median of one, and scales the shocks that arrive at its own date.
 */
final class VolatileDynamics implements Dynamics {
  private static final int PARTICLES = 200;

  private final int n;
  private final double rho;
  private final double sd;

  /** The law of factors and v, were the volatility always one. */
  private final LinearTransition calm;

  private final GaussianDynamics normal;

  VolatileDynamics(LinearTransition step, double rho, double sd) {
    n = step.dimension();
    this.rho = rho;
    this.sd = sd;
    calm = GaussianStep.widened(step, rho, sd, 0, sd / Math.sqrt(1 - rho * rho));
    normal = new GaussianDynamics(calm);
  }

  @Override
  public Transition transition() {
    return new Transition() {
      @Override
      public int dimension() {
        return n + 1;
      }

      @Override
      public void initial(double[] mean, double[] covariance) {
        calm.initial(mean, covariance);
      }

      @Override
      public void linearise(
          double[] state, double[] intercept, double[] matrix, double[] covariance) {
        calm.linearise(state, intercept, matrix, covariance);
        double variance = Math.exp(2 * (rho * state[n] + sd * sd));
        for (int k = 0; k < n * (n + 1); k++) {
          covariance[k] *= variance;
        }
      }

      @Override
      public boolean isConstant() {
        return false;
      }
    };
  }

  @Override
  public double[] drawFirst(Rng rng) {
    return normal.drawFirst(rng);
  }

  @Override
  public double[] drawNext(double[] states, Rng rng) {
    double[] unscaled = normal.drawNext(states, rng);
    double[] mean = Dense.affine(calm.intercept(), calm.matrix(), states);
    double[] next = Dense.between(mean, unscaled, Math.exp(unscaled[n]));
    next[n] = unscaled[n];
    return next;
  }

  @Override
  public BinaryOperator<double[]> drawStep(Rng rng) {
    BinaryOperator<double[]> unscaled = normal.drawStep(rng);
    double own = rng.normal();
    return (states, normals) -> {
      double[] scaled =
          Dense.plus(new double[n + 1], Math.exp(rho * states[n] + sd * own), normals);
      scaled[n] = own;
      return unscaled.apply(states, scaled);
    };
  }

  @Override
  public double[] standardShocks(double[] from, double[] to) {
    double scale = Math.exp(-to[n]);
    return Arrays.stream(normal.standardShocks(from, to), 0, n).map(z -> scale * z).toArray();
  }

  /** A bootstrap particle filter of v, given the factors' shocks. */
  @Override
  public Optional<double[][]> drawUnseen(double[][] filtered, int known, Rng rng) {
    double[][] drawn = new double[filtered.length][];
    double[] particles = Dense.filled(PARTICLES, filtered[known - 1][n]);
    double[] moved = new double[PARTICLES];
    double[] weights = new double[PARTICLES];
    for (int t = known; t < filtered.length; t++) {
      double[] shocks = normal.standardShocks(filtered[t - 1], filtered[t]);
      double squares = Dense.dot(shocks, 0, shocks, n);
      Arrays.setAll(moved, k -> rho * particles[k] + sd * rng.normal());
      Arrays.setAll(weights, k -> logScaled(squares, moved[k]));
      double top = StatUtils.max(weights);
      Arrays.setAll(weights, k -> Math.exp(weights[k] - top));
      Arrays.parallelPrefix(weights, Double::sum);
      double offset = rng.uniform();
      for (int k = 0, chosen = 0; k < PARTICLES; k++) {
        while (weights[chosen] < (k + offset) / PARTICLES * weights[PARTICLES - 1]) {
          chosen++;
        }
        particles[k] = moved[chosen];
      }
      drawn[t] = new double[] {particles[rng.integer(PARTICLES)]};
    }
    return Optional.of(drawn);
  }

  @Override
  public Optional<PathLaw> density(Stepping stepping) {
    return normal.density(stepping).map(gaussian -> new Density(gaussian.shocks()));
  }

  private double logScaled(double squares, double v) {
    return -n * v - 0.5 * squares * Math.exp(-2 * v);
  }

  private final class Density implements PathLaw {
    private final Shocks shocks;

    Density(Shocks shocks) {
      this.shocks = shocks;
    }

    @Override
    public double[] firstMean() {
      return calm.initialMean();
    }

    @Override
    public double[] firstCovariance() {
      return calm.initialCovariance();
    }

    @Override
    public double logSteps(double[] path, int start, int end, double[] room) {
      double sum = (end - start) * (shocks.logDeterminant() - (n + 1) * Normal.LOG_ROOT_TWO_PI);
      for (int site = start; site < end; site++) {
        sum +=
            logScaled(shocks.sumOfSquares(path, site, 0, n), path[(site + 1) * (n + 1) + n])
                - 0.5 * shocks.sumOfSquares(path, site, n, n + 1);
      }
      return sum;
    }

    @Override
    public Shocks shocks() {
      return shocks;
    }

    @Override
    public Optional<ShockScale> scale() {
      return Optional.of(new ShockScale(n, Optional.empty()));
    }
  }
}
