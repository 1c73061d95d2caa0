package org.tenor.posterior;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tenor.base.InputException;
import org.tenor.base.Options;
import org.tenor.mcmc.Schedule;
import org.tenor.model.Dynamics;
import org.tenor.model.ModelPrior;
import org.tenor.model.PanelModel;
import org.tenor.model.Stepping;
import org.tenor.path.PathPlan;
import org.tenor.statespace.AffineStep;

/**
 * Everything that decides a posterior run's draws, with the defaults filled in.
 *
 * @param options the sampler's options as they were given
 * @param linearGaussian whether the Kalman filter gives the exact likelihood
 */
public record SamplingPlan(
    ModelPrior prior, Options options, long seed, PathPlan path, boolean linearGaussian) {
  private static final int MOST_PATH_VALUES = 5_000_000;
  private static final long MOST_DRAWN_VALUES = 200_000_000;
  private static final int WEEKS_A_YEAR = 52;

  /** Checks the options against the model and the data. */
  public static SamplingPlan of(ModelPrior prior, Options options, long seed) {
    options.without(List.of(SamplerOptions.CARRIED)).check(SamplerOptions.ALL, "a posterior");
    PanelModel problem = prior.problem();
    problem.model().requireIdentified(problem.panel());
    if (prior.space().dimension() == 0) {
      throw new InputException(
          "%s fixes every parameter: nothing to sample", prior.priors().source());
    }
    double[] start = guess(prior);
    prior.space().check(start, prior.priors().source());
    PathPlan path = pathPlan(problem, options, start);
    SamplingPlan plan =
        new SamplingPlan(
            prior,
            options,
            seed,
            path,
            !path.stepping().euler()
                && problem.filter(start).isExact()
                && problem.model().extras().areNormal());
    Optional<String> lack = plan.sampler().lack(plan);
    if (lack.isPresent()) {
      throw new InputException(
          "--sampler %s needs %s: use --sampler joint", plan.sampler().name(), lack.get());
    }
    long drawn =
        (long) plan.chains() * options.get(SamplerOptions.DRAWS, 0) * plan.columns().size();
    if (drawn > MOST_DRAWN_VALUES) {
      throw new InputException(
          "--draws and --chains ask to keep %,d numbers, over the limit of %,d: use --thin",
          drawn, MOST_DRAWN_VALUES);
    }
    return plan.sampler().suited(plan);
  }

  private static double[] guess(ModelPrior prior) {
    PanelModel problem = prior.problem();
    double[] guess = problem.withErrors(problem.specification().starts().get(0), 0.001);
    return prior.space().values(prior.space().point(guess));
  }

  /** Rough values of the parameters, at which to see what kind of model this is. */
  public double[] guess() {
    return guess(prior);
  }

  private static PathPlan pathPlan(PanelModel problem, Options options, double[] start) {
    Stepping stepping = stepping(problem, options, problem.specification().at(start).dynamics());
    int latent = stepping.pieces() - 1;
    boolean latentYields = options.get(SamplerOptions.AUGMENT_YIELDS, false);
    if (latentYields && latent == 0) {
      throw new InputException("--augment-yields needs latent points: add --augment 1 or more");
    }
    if (latentYields && !problem.isPlain()) {
      throw new InputException(
          "--augment-yields needs yields alone, with independent normal errors: leave it out, and"
              + " the posterior is the same");
    }
    long size = (long) problem.panel().size() * (latent + 1) * problem.states();
    if (size > MOST_PATH_VALUES) {
      throw new InputException(
          "the path would hold %,d values, over the limit of %,d: lower --augment or --frequency",
          size, MOST_PATH_VALUES);
    }
    return new PathPlan(problem, stepping, latentYields);
  }

  /** Unless the user chose: the exact law where one is known, else steps of a week or less. */
  private static Stepping stepping(PanelModel problem, Options options, Dynamics dynamics) {
    Stepping weekly =
        Stepping.augmented((WEEKS_A_YEAR - 1) / problem.panel().frequency().perYear());
    Stepping usual = dynamics.density(Stepping.EXACT).isPresent() ? Stepping.EXACT : weekly;
    if (dynamics.density(usual).isEmpty()) {
      throw new InputException(
          "the sampler does not know the law of %s's factors: use GaussianDynamics, or tenor fit",
          problem.model());
    }
    Stepping chosen = options.find(SamplerOptions.AUGMENT).map(Stepping::augmented).orElse(usual);
    if (dynamics.density(chosen).isEmpty()) {
      throw new InputException(
          "--augment does not apply to %s, which steps once an observation", problem.model());
    }
    return chosen;
  }

  /** The same with another prior, or the same one in other coordinates. */
  public SamplingPlan under(ModelPrior other) {
    return new SamplingPlan(other, options, seed, path, linearGaussian);
  }

  /** The model and the data. */
  public PanelModel problem() {
    return prior.problem();
  }

  /**
   * Whether there are several factors on Euler steps, some of them roots, that the Kalman filter
   * follows closely and cheaply. A semi-affine drift would be linearised again at every date.
   */
  public boolean followsFilter() {
    return problem().states() > 1
        && problem().isPlain()
        && path.stepping().euler()
        && !path.latentYields()
        && problem().specification().at(guess()).dynamics().transition() instanceof AffineStep step
        && !step.isConstant();
  }

  /** The sampler. */
  public SamplingMethod sampler() {
    return SamplerOptions.sampler(options.get(SamplerOptions.SAMPLER, "joint"));
  }

  /** The number of chains. */
  public int chains() {
    return options.get(SamplerOptions.CHAINS, 4);
  }

  /** The warm-up and the thinning. */
  public Schedule schedule() {

    return new Schedule(
        options.get(SamplerOptions.WARMUP, sampler().warmup(this)),
        options.get(SamplerOptions.THIN, 1));
  }

  /** The options with their defaults filled in; a run that is given them draws the same. */
  public Options resolved() {
    Options all =
        options
            .with(SamplerOptions.SAMPLER, sampler().name())
            .with(SamplerOptions.CHAINS, chains())
            .with(SamplerOptions.WARMUP, schedule().warmup())
            .with(SamplerOptions.THIN, schedule().thin());
    return path.stepping().euler() ? all.with(SamplerOptions.AUGMENT, path.latent()) : all;
  }

  /** The names of a draw's numbers: every sampler's two, the variables, this sampler's own. */
  public List<String> columns() {
    return Stream.of(List.of("lp__", "accept_stat__"), problem().variables(), sampler().columns())
        .flatMap(List::stream)
        .toList();
  }

  /** The parameters' values in a row of {@link #columns}. */
  public double[] values(double[] row) {
    return Posterior.values(problem(), row);
  }
}
