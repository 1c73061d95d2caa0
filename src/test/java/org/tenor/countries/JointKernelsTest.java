package org.tenor.countries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import org.tenor.math.Dense;
import org.tenor.mcmc.Invariance;
import org.tenor.mcmc.Kernel;
import org.tenor.mcmc.Metropolis;
import org.tenor.mcmc.Mixture;
import org.tenor.model.LongRun;
import org.tenor.model.ModelPrior;
import org.tenor.observe.LongRunView;
import org.tenor.statespace.KalmanFilter;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.LinearTransition;
import org.tenor.statespace.Observations;
import org.tenor.statespace.StateSpace;

class JointKernelsTest {
  private static final int MONTHS = 40;
  private static final int STEPS = 4;
  private static final Options SMALL = Options.NONE.with("factors", 2);
  private static final Options LINKED = SMALL.with("cross-sd", 1);
  private static final Options ANCHORED = LINKED.with("long-run-rate", "a=4:0.5");
  private static final List<SimulatedCountries> CASES = cases();

  private static List<SimulatedCountries> cases() {
    Function<Rng, SimulatedCountries> design = SimulatedCountries.design(MONTHS, ANCHORED);
    return IntStream.range(0, 400).mapToObj(k -> design.apply(Rng.of(5, k))).toList();
  }

  @Test
  void theCoefficientsDrawKeepsThePosterior() {
    assertKeepsThePosterior((state, rules) -> new CoefficientDraw(state, rules.apply("")));
  }

  @Test
  void theCorrelationsMoveKeepsThePosterior() {
    // Its trajectories keep their energy so well that the ratio's sign hardly matters.
    assertThat(
            drift((state, rules) -> new CorrelationMove(state, rules.apply("")), Metropolis::new))
        .isLessThan(Invariance.LIMIT);
    Function<String, Metropolis> biased =
        name ->
            new Metropolis(name) {
              @Override
              public boolean accept(double logRatio, Rng rng) {
                return logRatio > 0;
              }
            };
    assertThat(drift((state, rules) -> new CorrelationMove(state, rules.apply("")), biased))
        .isGreaterThan(Invariance.LIMIT);
  }

  @Test
  void theMoveOfACountryWithGapsKeepsThePosterior() {
    assertKeepsThePosterior((state, rules) -> new CountryMove(state, 1, shape(state, 1), rules));
  }

  @Test
  void apartACountrysDensityIsThatOfItsOwnRun() {
    Options apart = SMALL.with("separate", true).with("long-run-rate", "a=4:0.5");
    SimulatedCountries data = SimulatedCountries.design(MONTHS, apart).apply(Rng.of(3));
    Country own = data.model().all().get(0);
    assertDensity(data, values -> own.problem().filter(values).logLikelihood());
  }

  @Test
  void apartALateStartSaysNothingOfACountrysLaw() {
    SimulatedCountries data =
        SimulatedCountries.design(MONTHS, SMALL.with("separate", true)).apply(Rng.of(6));
    assertThat(data.model().entry(1)).isEqualTo(SimulatedCountries.LATE);
    List<double[]> draws =
        Stream.of(1, 2)
            .map(
                seed -> {
                  JointState state = data.state(Rng.of(seed));
                  new CoefficientDraw(state, new Metropolis("")).step(Rng.of(3), false);
                  return state.phi;
                })
            .toList();
    assertThat(draws.get(0)).containsExactly(draws.get(1), within(1e-10));
  }

  @Test
  void linkedItIsTheKalmanFiltersWithTheForeignFactorsSeen() {
    Options plain = LINKED.with("error-dynamics", "independent");
    SimulatedCountries data = SimulatedCountries.design(MONTHS, 0, plain).apply(Rng.of(4));
    Countries model = data.model();
    Country own = model.all().get(0);
    double[][] seen = new double[MONTHS][];
    Arrays.setAll(
        seen,
        t ->
            Dense.flatten(
                own.problem().yields()[t], Dense.part(data.truth().path()[t], model.places(1))));
    assertDensity(
        data,
        values -> {
          double[] all = data.truth().values().clone();
          System.arraycopy(values, 0, all, 0, values.length);
          LinearTransition law = model.dynamics(all).transition();
          LinearTransition first =
              (LinearTransition) own.pricing().at(values).dynamics().transition();
          double[] spread = new double[16];
          model.place(first.initialCovariance(), 0, spread);
          model.place(first.initialCovariance(), 1, spread);
          LinearMeasurement prices =
              (LinearMeasurement) model.curve(0, all).yields(own.problem().maturities());
          StateSpace joint =
              new StateSpace(
                  new LinearTransition(
                      law.intercept(),
                      law.matrix(),
                      law.covariance(),
                      Dense.flatten(first.initialMean(), first.initialMean()),
                      spread),
                  new LinearMeasurement(
                      Dense.flatten(prices.intercept(), new double[2]),
                      Dense.flatten(prices.loadings(), new double[] {0, 0, 1, 0, 0, 0, 0, 1})),
                  Dense.flatten(own.problem().errorVariances(values), new double[] {1e-14, 1e-14}));
          return KalmanFilter.of(joint, new Observations(seen)).logLikelihood();
        });
  }

  /** The first country's density must change between points as its prior and this likelihood do. */
  private static void assertDensity(
      SimulatedCountries data, ToDoubleFunction<double[]> likelihood) {
    JointState state = data.state(Rng.of(1));
    Country country = data.model().all().get(0);
    ModelPrior prior = country.ofCurve();
    CountryMove move = new CountryMove(state, 0, shape(state, 0), Metropolis::new);
    move.condition();
    double[] truth = prior.space().point(state.own[0]);
    double[] gaps = new double[6];
    for (int k = 0; k < gaps.length; k++) {
      double[] point = Dense.plus(truth, 0.05, Rng.of(k).normals(new double[truth.length]));
      double[] values = state.own[0].clone();
      double[] moved = values.clone();
      double logPrior = prior.logUncut(point, moved);
      IntStream.range(0, point.length)
          .map(prior.space()::indexOf)
          .forEach(i -> values[i] = moved[i]);
      gaps[k] = move.logDensity(point) - logPrior - likelihood.applyAsDouble(values);
    }
    assertThat(gaps[0]).isFinite();
    assertThat(gaps).containsExactly(Dense.filled(gaps.length, gaps[0]), within(1e-3));
  }

  private interface Maker extends BiFunction<JointState, Function<String, Metropolis>, Kernel> {}

  private static void assertKeepsThePosterior(Maker maker) {
    assertThat(drift(maker, Metropolis::new)).isLessThan(Invariance.LIMIT);
    assertThat(drift(maker, Invariance::inverted)).isGreaterThan(Invariance.LIMIT);
  }

  private static double drift(Maker maker, Function<String, Metropolis> rules) {
    int[] next = {0};
    return Invariance.drift(
        CASES.size(),
        rng -> {
          JointState state = CASES.get(next[0]++).state(rng);
          double[] before = statistics(state);
          Kernel kernel = maker.apply(state, rules);
          IntStream.range(0, STEPS).forEach(step -> kernel.step(rng, false));
          return new Invariance.Change(before, statistics(state));
        });
  }

  /** Small steps, about a centre that does not depend on the state. */
  private static Mixture shape(JointState state, int country) {
    int size = state.model.all().get(country).ofCurve().space().dimension();
    return Mixture.around(
        new double[size], Dense.plus(new double[size * size], 0.003, Dense.identity(size)));
  }

  /** The state, and bounded measures of how well it fits the shocks' law and the view. */
  private static double[] statistics(JointState state) {
    Countries model = state.model;
    double[] values = state.values();
    double[] root =
        Dense.cholesky(model.dynamics(values).transition().covariance(), model.states());
    double[][] shocks = state.shocks();
    double fit = 0;
    for (int t = 0; t < shocks[0].length; t++) {
      int step = t;
      fit +=
          Dense.logNormal(
              root, Arrays.stream(shocks).mapToDouble(own -> own[step]).toArray(), model.states());
    }
    double view =
        model
            .all()
            .get(0)
            .problem()
            .model()
            .options()
            .find(LongRunView.OPTION)
            .orElseThrow()
            .mean();
    double gap = 100 * LongRun.rate(model.curve(0, values)) - view;
    double[] fits = {Math.tanh(fit / 2000), Math.tanh(gap), Math.tanh(gap * gap)};
    double[] path =
        Dense.part(state.path[2], new int[] {SimulatedCountries.LATE, 14, 20, 28, MONTHS - 1});
    return Dense.flatten(
        fits,
        path,
        state.drifts,
        state.phi,
        state.correlations,
        model.all().get(1).ofCurve().space().point(state.own[1]));
  }
}
