package org.tenor.countries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import org.tenor.base.Text;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.defaults.Defaults;
import org.tenor.defaults.Tenors;
import org.tenor.math.Dense;
import org.tenor.math.Rows;
import org.tenor.model.Dynamics;
import org.tenor.model.LongRun;
import org.tenor.model.Model;
import org.tenor.model.ModelPrior;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.model.Simulator;
import org.tenor.prior.Priors;
import org.tenor.statespace.LinearTransition;
import org.tenor.timeseries.Persistence;

/**
 * Two countries' yields from a draw of the prior, which is stated without them. The second country
 * starts later, ends earlier, and lacks a yield, a date, and one maturity for half a year.
 *
 * @param truth the joint model's values, and the path of all factors
 */
public record SimulatedCountries(Countries model, Scenario truth) {
  private static final List<Maturity> MATURITIES =
      Stream.of("6m", "1y", "2y", "5y", "10y").map(Maturity::parse).toList();
  private static final double VIEW_SD = 0.5;
  static final int LATE = 8;
  private static final int EARLY = 3;
  private static final double LARGEST_YIELD = 0.3;

  /** Near the posterior mean for the US from 1985 to 2005. */
  private static final String TYPICAL =
      "lambda_q.1=0.998,lambda_q.2=0.959,lambda_q.3=0.933,k_inf=0.00031,sigma.1.1=0.0073,"
          + "sigma.2.1=0.0013,sigma.2.2=0.0023,sigma.3.1=-0.0007,sigma.3.2=-0.0001,sigma.3.3=0.0008,"
          + "phi=0,phi.1.1=0.995,phi.1.3=-0.14,phi.2.2=0.97,phi.2.3=0.09,phi.3.3=0.9,"
          + "mu.1=0.0007,mu.2=0.0003,mu.3=0,error_sd=0.00034,error_rho=0.78";

  /** A country that is tied to no other, with the prior that a user would get. */
  public static Country typical(String name, int months, Rng rng) {
    PanelModel design = problem(Simulator.placeholder(months, Frequency.MONTHLY, Tenors.STANDARD));
    double[] values = Simulator.values(design, Simulator.assignments(TYPICAL), name);
    return new Country(
        name, new ModelPrior(problem(Simulator.draw(design, values, rng)), Priors.NONE));
  }

  /** The model of a country's own run. */
  public static PanelModel problem(YieldPanel panel) {
    return Defaults.ofPosterior(Model.named("gaussian"), panel, Options.NONE).on(panel);
  }

  /**
   * Draws them, with these options of the command. A view of the long run is a reading of the
   * truth, so only the first country may have one, and its mean is drawn.
   */
  public static Function<Rng, SimulatedCountries> design(int months, Options options) {
    return design(months, LATE, options);
  }

  /** The same, with the second country starting so many months late. */
  static Function<Rng, SimulatedCountries> design(int months, int late, Options options) {
    YieldPanel blank = Simulator.placeholder(months, Frequency.MONTHLY, MATURITIES);
    List<Country> blanks = new ArrayList<>();
    for (String name : List.of("a", "b")) {
      PanelModel known =
          Defaults.ofPosterior(Country.model(name, options), blank, Options.NONE).on(blank);
      // Any yields that differ will do, as only the prior is read.
      double[][] yields = blank.yields();
      yields[0][0] = blanks.size();
      YieldPanel panel = YieldPanel.of(blank.dates(), MATURITIES, yields);
      PanelModel problem = new PanelModel(known.model(), panel, known.specification());
      blanks.add(new Country(name, new ModelPrior(problem, Priors.NONE)));
    }
    Countries law = new Countries(blanks, options);
    return rng -> drawn(law, late, options, rng);
  }

  private static SimulatedCountries drawn(Countries law, int late, Options options, Rng rng) {
    while (true) {
      double[] values = fromPrior(law, rng);
      double[][] path = path(law, late, values, rng);
      List<double[][]> yields =
          List.of(observe(law, 0, values, path, rng), observe(law, 1, values, path, rng));
      spoil(yields.get(1), late);
      double view = 100 * LongRun.rate(law.curve(0, values)) + VIEW_SD * rng.normal();
      // A choice that reads the data alone leaves the posterior as it is.
      if (yields.stream()
              .flatMapToDouble(own -> Arrays.stream(Dense.flatten(own)))
              .noneMatch(y -> Math.abs(y) > LARGEST_YIELD)
          && (law.anchored().length == 0 || Math.abs(view) < 100)) {
        List<Country> countries = new ArrayList<>();
        for (Country blank : law.all()) {
          YieldPanel panel =
              YieldPanel.of(blank.panel().dates(), MATURITIES, yields.get(countries.size()));
          Model model = blank.problem().model();
          if (blank.isAnchored()) {
            model = model.with(Country.VIEWS.name(), Text.exact(view) + ":" + VIEW_SD);
          }
          PanelModel problem = model.guessingAs(blank.problem(), panel).on(panel);
          countries.add(new Country(blank.name(), new ModelPrior(problem, blank.prior().priors())));
        }
        return new SimulatedCountries(
            new Countries(countries, options), new Scenario(values, path));
      }
    }
  }

  /** A chain's state at the truth, which is an exact draw from the posterior. */
  JointState state(Rng rng) {
    JointState state = new JointState(model);
    int states = model.states();
    LinearTransition law = model.dynamics(truth.values()).transition();
    double[] means = IntStream.range(0, states).mapToDouble(model::mean).toArray();
    Arrays.setAll(state.own, c -> model.own(c, truth.values()));
    Arrays.setAll(state.phi, k -> law.matrix()[k]);
    Arrays.setAll(
        state.drifts, i -> Dense.affine(law.intercept(), law.matrix(), means)[i] - means[i]);
    double[] correlations = CorrelationMove.correlationsOf(model, law.covariance());
    Arrays.setAll(state.correlations, k -> correlations[k]);
    for (int i = 0; i < states; i++) {
      for (int t = 0; t < truth.path().length; t++) {
        state.path[i][t] = truth.path()[t][i] - means[i];
      }
    }
    state.drawEarly(1, rng);
    return state;
  }

  private static double[] fromPrior(Countries law, Rng rng) {
    int states = law.states();
    double[][] own = new double[2][];
    for (int c = 0; c < own.length; c++) {
      ModelPrior prior = law.all().get(c).ofCurve();
      own[c] =
          Stream.generate(() -> prior.tryDraw(rng))
              .flatMap(Optional::stream)
              .findFirst()
              .orElseThrow();
    }
    IntToDoubleFunction entry =
        k ->
            law.priorMean(k / states, k % states)
                + law.priorSd(k / states, k % states) * rng.normal();
    double[] phi = new double[states * states];
    do {
      Arrays.setAll(phi, entry);
    } while (!Persistence.isStationary(phi, states));
    double[] drifts = new double[states];
    Arrays.setAll(drifts, i -> law.priorSd(i, states) * rng.normal());
    // The correlations of a Wishart matrix with so many degrees of freedom have the prior's law.
    double[][] normals = new double[states + 1 + CorrelationMove.PRIOR_WEIGHT][states];
    Arrays.stream(normals).forEach(rng::normals);
    return law.values(
        own, drifts, phi, CorrelationMove.correlationsOf(law, Rows.meanSquare(normals)));
  }

  private static double[][] path(Countries law, int late, double[] values, Rng rng) {
    double[][] path = new double[law.timeline().size()][];
    Dynamics own = law.all().get(0).pricing().at(law.own(0, values)).dynamics();
    Dynamics joint = law.dynamics(values);
    for (int t = 0; t < path.length; t++) {
      path[t] =
          t == 0
              ? Dense.flatten(own.drawFirst(rng), new double[law.factors()])
              : joint.drawNext(path[t - 1], rng);
      if (t <= late) {
        double[] second =
            t < late
                ? IntStream.of(law.places(1)).mapToDouble(law::mean).toArray()
                : own.drawFirst(rng);
        System.arraycopy(second, 0, path[t], law.factors(), law.factors());
      }
    }
    return path;
  }

  private static double[][] observe(
      Countries law, int country, double[] values, double[][] path, Rng rng) {
    double[][] own =
        Arrays.stream(path).map(x -> Dense.part(x, law.places(country))).toArray(double[][]::new);
    return Simulator.observe(
            law.all().get(country).problem(), new Scenario(law.own(country, values), own), rng)
        .yields();
  }

  private static void spoil(double[][] yields, int late) {
    for (int t = 0; t < yields.length; t++) {
      if (t < late || t >= yields.length - EARLY || t == 20) {
        Arrays.fill(yields[t], Double.NaN);
      }
    }
    yields[14][0] = Double.NaN;
    IntStream.range(25, 31).forEach(t -> yields[t][MATURITIES.size() - 1] = Double.NaN);
  }
}
