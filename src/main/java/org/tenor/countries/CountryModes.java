package org.tenor.countries;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.tenor.base.Job;
import org.tenor.base.Rng;
import org.tenor.estimate.ModeSearch;
import org.tenor.math.Dense;
import org.tenor.math.Derivatives;
import org.tenor.math.Optimum;
import org.tenor.math.QuasiNewton;
import org.tenor.mcmc.Mixture;
import org.tenor.mcmc.SkewedStudent;
import org.tenor.model.ModelPrior;
import org.tenor.model.PanelModel;
import org.tenor.model.ParameterSpace;

/**
 * The modes of a country's posterior on its yields alone, at which its chains and proposals start.
 */
final class CountryModes {
  /** A mode this far below the best, in log units, gets no proposals. */
  private static final double NEGLIGIBLE = 12;

  /** It keeps a flat direction's spread to a few units of the coordinates. */
  private static final double RIDGE = 0.05;

  private final Country country;
  private final PanelModel yields;
  private final List<SkewedStudent> shapes;
  private final double[] weights;

  /**
   * A search with the physical law held is cheap, and tells the modes of prices apart. But errors
   * may then stand in for a wrong law, so each mode is climbed again with the law free.
   */
  CountryModes(Country country, Job job) {
    this.country = country;
    yields = country.ofYields(country.problem().specification());
    ParameterSpace part = country.ofCurve().space();
    ParameterSpace whole = country.prior().space();
    ToDoubleFunction<double[]> density = density(country.prior());
    List<Optimum> held =
        leading(new ModeSearch(yields, part, density(country.ofCurve()), job).run());
    List<Optimum> found =
        new ArrayList<>(new ModeSearch(yields, whole, density, job).fromGuesses());
    found.addAll(
        job.map(
            held.size(),
            k ->
                QuasiNewton.ROUGH.maximise(
                    density, whole.point(part.values(held.get(k).point())))));
    List<Optimum> modes = leading(ModeSearch.distinct(found, density));
    List<Integer> ofCurve = IntStream.range(0, part.dimension()).mapToObj(part::indexOf).toList();
    int[] kept =
        IntStream.range(0, whole.dimension())
            .filter(k -> ofCurve.contains(whole.indexOf(k)))
            .toArray();
    shapes = job.map(modes.size(), k -> marginal(density, modes.get(k).point(), kept));
    weights =
        modes.stream().mapToDouble(mode -> Math.exp(mode.value() - modes.get(0).value())).toArray();
  }

  /** A chain's own shape of proposals for the parameters of prices and errors. */
  Mixture shape() {
    return new Mixture(shapes, weights);
  }

  /** The values at which a chain starts. */
  double[] start(Rng rng) {
    double[] point = new double[country.ofCurve().space().dimension()];
    double[] values = new double[yields.parameters().size()];
    do {
      shape().pick(rng).draw(point, rng);
    } while (!Double.isFinite(country.ofCurve().logUncut(point, values)));
    return values;
  }

  private ToDoubleFunction<double[]> density(ModelPrior prior) {
    return point -> {
      double[] values = new double[yields.parameters().size()];
      double logPrior = prior.logUncut(point, values);
      return Double.isFinite(logPrior)
          ? logPrior + yields.filter(values).logLikelihood()
          : logPrior;
    };
  }

  private static List<Optimum> leading(List<Optimum> descending) {
    return descending.stream()
        .filter(mode -> mode.value() > descending.get(0).value() - NEGLIGIBLE)
        .toList();
  }

  private static SkewedStudent marginal(
      ToDoubleFunction<double[]> density, double[] mode, int[] kept) {
    SimpleMatrix ridge = SimpleMatrix.identity(mode.length).scale(RIDGE);
    SimpleMatrix curvature = Derivatives.curvature(density, mode).plus(ridge);
    double[] spread = Dense.flat(Derivatives.inversePositive(curvature, 1e-6));
    return new SkewedStudent(
        Dense.part(mode, kept), Dense.part(spread, mode.length, kept, kept), 8);
  }
}
