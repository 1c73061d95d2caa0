package org.tenor.model.lowerbound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tenor.data.Frequency;
import org.tenor.math.Dense;
import org.tenor.math.Range;
import org.tenor.model.GaussianDynamics;
import org.tenor.model.Parameter;
import org.tenor.model.Parameter.Role;
import org.tenor.model.Specification;
import org.tenor.model.gaussian.GaussianParameters;
import org.tenor.model.gaussian.GaussianPriors;
import org.tenor.model.gaussian.PortfolioDynamics;
import org.tenor.prior.Priors;
import org.tenor.statespace.LinearTransition;
import org.tenor.timeseries.Persistence;

/**
 * What the quadratic and hybrid models of Andreasen and Meldrum (sections 2.2 and 6.1) share: a
 * rate that is x₁² plus a quadratic function of x₂, …, xₙ, where under the pricing law xᵢ′ =
 * lambda_q.i · xᵢ + step · xᵢ₊₁ + shock, with the drift k_q in x₁ alone.
 *
 * <p>That is the paper's model in other factors. Its own nearly cancel one another, its μ runs off
 * as Ψ turns singular, and its μ ≥ 0 is a choice of signs that a search takes for a wall. Here x₁
 * is about the rate's square root, x₂ is the drift of x₁ per year, and so on. {@link PaperForm}
 * turns estimates into the paper's.
 *
 * <p>The values are {@code lambda_q}, {@code k_q}, the lower triangle of {@code sigma} by rows,
 * {@code phi} by rows, {@code mu}, the bound if it is estimated, and the rate's own parameters.
 */
abstract class SquareSpecification implements Specification {
  /** A typical x₁, that of a 4% rate, and the first date's mean. */
  static final double TYPICAL_ROOT = 0.2;

  /** A typical size of the later factors, and of any factor's shocks over a year. */
  static final double TYPICAL_MOVE = 0.03;

  private static final double FIRST_SD = 0.08;

  final int n;
  final Bound bound;

  /** The place of the rate's first own parameter. */
  final int rateAt;

  private final Frequency frequency;
  private final int sigmaAt;
  private final int phiAt;
  private final int muAt;
  private final List<Parameter> parameters;

  SquareSpecification(int factors, Bound bound, List<Parameter> rateParameters) {
    this.n = factors;
    this.bound = bound;
    frequency = bound.panel().frequency();
    sigmaAt = n + 1;
    phiAt = sigmaAt + n * (n + 1) / 2;
    muAt = phiAt + n * n;
    List<Parameter> all = lawParameters();
    all.addAll(bound.parameters());
    rateAt = all.size();
    all.addAll(rateParameters);
    parameters = List.copyOf(all);
  }

  /** The packaged prior, which is stated for monthly steps, carried to the model's. */
  static Priors priors(Specification specification) {
    Priors monthly = Priors.named("quadratic").orElseThrow();
    if (!(specification instanceof SquareSpecification own)) {
      return monthly;
    }
    List<Parameter> perStep = own.parameters.subList(0, own.muAt + own.n);
    return BoundedFamily.completed(
        GaussianPriors.rescale(monthly, perStep, own.frequency, 1), "quadratic", own);
  }

  @Override
  public abstract BoundedCurve at(double[] values);

  @Override
  public final List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public final List<String> derivedNames() {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        names.add(Parameter.entry("psi", i, j));
      }
    }
    for (int i = 0; i < n; i++) {
      names.add("mu_q." + (i + 1));
    }
    names.addAll(PortfolioDynamics.PERSISTENCE);
    return names;
  }

  @Override
  public final double[] derived(double[] values) {
    PaperForm paper = PaperForm.ofQuadratic(at(values), Arrays.copyOf(values, n));
    return Dense.flatten(
        new double[][] {
          GaussianParameters.packLower(paper.psi(), n),
          paper.meanQ(),
          PortfolioDynamics.persistence(phi(values), n, frequency)
        });
  }

  @Override
  public final boolean priorAdmits(double[] values) {
    return Persistence.isStationary(phi(values), n);
  }

  @Override
  public final List<String> warnings() {
    return bound.warnings();
  }

  @Override
  public final Optional<String> objection() {
    return Floor.objection(bound);
  }

  final double step() {
    return frequency.step();
  }

  final double boundIn(double[] values) {
    return bound.in(values, rateAt - 1);
  }

  /** The model whose rate is x₁² plus the given function of the later factors. */
  final BoundedCurve curve(
      double[] values, Quadric rest, boolean shadow, BoundedCurve.Pricer pricer) {
    double[] linear = new double[n];
    System.arraycopy(rest.linear(), 0, linear, 1, n - 1);
    double[] feedback = new double[n * n];
    double[] square = new double[n * n];
    square[0] = 1;
    for (int i = 0; i < n; i++) {
      feedback[i * n + i] = values[i];
      if (i > 0) {
        feedback[(i - 1) * n + i] = step();
        System.arraycopy(rest.square(), (i - 1) * (n - 1), square, i * n + 1, n - 1);
      }
    }
    double[] sigma = GaussianParameters.unpackLower(values, sigmaAt, n);
    FactorLaw physical =
        new FactorLaw(Arrays.copyOfRange(values, muAt, muAt + n), phi(values), sigma, step());
    return new BoundedCurve(
        new FactorLaw(Arrays.copyOf(new double[] {values[n]}, n), feedback, sigma, step()),
        physical,
        dynamics(physical),
        new Quadric(rest.constant(), linear, square),
        boundIn(values),
        shadow,
        pricer);
  }

  /** The values before the rate's own, for the given speeds of mean reversion per year. */
  final double[] start(double[] speeds) {
    double[] roots = Arrays.stream(speeds).map(speed -> Math.exp(-speed * step())).toArray();
    double[] drift = new double[n];
    drift[0] = (1 - roots[0]) * TYPICAL_ROOT;
    double[] sigma = new double[n * n];
    double[] phi = new double[n * n];
    for (int i = 0; i < n; i++) {
      sigma[i * n + i] = TYPICAL_MOVE * Math.sqrt(step()) / 2;
      phi[i * n + i] = roots[i];
    }
    double[] packed = GaussianParameters.packLower(sigma, n);
    return Dense.flatten(new double[][] {roots, {drift[0]}, packed, phi, drift, bound.start()});
  }

  private double[] phi(double[] values) {
    return Arrays.copyOfRange(values, phiAt, muAt);
  }

  private GaussianDynamics dynamics(FactorLaw physical) {
    double[] mean = new double[n];
    mean[0] = TYPICAL_ROOT;
    double[] spread =
        Arrays.stream(Dense.identity(n)).map(one -> one * FIRST_SD * FIRST_SD).toArray();
    return new GaussianDynamics(
        new LinearTransition(
            physical.intercept(), physical.matrix(), physical.covariance(), mean, spread));
  }

  private List<Parameter> lawParameters() {
    List<Parameter> list = new ArrayList<>();
    list.add(new Parameter("lambda_q.1", Role.PRICING, Range.around(1, 0.1 * step())));
    for (int i = 1; i < n; i++) {
      int above = i - 1;
      list.add(new Parameter("lambda_q." + (i + 1), Role.PRICING, v -> Range.between(0, v[above])));
    }
    double drift = TYPICAL_MOVE * step();
    list.add(new Parameter("k_q", Role.PRICING, Range.around(0, drift / 3)));
    Range shock = Range.around(0, TYPICAL_MOVE * Math.sqrt(step()));
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        Range range = i == j ? Range.POSITIVE : shock;
        list.add(new Parameter(Parameter.entry("sigma", i, j), Role.PRICING, range));
      }
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        Range range = Range.around(i == j ? 1 : 0, step());
        list.add(new Parameter(Parameter.entry("phi", i, j), Role.PHYSICAL, range));
      }
    }
    for (int i = 0; i < n; i++) {
      // The drift at a typical state is far less tied to phi than mu itself is.
      int first = phiAt + i * n;
      double own = i == 0 ? 1 : 0;
      Function<double[], Range> range = v -> Range.around((own - v[first]) * TYPICAL_ROOT, drift);
      list.add(new Parameter("mu." + (i + 1), Role.PHYSICAL, range));
    }
    return list;
  }
}
