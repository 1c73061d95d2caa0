package org.tenor.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.base.Job;
import org.tenor.base.Rng;
import org.tenor.estimate.ModeSearch;
import org.tenor.math.Dense;
import org.tenor.math.Optimum;
import org.tenor.model.ErrorForm;
import org.tenor.model.Extras;
import org.tenor.model.ModelPrior;
import org.tenor.model.PanelModel;
import org.tenor.model.ParameterSpace;
import org.tenor.path.PathPlan;
import org.tenor.statespace.LinearMeasurement;

/**
 * Finds and weighs the modes of any model, on the density that NUTS moves on. Quick climbs find
 * candidates, and if there are several, a {@link Scout} settles in each of the highest and measures
 * its mass. No step depends on the seed.
 */
public final class PathSearch {
  private static final int MOST_PLACES = 8;
  private static final int MOST_SETS = 16;
  private static final int MOST_SWEEPS = 2;
  private static final int MOST_SCOUTS = 6;
  private static final int MOST_RIVALS = 4;
  private static final int FEW_DATES = 120;
  private static final int PRIOR_STARTS = 24;

  /** A climb leaves out the mass on zero, so its height may be this far out for each date. */
  private static final double DOUBT_A_DATE = 0.5;

  /** In log units: a first measure of a mode's mass is good to about a quarter of this. */
  private static final double DOUBT = 25;

  /** Two points are on one hill if no error's sd and no loading differs by this, in logarithms. */
  private static final double ALIKE = 0.25;

  private final SamplingPlan plan;
  private final PanelModel problem;
  private final ParameterSpace space;
  private final PathPlan coarse;
  private final Job job;

  /** A start, and the coordinates that the climb from it first holds. */
  private record Start(double[] point, double[] shape, int... held) {}

  private PathSearch(SamplingPlan plan, Job job) {
    this.plan = plan;
    this.job = job;
    problem = plan.problem();
    space = plan.prior().space();
    coarse = plan.path().coarse(0);
  }

  /** The modes, heaviest first. */
  public static List<Mode> find(SamplingPlan plan, Job job) {
    PathSearch search = new PathSearch(plan.under(plan.prior().slabs()), job);
    return search.weighed(search.candidates());
  }

  /** The distinct tops of the climbs, highest first. */
  private List<Optimum> candidates() {
    double[] unknown = new double[space.dimension() * space.dimension()];
    List<Optimum> found =
        withClimbs(
            List.of(),
            guesses().stream().map(values -> new Start(space.point(values), unknown)).toList());
    found = withClimbs(found, fromThePrior(found.get(0).point(), unknown));
    double swept = Double.NEGATIVE_INFINITY;
    for (int sweep = 0; sweep < MOST_SWEEPS && found.get(0).value() > swept + DOUBT; sweep++) {
      swept = found.get(0).value();
      found = withClimbs(found, favouringEachSet(found.get(0).point()));
    }
    return found;
  }

  /**
   * The model's own guesses, and where its yields are linear, the tops that the filter climbs to
   * from them on plain yields.
   */
  private List<double[]> guesses() {
    List<double[]> guesses = new ArrayList<>();
    problem
        .specification()
        .starts()
        .forEach(guess -> guesses.add(problem.withErrors(guess, 0.003)));
    if (problem.stateSpace(plan.guess()).measurement() instanceof LinearMeasurement
        && problem.specification().roughFactors().isEmpty()) {
      ModelPrior plain =
          plan.prior().carriedTo(Extras.without(problem, Extras.allOptions())).unstraightened();
      List<Optimum> tops =
          new ModeSearch(plain.problem(), plain.space(), ModeFinder.quasiPosterior(plain), job)
              .fromGuesses();
      ModeSearch.distinct(tops, ModeFinder.quasiPosterior(plain))
          .forEach(
              top ->
                  guesses.add(plan.prior().valuesFrom(plain, plain.space().values(top.point()))));
    }
    return guesses;
  }

  /** On few dates square-root factors can trade their roles, in ways that no guess foresees. */
  private List<Start> fromThePrior(double[] best, double[] shape) {
    double[] values = space.values(best);
    boolean roots = problem.specification().at(values).dynamics().volatilityFactors() > 1;
    if (!roots || problem.panel().size() > FEW_DATES || !plan.prior().improper().isEmpty()) {
      return List.of();
    }
    Rng rng = Rng.of(0);
    return Stream.generate(() -> plan.prior().tryDraw(rng))
        .limit(PRIOR_STARTS)
        .flatMap(Optional::stream)
        .map(
            drawn -> {
              double[] start = values.clone();
              System.arraycopy(drawn, 0, start, 0, problem.firstError());
              return new Start(space.point(start), shape);
            })
        .toList();
  }

  private List<Optimum> withClimbs(List<Optimum> known, List<Start> starts) {
    List<Optimum> all = new ArrayList<>(known);
    job.map(starts.size(), k -> climb(starts.get(k))).forEach(top -> top.ifPresent(all::add));
    all.sort(Comparator.comparingDouble(Optimum::value).reversed());

    return distinct(all, Optimum::point);
  }

  private Optional<Optimum> climb(Start start) {
    return PathClimb.at(plan, coarse, start.point(), Rng.of(0))
        .map(climb -> climb.toTheTop(start.shape(), start.held()))
        .filter(top -> Double.isFinite(top.value()))
        .map(
            top ->
                new Optimum(
                    PriorCut.backInside(plan.prior(), top.point(), start.point()),
                    top.value(),
                    top.converged()));
  }

  /** A factor on zero fits nothing, so single maturities are tried as well as full sets. */
  private List<Start> favouringEachSet(double[] best) {
    if (problem.model().errors() != ErrorForm.PER_MATURITY) {
      return List.of();
    }
    int count = problem.maturities().length;
    int places = Math.min(count, MOST_PLACES);
    List<int[]> sets = new ArrayList<>(ModeSearch.exactSets(places, 1));
    if (problem.states() > 1) {
      List<int[]> full = ModeSearch.exactSets(places, problem.states());
      sets.addAll(full.subList(0, Math.min(full.size(), MOST_SETS)));
    }
    double[] shape = PathClimb.at(plan, coarse, best, Rng.of(0)).orElseThrow().covariance();
    return sets.stream()
        .map(set -> Arrays.stream(set).map(k -> (2 * k + 1) * count / (2 * places)).toArray())
        .map(set -> favouring(space.values(best), shape, set))
        .toList();
  }

  private Start favouring(double[] values, double[] shape, int[] set) {
    int first = problem.firstError();
    double typical = typicalError(values);
    Arrays.fill(values, first, first + problem.maturities().length, typical);
    Arrays.stream(set).forEach(j -> values[first + j] = typical / 10);
    return new Start(
        space.point(values),
        shape,
        IntStream.range(0, space.dimension())
            .filter(k -> Arrays.stream(set).anyMatch(j -> space.indexOf(k) == first + j))
            .toArray());
  }

  private List<Mode> weighed(List<Optimum> candidates) {
    double lowest = candidates.get(0).value() - DOUBT - DOUBT_A_DATE * problem.panel().size();
    List<Optimum> high =
        candidates.stream().filter(top -> top.value() > lowest).limit(MOST_SCOUTS).toList();
    if (high.size() == 1) {
      Optimum only = high.get(0);
      return List.of(
          new Mode(
              only.point(),
              PathClimb.at(plan, coarse, only.point(), Rng.of(0)).orElseThrow().covariance(),
              only.value()));
    }
    List<Optional<Mode>> scouted =
        job.map(high.size(), k -> Scout.QUICK.from(plan, high.get(k).point(), k));
    List<Mode> modes = ranked(scouted);
    // A scout that is still on its way overstates its mass, so the highest climb's sets the mark.
    double mark = scouted.stream().flatMap(Optional::stream).findFirst().orElseThrow().logMass();
    long rivals =
        modes.stream().filter(mode -> mode.logMass() > mark - DOUBT).limit(MOST_RIVALS).count();
    return rivals == 1
        ? modes
        : ranked(
            job.map(
                modes.size(),
                k ->
                    k < rivals
                        ? Scout.CAREFUL.from(plan, modes.get(k), k)
                        : Optional.of(modes.get(k))));
  }

  private List<Mode> ranked(List<Optional<Mode>> found) {
    return distinct(
        found.stream()
            .flatMap(Optional::stream)
            .sorted(Comparator.comparingDouble(Mode::logMass).reversed())
            .toList(),
        Mode::point);
  }

  /** Less each that is like an earlier one; refuses to be left with none. */
  private <T> List<T> distinct(List<T> all, Function<T, double[]> point) {
    List<T> kept = new ArrayList<>();
    List<double[]> marks = new ArrayList<>();
    for (T next : all) {
      double[] mark = mark(space.values(point.apply(next)));
      if (marks.stream().allMatch(other -> Dense.largest(Dense.plus(mark, -1, other)) > ALIKE)) {
        kept.add(next);
        marks.add(mark);
      }
    }
    if (kept.isEmpty()) {
      throw ModeFinder.noPath(plan);
    }
    return kept;
  }

  /** What the yields pin within a mode, and what tells modes apart. */
  private double[] mark(double[] values) {
    double floor = typicalError(values) / 3;
    LinearMeasurement pricing =
        LinearMeasurement.at(
            problem.specification().at(values).yields(problem.maturities()),
            Dense.filled(problem.states(), 0.05));
    return Dense.flatten(
        Arrays.stream(problem.errorVariances(values))
            .map(variance -> Math.log(Math.sqrt(variance) + floor))
            .toArray(),
        Arrays.stream(pricing.loadings()).map(b -> Math.log(b + Math.hypot(b, 0.3))).toArray());
  }

  private double typicalError(double[] values) {
    return Math.sqrt(Arrays.stream(problem.errorVariances(values)).average().orElseThrow());
  }
}
