package org.tenor.model.lowerbound;

import java.util.Arrays;
import org.tenor.math.Columns;
import org.tenor.math.Dense;
import org.tenor.statespace.Batch;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.Measurement;

/**
 * Yields when the short rate is quadratic in Gaussian factors, by the recursion of Realdon (2006)
 * for Andreasen and Meldrum's section 2.2. Between whole steps the log price is linear. Where an
 * indefinite rate makes a price infinite, the yield is NaN.
 */
final class QuadraticYields implements Measurement {
  private final Quadric[] yields;

  QuadraticYields(FactorLaw law, Quadric rate, double[] maturities) {
    yields = new Quadric[maturities.length];
    Recursion recursion = new Recursion(law);
    Quadric shorter = Quadric.affine(0, new double[law.dimension()]);
    Quadric longer = shorter;
    int reached = 0;
    for (int j = 0; j < yields.length; j++) {
      double steps = FactorLaw.steps(maturities[j], law.step());
      for (; reached < steps; reached++) {
        shorter = longer;
        longer = recursion.logExpectation(longer).blend(1, rate, -law.step());
      }
      double spare = reached - steps;
      yields[j] = longer.blend((spare - 1) / maturities[j], shorter, -spare / maturities[j]);
    }
  }

  @Override
  public int series() {
    return yields.length;
  }

  @Override
  public void values(double[] state, double[] out) {
    for (int j = 0; j < yields.length; j++) {
      out[j] = yields[j].at(state);
    }
  }

  @Override
  public void linearise(double[] state, double[] intercept, double[] loadings) {
    int n = state.length;
    for (int j = 0; j < yields.length; j++) {
      yields[j].gradient(state, loadings, j * n);
      intercept[j] = yields[j].at(state) - Dense.dot(loadings, j * n, state, n);
    }
  }

  /** The yields are linear in the factors and their products. */
  @Override
  public Batch batch(int[][] rows, int states) {
    int n = yields[0].linear().length;
    double[][] terms = new double[n + n * n][rows[0].length];
    double[][] byTerm = new double[terms.length][rows[0].length];
    Batch linear =
        inProducts().batch(rows, terms.length).within(own -> ((QuadraticYields) own).inProducts());
    return new Batch() {
      @Override
      public void price(Measurement at, double[][] x, double[][] values) {
        System.arraycopy(x, 0, terms, 0, n);
        for (int k = 0; k < n * n; k++) {
          Columns.multiply(terms[n + k], x[k / n], x[k % n]);
        }
        linear.price(at, terms, values);
      }

      @Override
      public void priceBack(double[][] byValue, double[][] byState) {
        Columns.clear(byTerm);
        linear.priceBack(byValue, byState.length == 0 ? byState : byTerm);
        for (int i = 0; i < Math.min(n, byState.length); i++) {
          Columns.add(byState[i], 1, byTerm[i]);
          for (int j = 0; j < n; j++) {
            Columns.add(byState[i], 2, byTerm[n + i * n + j], terms[j]);
          }
        }
      }

      @Override
      public double change(Measurement moved) {
        return linear.change(moved);
      }
    };
  }

  private LinearMeasurement inProducts() {
    return new LinearMeasurement(
        Arrays.stream(yields).mapToDouble(Quadric::constant).toArray(),
        Dense.flatten(
            Arrays.stream(yields)
                .map(own -> Dense.flatten(own.linear(), own.square()))
                .toArray(double[][]::new)));
  }

  /** The map from a log price A + B′x + x′Cx to the log of its expectation one step earlier. */
  private static final class Recursion {
    private final FactorLaw law;
    private final int n;
    private final double[] rootTransposed;
    private final double[] matrixTransposed;
    private final double[] zero;
    private final double[] work;

    Recursion(FactorLaw law) {
      this.law = law;
      n = law.dimension();
      rootTransposed = Dense.transpose(law.shockRoot(), n);
      matrixTransposed = Dense.transpose(law.matrix(), n);
      zero = new double[n * n];
      work = new double[n * n];
    }

    Quadric logExpectation(Quadric price) {
      Quadric smoothed = integrateShock(price);
      double[] slope = new double[n];
      smoothed.gradient(law.intercept(), slope, 0);
      double[] linear = new double[n];
      for (int i = 0; i < n; i++) {
        linear[i] = Dense.dot(matrixTransposed, i * n, slope, n);
      }
      double[] square = new double[n * n];
      Dense.addSandwich(zero, matrixTransposed, smoothed.square(), n, work, square);
      return new Quadric(smoothed.at(law.intercept()), linear, square);
    }

    /** With D = I − 2Σ′CΣ = LL′, each row u of L⁻¹Σ′ adds (u · (B + 2Cx))² / 2. */
    private Quadric integrateShock(Quadric price) {
      double[] tilted = new double[n * n];
      Dense.addSandwich(zero, rootTransposed, price.square(), n, work, tilted);
      for (int i = 0; i < n * n; i++) {
        tilted[i] = (i % (n + 1) == 0 ? 1 : 0) - 2 * tilted[i];
      }
      double[] lower = Dense.cholesky(tilted, n);
      double[] rows = rootTransposed.clone();
      double[] linear = price.linear().clone();
      double[] square = price.square().clone();
      double constant = price.constant();
      double determinant = 1;
      for (int k = 0; k < n; k++) {
        double pivot = lower[k * n + k] > 0 ? lower[k * n + k] : Double.NaN;
        determinant *= pivot;
        for (int i = 0; i < n; i++) {
          for (int before = 0; before < k; before++) {
            rows[k * n + i] -= lower[k * n + before] * rows[before * n + i];
          }
          rows[k * n + i] /= pivot;
        }
        double level = Dense.dot(rows, k * n, price.linear(), n);
        constant += level * level / 2;
        for (int i = 0; i < n; i++) {
          work[i] = 0;
          for (int j = 0; j < n; j++) {
            work[i] += 2 * price.square()[i * n + j] * rows[k * n + j];
          }
          linear[i] += level * work[i];
        }
        for (int i = 0; i < n; i++) {
          for (int j = 0; j < n; j++) {
            square[i * n + j] += work[i] * work[j] / 2;
          }
        }
      }
      return new Quadric(constant - Math.log(determinant), linear, square);
    }
  }
}
