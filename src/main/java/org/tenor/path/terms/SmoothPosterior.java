package org.tenor.path.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.tenor.base.Rng;
import org.tenor.mcmc.Archive;
import org.tenor.mcmc.Differentiable;
import org.tenor.model.ModelPrior;
import org.tenor.model.Scenario;
import org.tenor.path.Sites;
import org.tenor.statespace.LinearMeasurement;

/**
 * The posterior of any model, in coordinates that a gradient sampler can cross: the parameters'
 * own, and then one for each state at each site. It goes on smoothly where the prior is cut off, as
 * at a unit root, and {@link #admits} says where that is. An instance is a workspace: use one a
 * chain.
 */
public final class SmoothPosterior implements Differentiable, Archive.Part {
  /** The most draws to which the coordinates are fitted, and the most numbers in them. */
  private static final int MOST_DRAWS = 32;

  private static final int MOST_VALUES = 400_000;
  private static final int FEWEST_DRAWS = 6;

  private final ModelPrior prior;
  private final int spacing;
  private final Terms terms;
  private final Coordinates coordinates;
  private final ParameterSlopes slopes;
  private final Optional<RestingMove> resting;
  private final double[] values;
  private final List<PathDraw> fitted = new ArrayList<>();
  private final List<PathDraw> observed = new ArrayList<>();
  private long seen;
  private long stride = 1;
  private double logPrior;

  /** A density with no coordinates yet. The point is any at which the model has a law. */
  public SmoothPosterior(ModelPrior prior, Sites sites, double[] point) {
    this.prior = prior;
    spacing = sites.spacing();
    values = prior.space().values(point);
    terms = new Terms(sites, values);
    coordinates = terms.m > 0 ? new Following(terms) : new Bordered(terms, prior.space());
    slopes = new ParameterSlopes(prior, sites.stepping(), terms, coordinates, point);
    boolean normal =
        terms.groups.stream()
            .allMatch(
                group -> group.errors.isNormal() && group.measurement instanceof LinearMeasurement);
    resting =
        terms.law.exactRoots && normal && coordinates instanceof Following following
            ? Optional.of(new RestingMove(terms, following))
            : Optional.empty();
  }

  /** The number of coordinates. */
  public int dimension() {
    return prior.space().dimension() + terms.path.values.length;
  }

  /** Fits the coordinates to some draws. */
  public void fit(List<PathDraw> draws) {
    List<PathDraw> some = List.copyOf(draws);
    coordinates.fit(some);
    fitted.clear();
    fitted.addAll(some);
  }

  /** Fits them so many times to paths that they give themselves, at the parameters of a point. */
  public void settle(double[] parameters, int rounds, Rng rng) {
    List<PathDraw> last =
        coordinates.settle(
            terms,
            prior.space().values(parameters),
            Arrays.copyOf(parameters, dimension()),
            rounds,
            rng);
    if (!last.isEmpty()) {
      fitted.clear();
      fitted.addAll(last);
    }
  }

  /** The log density at a point, without the gradient. It then stands there. */
  public double logDensity(double[] point) {
    double sum =
        set(point) ? logPrior + coordinates.colour(point) + terms.logDensity() : Double.NaN;
    return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double logDensity(double[] point, double[] gradient) {
    double sum = logDensity(point);
    if (Double.isFinite(sum)) {
      Arrays.fill(gradient, 0, prior.space().dimension(), 0);
      terms.logDensityBack();
      coordinates.colourBack(point, gradient);
      slopes.addTo(gradient, point, logPrior);
    }
    return sum;
  }

  @Override
  public boolean admits() {
    return prior.problem().specification().priorAdmits(values);
  }

  /** Stands at a draw, and returns its point. */
  public double[] standAt(PathDraw draw) {
    double[] point = Arrays.copyOf(prior.space().point(draw.values()), dimension());
    terms.standAt(draw);
    return point(point);
  }

  /** The point of the path at which it stands, with the parameters' coordinates of another. */
  public double[] point(double[] other) {
    double[] point = Arrays.copyOf(other, dimension());
    if (set(point)) {
      coordinates.whiten(point);
    }
    return point;
  }

  /** The log density of the parameters and of the path in roots, as the other samplers have it. */
  public double logPosterior() {
    return logPrior + terms.logDensity() + terms.logRoots(0, terms.path.sites - 1);
  }

  /** Where it stands. */
  public PathDraw draw() {
    return new PathDraw(values.clone(), terms.path.values.clone());
  }

  /** The parameters' values, and the states at the panel's dates. */
  public Scenario scenario() {
    int n = terms.n;
    double[][] states = new double[(terms.path.sites - 1) / spacing + 1][];
    for (int t = 0; t < states.length; t++) {
      states[t] = Arrays.copyOfRange(terms.path.values, t * spacing * n, t * spacing * n + n);
      for (int i = 0; i < terms.m; i++) {
        states[t][i] = Math.max(Terms.LEAST_FACTOR, states[t][i]);
      }
    }
    return new Scenario(values.clone(), states);
  }

  /**
   * Redraws where the factors rest on zero, leaving the posterior invariant; false if the law has
   * no spike there. {@link #point} then gives the new path's coordinates.
   */
  public boolean redrawRests(Rng rng) {
    return resting.isPresent() && resting.get().move(terms.law, rng);
  }

  /**
   * Takes note of where it stands. It keeps evenly spaced draws, and no more than it has room for.
   */
  public void observe() {
    if (seen++ % stride == 0) {
      observed.add(draw());
    }
    if (observed.size() > Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, MOST_VALUES / dimension()))) {
      IntStream.rangeClosed(1, observed.size() / 2).forEach(observed::remove);
      stride *= 2;
    }
  }

  /** Fits the coordinates to the draws observed since the last time, if there are enough. */
  public void refit() {
    if (observed.size() >= FEWEST_DRAWS) {
      fit(observed);
      observed.clear();
      seen = 0;
      stride = 1;
    }
  }

  @Override
  public void archive(Archive archive) {
    seen = archive.count(seen);
    stride = archive.count(stride);
    for (List<PathDraw> draws : List.of(fitted, observed)) {
      long count = archive.count(draws.size());
      if (archive.isRestoring()) {
        draws.clear();
        LongStream.range(0, count).forEach(k -> draws.add(draw()));
      }
      for (PathDraw draw : draws) {
        archive.numbers(draw.values());
        archive.numbers(draw.path());
      }
    }
    if (archive.isRestoring()) {
      coordinates.fit(fitted);
    }
  }

  private boolean set(double[] point) {
    logPrior = prior.logUncut(point, values);
    return Double.isFinite(logPrior) && terms.set(values);
  }
}
