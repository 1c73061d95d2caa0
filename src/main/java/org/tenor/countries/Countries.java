package org.tenor.countries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.base.InputException;
import org.tenor.base.Limit;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.defaults.Recommendation;
import org.tenor.math.Dense;
import org.tenor.model.GaussianDynamics;
import org.tenor.model.LongRun;
import org.tenor.model.Parameter;
import org.tenor.model.TermStructure;
import org.tenor.model.gaussian.BondPricing;
import org.tenor.model.gaussian.GaussianParameters;
import org.tenor.prior.Prior;
import org.tenor.timeseries.Persistence;

/**
 * The joint model. Each country prices its own bonds from its own factors, and one autoregression
 * moves all the factors, which are stacked in the order of the countries' names. Its shocks have
 * the covariance L·R·L′, where L holds each country's own {@code sigma} and the correlations R are
 * the identity within a country.
 *
 * <p>An array of values holds each country's own values, then the cross terms of the
 * autoregression, then the correlations, the long-run rates of which there is a view, and last the
 * largest eigenvalue.
 */
public final class Countries {
  /** {@code --cross-sd}. */
  public static final Option<Double> CROSS_SD =
      Option.number(
          "cross-sd",
          "The prior sd of the responses to all foreign factors together, as a share of that of the"
              + " responses to a country's own (default: 0.25). With 0, only shocks are shared.");

  /** {@code --separate}. */
  public static final Option<Boolean> SEPARATE =
      Option.flag("separate", "Fix all cross terms at zero, as if each country were run alone.");

  /** The most countries in one model. */
  public static final int MOST = 8;

  /** What stands for the country of a variable that belongs to all. */
  public static final String ALL = "all";

  private static final double USUAL_CROSS_SD = 0.25;
  private static final int FIXED = -1;
  private static final Limit STATES = new Limit("countries × factors", 24, "lower --factors");
  private static final Limit PATH =
      new Limit("dates × countries × factors", 40_000, "give --from, or a coarser --frequency");

  private final List<Country> all;
  private final Timeline timeline;
  private final boolean separate;
  private final double crossSd;
  private final Options views;
  private final int[] anchored;
  private final int n;
  private final int states;
  private final List<Variable> variables = new ArrayList<>();
  private final int[] firsts;

  /** Where each entry of the whole autoregression, and of R, stands among the values. */
  private final int[] phiPlaces;

  private final int[] correlationPlaces;

  /** A variable, under the name that it has within its country. */
  public record Variable(String country, String name) {
    /** Its name among all countries' draws. */
    public String full() {
      return country + "." + name;
    }
  }

  /** Joins the countries, given in any order. */
  public Countries(List<Country> countries, Options options) {
    all = countries.stream().sorted(Comparator.comparing(Country::name)).toList();
    n = all.get(0).factors();
    states = n * all.size();
    STATES.check(states);
    timeline = new Timeline(all);
    PATH.check(timeline.size(), states);
    separate = options.get(SEPARATE, false);
    crossSd = options.get(CROSS_SD, separate ? 0 : USUAL_CROSS_SD);
    if (crossSd < 0 || crossSd > 10 || (separate && crossSd > 0)) {
      throw new InputException(
          "--cross-sd %s: expected %s",
          Text.exact(crossSd), separate ? "none with --separate" : "a number from 0 to 10");
    }
    views = options.only(List.of(Country.VIEWS));
    for (String name : views.get(Country.VIEWS, Map.of()).keySet()) {
      if (names().stream().noneMatch(name::equalsIgnoreCase)) {
        throw new InputException(
            "--%s: there is no country %s, only %s",
            Country.VIEWS.name(), name, Text.list(names(), MOST));
      }
    }
    anchored = IntStream.range(0, all.size()).filter(c -> all.get(c).isAnchored()).toArray();
    firsts = new int[all.size()];
    for (int c = 0; c < firsts.length; c++) {
      firsts[c] = variables.size();
      Country country = all.get(c);
      country.problem().names().forEach(own -> variables.add(new Variable(country.name(), own)));
    }
    phiPlaces = new int[states * states];
    correlationPlaces = new int[states * states];
    for (int k = 0; k < phiPlaces.length; k++) {
      int i = k / states;
      int j = k % states;
      phiPlaces[k] =
          i / n == j / n
              ? firsts[i / n] + GaussianParameters.pricingCount(n) + i % n * n + j % n
              : crossSd > 0 ? declare("phi", i, j) : FIXED;
    }
    for (int k = 0; k < correlationPlaces.length; k++) {
      int i = k / states;
      int j = k % states;
      correlationPlaces[k] =
          separate || i / n == j / n
              ? FIXED
              : i < j ? declare("corr", i, j) : correlationPlaces[j * states + i];
    }
    IntStream.of(anchored)
        .forEach(c -> variables.add(new Variable(all.get(c).name(), LongRun.NAME)));
    variables.add(new Variable(ALL, "max_eigenvalue"));
  }

  private int declare(String stem, int row, int column) {
    String name = Parameter.entry(stem + "_" + all.get(column / n).name(), row % n, column % n);
    variables.add(new Variable(all.get(row / n).name(), name));
    return variables.size() - 1;
  }

  /** The countries, in the order of their names. */
  public List<Country> all() {
    return all;
  }

  /** Their names. */
  public List<String> names() {
    return all.stream().map(Country::name).toList();
  }

  /** Their periods. */
  public Timeline timeline() {
    return timeline;
  }

  /** The factors of each country. */
  public int factors() {
    return n;
  }

  /** The factors of all together. */
  public int states() {
    return states;
  }

  /** What an array of values holds. */
  public List<Variable> variables() {
    return variables;
  }

  /** Its own options and the model's, with their defaults filled in. */
  public Options options() {
    Options model =
        all.get(0).problem().model().options().without(List.of(Country.VIEWS)).with(views);
    return separate ? model.with(SEPARATE, true) : model.with(CROSS_SD, crossSd);
  }

  /** Where the data or the priors are doubtful, in plain words. */
  public List<String> warnings() {
    List<String> found = new ArrayList<>(timeline.warnings());
    for (Country country : all) {
      Stream.concat(country.problem().warnings().stream(), country.prior().warnings().stream())
          .forEach(warning -> found.add(country.name() + ": " + warning));
      if (Recommendation.hasRested(country.panel())) {
        found.add(
            country.name()
                + ": its yields have rested on a floor, but the joint model has no lower bound. Read its premia and forecasts beside those of tenor sample.");
      }
    }
    return found;
  }

  /** A country's values as its own run has them. */
  public double[] own(int country, double[] values) {
    int count = all.get(country).problem().parameters().size();
    return Arrays.copyOfRange(values, firsts[country], firsts[country] + count);
  }

  /** The joint autoregression. A cross term acts on a foreign factor's gap from its sample mean. */
  public GaussianDynamics dynamics(double[] values) {
    double[] intercept = new double[states];
    double[] phi = new double[states * states];
    double[] sigma = new double[phi.length];
    double[] correlations = Dense.identity(states);
    for (int c = 0; c < all.size(); c++) {
      GaussianParameters own = GaussianParameters.of(own(c, values), n);
      System.arraycopy(own.mu(), 0, intercept, c * n, n);
      place(own.sigma(), c, sigma);
    }
    for (int k = 0; k < phi.length; k++) {
      phi[k] = phiPlaces[k] == FIXED ? 0 : values[phiPlaces[k]];
      if (correlationPlaces[k] != FIXED) {
        correlations[k] = values[correlationPlaces[k]];
      }
      if (k / states / n != k % states / n) {
        intercept[k / states] -= phi[k] * mean(k % states);
      }
    }
    return GaussianDynamics.onward(intercept, phi, sandwich(sigma, correlations));
  }

  /** A country's curve as a function of all countries' factors. */
  public TermStructure curve(int country, double[] values) {
    BondPricing own = all.get(country).pricing().riskNeutral(own(country, values));
    return new CountryCurve(own, country * n, dynamics(values));
  }

  /**
   * The values of a point of the sampler.
   *
   * @param own each country's, whose {@code phi} and {@code mu} are not read
   * @param drifts the expected change of each factor when all are at their sample means
   */
  double[] values(double[][] own, double[] drifts, double[] phi, double[] correlations) {
    double[] values = Arrays.copyOf(Dense.flatten(own), variables.size());
    for (int k = 0; k < phi.length; k++) {
      if (phiPlaces[k] != FIXED) {
        values[phiPlaces[k]] = phi[k];
      }
      if (correlationPlaces[k] != FIXED) {
        values[correlationPlaces[k]] = correlations[k];
      }
    }
    for (int i = 0; i < states; i++) {
      double mu = drifts[i] + mean(i);
      for (int j = i - i % n; j < i - i % n + n; j++) {
        mu -= phi[i * states + j] * mean(j);
      }
      values[firsts[i / n] + GaussianParameters.pricingCount(n) + n * n + i % n] = mu;
    }
    for (int k = 0; k < anchored.length; k++) {
      values[values.length - 1 - anchored.length + k] = LongRun.rate(curve(anchored[k], values));
    }
    values[values.length - 1] = Persistence.maxEigenvalue(phi, states);
    return values;
  }

  /** Where the factors settle under a stationary law, as gaps from their sample means. */
  double[] limits(double[] drifts, double[] phi) {
    return Dense.solveSystem(Dense.plus(Dense.identity(states), -1, phi), drifts);
  }

  /** The countries that have a view of the long run. */
  int[] anchored() {
    return anchored;
  }

  boolean isSeparate() {
    return separate;
  }

  /** The period in which a country enters the system. */
  int entry(int country) {
    return timeline.first(all.get(country));
  }

  double mean(int state) {
    return all.get(state / n).mean(state % n);
  }

  /** The prior mean of an entry of the autoregression or, one column further, of a drift. */
  double priorMean(int row, int column) {
    return column == states || row / n == column / n ? ownLaw(row, column).number("mean") : 0;
  }

  /**
   * Its prior sd. That of a cross term is the sd of the response to the same factor at home,
   * carried into the foreign factor's units and shrunk, so that more countries bring no more noise.
   */
  double priorSd(int row, int column) {
    double atHome = ownLaw(row, column).number("sd");
    if (column == states || row / n == column / n) {
      return atHome;
    }
    double units = all.get(row / n).shock(column % n) / all.get(column / n).shock(column % n);
    return atHome * units * crossSd / Math.sqrt(all.size() - 1.0);
  }

  private Prior ownLaw(int row, int column) {
    return all.get(row / n).law(row % n, column == states ? n : column % n);
  }

  /** The places of a country's factors among all. */
  public int[] places(int country) {
    return IntStream.range(country * n, country * n + n).toArray();
  }

  /** Writes a country's block on the diagonal of a matrix of all factors. */
  void place(double[] block, int country, double[] whole) {
    for (int i = 0; i < n; i++) {
      System.arraycopy(block, i * n, whole, (country * n + i) * states + country * n, n);
    }
  }

  /** outer · inner · outer′, for matrices of all factors. */
  double[] sandwich(double[] outer, double[] inner) {
    double[] out = new double[inner.length];
    Dense.addSandwich(out, outer, inner, states, new double[inner.length], out);
    return out;
  }
}
