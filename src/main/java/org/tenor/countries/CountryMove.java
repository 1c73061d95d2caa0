package org.tenor.countries;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tenor.base.Rng;
import org.tenor.math.Dense;
import org.tenor.math.Rows;
import org.tenor.mcmc.Archive;
import org.tenor.mcmc.DensityTarget;
import org.tenor.mcmc.Kernel;
import org.tenor.mcmc.Metropolis;
import org.tenor.mcmc.MetropolisHastings;
import org.tenor.mcmc.Mixture;
import org.tenor.mcmc.MixtureLearner;
import org.tenor.mcmc.Proposal;
import org.tenor.mcmc.Proposals;
import org.tenor.mcmc.Sweep;
import org.tenor.statespace.LinearTransition;

/**
 * Moves one country's parameters of prices and errors with its path integrated out, given the other
 * countries' paths, and then draws that path.
 */
final class CountryMove implements Kernel {
  /** Rounds of proposals for each draw of the path. */
  private static final int ROUNDS = 4;

  private final JointState state;
  private final int number;
  private final Country country;
  private final int entry;

  private final LinearTransition firstDate;
  private final OwnYields yields;
  private final NormalChain change;
  private final DensityTarget target;
  private final Kernel proposals;
  private @Nullable OwnSteps steps;

  /** From its first date on. */
  private double[][] path = new double[0][];

  private double[] limits = new double[0];

  /** Starts at the state's values. The warm-up refits the shape. */
  CountryMove(JointState state, int number, Mixture shape, Function<String, Metropolis> rules) {
    this.state = state;
    this.number = number;
    country = state.model.all().get(number);
    entry = state.model.entry(number);
    int dates = state.model.timeline().size() - entry;
    yields = new OwnYields(country, dates);
    change = new NormalChain(country.factors(), dates);
    firstDate =
        LinearTransition.at(
            country.pricing().at(state.own[number]).dynamics().transition(), new double[0]);
    target =
        new DensityTarget(this::logDensity, country.ofCurve().space().point(state.own[number]));
    proposals =
        Sweep.of(
            Sweep.of(
                    move(rules, "independence", Proposals.independence(shape)),
                    move(rules, "autoregressive", Proposals.autoregressive(shape)))
                .times(ROUNDS),
            move(rules, "random walk", Proposals.randomWalk(shape, 0.25)),
            new MixtureLearner(target, shape));
  }

  private Kernel move(Function<String, Metropolis> rules, String name, Proposal proposal) {
    return new MetropolisHastings(rules.apply(country.name() + " " + name), target, proposal);
  }

  @Override
  public void step(Rng rng, boolean adapting) {
    condition();
    yields.fillGaps(state.own[number], path, rng);
    target.propose(target.point());
    target.accept();
    proposals.step(rng, adapting);
    if (Double.isFinite(logDensity(target.point()))) {
      country.ofCurve().space().fill(target.point(), state.own[number]);
      change.addDraw(path, rng);
      for (int a = 0; a < path.length; a++) {
        System.arraycopy(path[a], 0, state.path[number * path.length + a], entry, path[a].length);
      }
    }
    if (entry > 0) {
      state.drawEarly(number, rng);
    }
  }

  /** Takes in the state of all else. */
  void condition() {
    path = JointState.from(entry, Rows.pick(state.path, state.model.places(number)));
    steps = new OwnSteps(state, number);
    limits = Dense.part(state.model.limits(state.drifts, state.phi), state.model.places(number));
  }

  /** The log density of a point, less a constant, which leaves the path's law ready for a draw. */
  double logDensity(double[] point) {
    double[] values = new double[state.own[number].length];
    double sum = country.ofCurve().logUncut(point, values);
    if (steps == null || !Double.isFinite(sum)) {
      return Double.NEGATIVE_INFINITY;
    }
    int n = path.length;
    change.clear();
    sum += yields.addTo(change, values, path) + steps.addTo(change, values);
    for (int a = 0; a < n; a++) {
      double precision = 1 / firstDate.initialCovariance()[a * n + a];
      change.within[a * n + a][0] += precision;
      change.slope[a][0] += precision * (path[a][0] + country.mean(a) - firstDate.initialMean()[a]);
    }
    return sum + change.integrate() - Math.pow(country.gapToView(values, limits), 2) / 2;
  }

  @Override
  public void endWindow() {
    proposals.endWindow();
  }

  @Override
  public List<Metropolis> rules() {
    return proposals.rules();
  }

  @Override
  public void archive(Archive archive) {
    target.archive(archive);
    proposals.archive(archive);
  }
}
