package org.tenor.model.lowerbound;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.SingularMatrixException;
import org.ejml.simple.SimpleMatrix;
import org.tenor.math.Dense;
import org.tenor.model.Parameter;
import org.tenor.model.Specification;
import org.tenor.model.gaussian.GaussianSpecification;

/**
 * A model under the identifying restrictions of Andreasen and Meldrum's sections 2.1 and 2.2, as
 * their tables 3, 4 and 8 print it: Φ is diagonal and increasing, Σ is triangular, and rates are
 * decimals per step. An affine rate has β = 1 and μ = 0; a quadratic one has β = 0, μ ≥ 0 and ones
 * on the diagonal of Ψ (in the hybrid model, −1 where a factor's own square lowers the rate).
 */
public final class PaperForm {
  private final int n;
  private final double alpha;
  private final double[] roots;
  private final double[] psi;
  private final double[] meanQ;
  private final FactorLaw physical;

  /** The paper's factors are rotation · x + shift. */
  private PaperForm(
      BoundedCurve curve, double[] roots, SimpleMatrix rotation, SimpleMatrix shift, double alpha) {
    this.n = roots.length;
    this.alpha = alpha;
    this.roots = roots;
    SimpleMatrix inverse = inverse(rotation);
    double step = curve.physical().step();
    psi = flat(inverse.transpose().mult(square(curve.rate().square())).mult(inverse).scale(step));
    for (int i = 0; i < n; i++) {
      psi[i * n + i] = Math.signum(psi[i * n + i]);
    }
    meanQ = flat(mean(curve, roots, rotation).plus(shift));
    SimpleMatrix matrix = rotation.mult(square(curve.physical().matrix())).mult(inverse);
    SimpleMatrix intercept =
        rotation
            .mult(new SimpleMatrix(curve.physical().intercept()))
            .plus(shift)
            .minus(matrix.mult(shift));
    SimpleMatrix root = rotation.mult(square(curve.physical().shockRoot()));
    double[] sigma = Dense.cholesky(flat(root.mult(root.transpose())), n);
    physical = new FactorLaw(flat(intercept), flat(matrix), sigma, step);
  }

  /** The form of a Gaussian or lower-bound model at the given values; empty for other models. */
  public static Optional<PaperForm> of(Specification model, double[] values) {
    Specification plain = model instanceof ShadowSpecification shadow ? shadow.unbounded() : model;
    if (plain instanceof GaussianSpecification gaussian) {
      BoundedCurve curve =
          ShadowSpecification.curve(
              gaussian,
              values,
              Double.NEGATIVE_INFINITY,
              (law, rate, floor, maturities) -> new QuadraticYields(law, rate, maturities));
      return Optional.of(ofAffine(curve, Arrays.copyOf(values, gaussian.portfolios().count())));
    }
    return plain instanceof SquareSpecification square
        ? Optional.of(ofQuadratic(square.at(values), Arrays.copyOf(values, square.n)))
        : Optional.empty();
  }

  static PaperForm ofAffine(BoundedCurve curve, double[] roots) {
    double step = curve.physical().step();
    SimpleMatrix rotation = parts(curve, roots, curve.rate().linear()).scale(step);
    SimpleMatrix mean = mean(curve, roots, rotation);
    double alpha = step * curve.rate().constant() + mean.elementSum();
    return new PaperForm(curve, roots, rotation, mean.negative(), alpha);
  }

  static PaperForm ofQuadratic(BoundedCurve curve, double[] roots) {
    int n = roots.length;
    double step = curve.physical().step();
    SimpleMatrix parts = parts(curve, roots, Arrays.copyOf(new double[] {1}, n));
    SimpleMatrix inverse = inverse(parts);
    SimpleMatrix weights = inverse.transpose().mult(square(curve.rate().square())).mult(inverse);
    SimpleMatrix vertex =
        inverse(square(curve.rate().square()))
            .mult(new SimpleMatrix(curve.rate().linear()))
            .scale(-0.5);
    SimpleMatrix mean = mean(curve, roots, parts).minus(parts.mult(vertex));
    double[] scales = new double[n];
    Arrays.setAll(
        scales, i -> Math.copySign(Math.sqrt(step * Math.abs(weights.get(i, i))), mean.get(i)));
    SimpleMatrix rotation = SimpleMatrix.diag(scales).mult(parts);
    double least = curve.hasShadow() ? curve.rate().at(flat(vertex)) : curve.bound();
    return new PaperForm(curve, roots, rotation, rotation.mult(vertex).negative(), step * least);
  }

  /**
   * The figures in the order of the paper's tables: {@code alpha}, for a quadratic rate {@code
   * A.i.j} of Ψ = ADA′, {@code Phi.i.i}, then {@code mu.i}, {@code h0.i}, {@code hx.i.j} and {@code
   * Sigma.i.j}.
   */
  public Map<String, Double> figures() {
    boolean quadratic = psi[0] != 0;
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("alpha", alpha);
    double[] rest = psi.clone();
    for (int j = 0; j < n && quadratic; j++) {
      for (int i = j + 1; i < n; i++) {
        double entry = rest[i * n + j] / rest[j * n + j];
        figures.put(Parameter.entry("A", i, j), entry);
        for (int k = j; k < n; k++) {
          rest[i * n + k] -= entry * rest[j * n + k];
        }
      }
    }
    for (int i = 0; i < n; i++) {
      figures.put(Parameter.entry("Phi", i, i), 1 - roots[i]);
    }
    for (int i = 0; i < n && quadratic; i++) {
      figures.put("mu." + (i + 1), meanQ[i]);
    }
    for (int i = 0; i < n; i++) {
      figures.put("h0." + (i + 1), physical.intercept()[i]);
    }
    for (int k = 0; k < n * n; k++) {
      figures.put(Parameter.entry("hx", k / n, k % n), physical.matrix()[k]);
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        figures.put(Parameter.entry("Sigma", i, j), physical.shockRoot()[i * n + j]);
      }
    }
    return figures;
  }

  double[] psi() {
    return psi;
  }

  double[] meanQ() {
    return meanQ;
  }

  /** Splits a function of the factors into parts that each decay at one root: a row for each. */
  private static SimpleMatrix parts(BoundedCurve curve, double[] roots, double[] function) {
    int n = roots.length;
    SimpleMatrix matrix = square(curve.riskNeutral().matrix());
    SimpleMatrix parts = new SimpleMatrix(n, n);
    for (int i = 0; i < n; i++) {
      SimpleMatrix row = new SimpleMatrix(function).transpose();
      for (int j = 0; j < n; j++) {
        row = j == i ? row : row.mult(matrix).plus(-roots[j], row).divide(roots[i] - roots[j]);
      }
      parts.insertIntoThis(i, 0, row);
    }
    return parts;
  }

  /** The risk-neutral mean of such parts. */
  private static SimpleMatrix mean(BoundedCurve curve, double[] roots, SimpleMatrix parts) {
    return parts
        .mult(new SimpleMatrix(curve.riskNeutral().intercept()))
        .elementOp((int i, int j, double drift) -> drift / (1 - roots[i]));
  }

  /** NaN where two roots are equal or Ψ is singular, as the paper's form does not exist there. */
  private static SimpleMatrix inverse(SimpleMatrix matrix) {
    try {
      return matrix.invert();
    } catch (SingularMatrixException e) {
      return matrix.scale(Double.NaN);
    }
  }

  private static SimpleMatrix square(double[] flat) {
    int n = (int) Math.sqrt(flat.length);
    return new SimpleMatrix(n, n, true, flat);
  }

  private static double[] flat(SimpleMatrix matrix) {
    return matrix.getDDRM().getData();
  }
}
