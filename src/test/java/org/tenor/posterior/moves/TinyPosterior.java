package org.tenor.posterior.moves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.TestFits;
import org.tenor.math.Dense;
import org.tenor.mcmc.Mixture;
import org.tenor.model.Dynamics;
import org.tenor.model.Model;
import org.tenor.model.ModelPrior;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.model.Simulator;
import org.tenor.model.Stepping;
import org.tenor.model.diffusion.Diffusion;
import org.tenor.path.PathPlan;
import org.tenor.path.Sites;
import org.tenor.posterior.SamplerOptions;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;

/**
 * Exact draws of a small posterior: parameters from the prior, a path from the model and yields
 * from the path are a draw from the posterior given those yields (Geweke 2004).
 */
final class TinyPosterior {
  private static final int DATES = 5;
  private static final double PRIOR_SPREAD = 0.2;

  private final String name;
  private final Model model;
  private final Priors priors;
  private final ModelPrior template;
  private final PathPlan layout;
  private final double[] centre;
  private final double[][] guide;
  private boolean hasGaps = true;

  /**
   * The prior lies within about a fifth of the given values, and holds those not named at {@code
   * held}. The words are options without their dashes.
   */
  TinyPosterior(String name, String words, String values, String held, Priors more) {
    this.name = name;
    Options options = TestFits.options(words);
    model = TestFits.cirUnlessNamed(options).forSampling();
    List<Maturity> maturities =
        List.of("3m", "2y", "5y", "10y").stream().map(Maturity::parse).toList();
    PanelModel problem = model.on(Simulator.placeholder(DATES, Frequency.MONTHLY, maturities));
    Priors all = Priors.NONE;
    for (var entry : Simulator.assignments(values).entrySet()) {
      double value = entry.getValue();
      all =
          all.with(
              entry.getKey(),
              value > 0
                  ? new Prior(Family.LOGNORMAL, value, PRIOR_SPREAD)
                  : new Prior(Family.NORMAL, value, -PRIOR_SPREAD * value));
    }
    if (!held.isEmpty()) {
      for (var entry : Simulator.assignments(held).entrySet()) {
        all = all.with(entry.getKey(), new Prior(Family.FIXED, entry.getValue()));
      }
    }
    for (var entry : more.entries().entrySet()) {
      all = all.with(entry.getKey(), entry.getValue());
    }
    priors = all;
    template = new ModelPrior(problem, priors);
    layout =
        new PathPlan(
            problem,
            options.find(SamplerOptions.AUGMENT).map(Stepping::augmented).orElse(Stepping.EXACT),
            options.get(SamplerOptions.AUGMENT_YIELDS, false));
    String both = held.isEmpty() ? values : values + "," + held;
    double[] middle = Simulator.values(problem, Simulator.assignments(both), name);
    centre = template.space().point(middle);
    guide = problem.specification().at(middle).dynamics().drawPath(DATES, Rng.of(0));
  }

  /** A proposal that knows the prior's scale and nothing of the yields. */
  Mixture mixture() {
    double[] covariance = Dense.identity(centre.length);
    Arrays.setAll(covariance, k -> covariance[k] * PRIOR_SPREAD * PRIOR_SPREAD / centre.length);
    return Mixture.around(centre, covariance);
  }

  TinyPosterior withoutGaps() {
    hasGaps = false;
    return this;
  }

  CoordinateRoles blocks() {
    return CoordinateRoles.of(template, centre, guide[0]);
  }

  /** A state that stands at an exact draw from its own posterior. */
  LatentState draw(Rng rng) {
    while (true) {
      Optional<double[]> values = template.tryDraw(rng);
      Optional<double[][]> sites = values.flatMap(drawn -> sites(drawn, rng));
      if (sites.isPresent()) {
        return stateAt(values.get(), sites.get(), rng);
      }
    }
  }

  /** Empty where an Euler step crosses zero: the target gives such a path no mass. */
  private Optional<double[][]> sites(double[] values, Rng rng) {
    Dynamics dynamics = template.problem().specification().at(values).dynamics();
    if (!layout.stepping().euler()) {
      return Optional.of(dynamics.drawPath(DATES, rng));
    }
    Diffusion law = (Diffusion) dynamics;
    List<double[]> sites = new ArrayList<>(List.of(law.drawFirst(rng)));
    while (sites.size() < layout.newSites().count()) {
      double[] next = sites.get(sites.size() - 1).clone();
      law.eulerStep(next, law.step() / (layout.latent() + 1), rng.normals(new double[next.length]));
      if (IntStream.range(0, law.volatilityFactors()).anyMatch(i -> next[i] <= 0)) {
        return Optional.empty();
      }
      sites.add(next);
    }
    return Optional.of(sites.toArray(double[][]::new));
  }

  private LatentState stateAt(double[] values, double[][] sites, Rng rng) {
    int spacing = layout.latent() + 1;
    double[][] dated =
        IntStream.range(0, DATES).mapToObj(t -> sites[t * spacing]).toArray(double[][]::new);
    YieldPanel panel = Simulator.observe(template.problem(), new Scenario(values, dated), rng);
    double[][] yields = panel.yields();
    if (hasGaps) {
      yields[1][2] = Double.NaN;
      Arrays.fill(yields[3], Double.NaN);
    }
    PanelModel problem =
        new PanelModel(
            model,
            YieldPanel.of(panel.dates(), panel.maturities(), yields),
            template.problem().specification());
    ModelPrior prior = new ModelPrior(problem, priors);
    PathPlan own = new PathPlan(problem, layout.stepping(), layout.latentYields());
    LatentState state = new LatentState(prior, own, 1, guide, centre);
    drawLatentYields(state.sites(), values, sites, rng);
    state.moveTo(prior.space().point(values));
    int roots = state.model().curve().dynamics().volatilityFactors();
    double[] flat = Dense.flatten(sites);
    Arrays.setAll(state.path(), k -> k % problem.states() < roots ? Math.sqrt(flat[k]) : flat[k]);
    state.pathChanged();
    return state;
  }

  private void drawLatentYields(Sites held, double[] values, double[][] sites, Rng rng) {
    double[][] fitted = held.problem().fitted(new Scenario(values, sites));
    double[] variances = held.problem().errorVariances(values);
    for (int site = 0; site < sites.length && layout.latentYields(); site++) {
      if (site % held.spacing() != 0) {
        double[] exact = fitted[site];
        Arrays.setAll(held.rows()[site], j -> exact[j] + Math.sqrt(variances[j]) * rng.normal());
      }
    }
    held.rowsChanged();
  }

  @Override
  public String toString() {
    return name;
  }
}
