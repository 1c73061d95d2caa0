package org.tenor.analysis.countries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.tenor.analysis.Term;
import org.tenor.analysis.premia.Responses;
import org.tenor.base.Job;
import org.tenor.base.Limit;
import org.tenor.base.Schema;
import org.tenor.base.Table;
import org.tenor.countries.Countries;
import org.tenor.countries.JointPosterior;
import org.tenor.data.Maturity;
import org.tenor.math.Dense;
import org.tenor.math.Quantiles;
import org.tenor.model.Scenario;
import org.tenor.model.TermStructure;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.LinearTransition;

/**
 * How countries' yields, expectations and premia move together. The measures are the generalised
 * ones of Pesaran and Shin (1998), with the shares scaled to add up to one as in Diebold and Yilmaz
 * (2012). A country's shocks count as one block, so they depend neither on an order nor on how its
 * factors are rotated. They show no cause.
 */
public final class Spillovers {
  /** {@code spillovers.csv}. */
  public static final Schema<Share> SHARES = new Schema<>("spillovers", Share.class);

  /** {@code common.csv}. */
  public static final Schema<Common> COMMON = new Schema<>("common", Common.class);

  /** The parts of a rate: its whole, and the two that add up to that. */
  public static final List<String> PARTS = List.of("yield", "expected", "premium");

  private static final int MOST_DRAWS = 500;
  private static final Limit SIZE =
      new Limit("countries² × maturities × horizons", 10_000, "give fewer of the last two");

  /** The share of one country's forecast variance that goes with another's shocks. */
  public record Share(
      String from,
      String to,
      Term maturity,
      String part,
      Term horizon,
      double share,
      double q5,
      double q95) {}

  /** The share of one step's variance that the countries' first common component explains. */
  public record Common(
      String country, Term maturity, String part, double share, double q5, double q95) {}

  /**
   * One draw's figures. A series is numbered by country, maturity and part.
   *
   * @param shares {@code [series][horizon][from]}
   * @param responses {@code [series][horizon][from]}, with the impact before the horizons
   * @param explained likewise, the share of the variance that is due to that one surprise
   */
  public record Figures(
      double[][][] shares, double[] common, double[][][] responses, double[][][] explained) {}

  private final Countries model;
  private final List<Term> maturities;
  private final List<Term> horizons;
  private final int[] steps;
  private final int count;
  private final int each;

  /** The figures of some maturities at some horizons. */
  public Spillovers(Countries model, List<Term> maturities, List<Term> horizons) {
    this.model = model;
    this.maturities = Term.ascending(maturities);
    this.horizons = Term.ascending(horizons);
    steps = this.horizons.stream().mapToInt(h -> h.steps(model.timeline().frequency())).toArray();
    count = model.all().size();
    each = this.maturities.size() * PARTS.size();
    SIZE.check(count, count, maturities.size(), horizons.size());
  }

  /** The tables {@code spillovers}, {@code common} and {@code responses}. */
  public List<Table> tables(JointPosterior posterior, Job job) {
    List<Scenario> scenarios = posterior.scenarios(MOST_DRAWS);
    List<Figures> draws = job.map(scenarios.size(), s -> at(scenarios.get(s).values()));
    List<String> names = model.names();
    List<Share> shares = new ArrayList<>();
    List<Common> common = new ArrayList<>();
    for (int number = 0; number < count * each; number++) {
      int series = number;
      String to = names.get(series / each);
      String part = PARTS.get(series % PARTS.size());
      double[] own = band(draws, draw -> draw.common[series]);
      common.add(new Common(to, maturity(series), part, own[0], own[1], own[2]));
      for (int cell = 0; cell < steps.length * count; cell++) {
        int h = cell / count;
        int from = cell % count;
        double[] share = band(draws, draw -> draw.shares[series][h][from]);
        shares.add(
            new Share(
                names.get(from),
                to,
                maturity(series),
                part,
                horizons.get(h),
                share[0],
                share[1],
                share[2]));
      }
    }
    return List.of(
        SHARES.table(shares),
        COMMON.table(common),
        ByCountry.stacked(model, c -> Responses.SCHEMA.table(responses(c, draws))));
  }

  /** A response's name in {@code responses.csv}. */
  public static String response(String part, Term maturity) {
    return part.equals(PARTS.get(0)) ? maturity.name() : part + "_" + maturity;
  }

  private List<Responses.Row> responses(int country, List<Figures> draws) {
    List<Responses.Row> rows = new ArrayList<>();
    for (int cell = 0; cell < count * each * (steps.length + 1); cell++) {
      int h = cell % (steps.length + 1);
      int series = country * each + cell / (steps.length + 1) % each;
      int from = cell / (steps.length + 1) / each;
      double[] size = band(draws, draw -> draw.responses[series][h][from]);
      rows.add(
          new Responses.Row(
              model.names().get(from) + "." + Term.leading(maturities),
              response(PARTS.get(series % PARTS.size()), maturity(series)),
              h == 0 ? new Maturity(0) : horizons.get(h - 1).end(),
              size[0],
              size[1],
              size[2],
              band(draws, draw -> draw.explained[series][h][from])[0]));
    }
    return rows;
  }

  private Term maturity(int series) {
    return maturities.get(series % each / PARTS.size());
  }

  private static double[] band(List<Figures> draws, ToDoubleFunction<Figures> figure) {
    double[] sorted = draws.stream().mapToDouble(figure).sorted().toArray();
    return new double[] {
      StatUtils.mean(sorted), Quantiles.ofSorted(sorted, 0.05), Quantiles.ofSorted(sorted, 0.95)
    };
  }

  /** The figures at one set of the model's values. */
  public Figures at(double[] values) {
    LinearTransition law = model.dynamics(values).transition();
    int states = model.states();
    double[][] loadings = loadings(values);
    double[][] impacts = new double[loadings.length][];
    Arrays.setAll(impacts, s -> Dense.affine(new double[states], law.covariance(), loadings[s]));
    Figures figures =
        new Figures(
            new double[loadings.length][steps.length][count],
            common(loadings, impacts),
            new double[loadings.length][steps.length + 1][count],
            new double[loadings.length][steps.length + 1][count]);
    int leading = maturities.indexOf(Term.leading(maturities)) * PARTS.size();
    double[][] roots = new double[count][];
    double[][] surprises = new double[count][];
    for (int c = 0; c < count; c++) {
      int[] own = model.places(c);
      roots[c] = Dense.cholesky(Dense.part(law.covariance(), states, own, own), own.length);
      surprises[c] = loadings[c * each + leading];
    }
    double[] variances = new double[count];
    Arrays.setAll(variances, c -> Dense.dot(surprises[c], 0, impacts[c * each + leading], states));
    double[] back = Dense.transpose(law.matrix(), states);
    double[] zero = new double[states];
    for (int series = 0; series < loadings.length; series++) {
      double[] loading = loadings[series];
      double[] byBlock = new double[count];
      double[] bySurprise = new double[count];
      double total = 0;
      for (int step = 0; step <= steps[steps.length - 1]; step++) {
        double[] covariances = Dense.affine(zero, law.covariance(), loading);
        double[] response = new double[count];
        double[] earlier = byBlock.clone();
        total += Dense.dot(loading, 0, covariances, states);
        for (int c = 0; c < count; c++) {
          int first = c * model.factors();
          double[] own = Arrays.copyOfRange(covariances, first, first + model.factors());
          response[c] = Dense.dot(surprises[c], first, own, own.length) / variances[c];
          bySurprise[c] += response[c] * response[c] * variances[c];
          Dense.solveLower(roots[c], own, own.length);
          byBlock[c] += Dense.dot(own, 0, own, own.length);
        }
        for (int h = 0; h <= steps.length; h++) {
          if (step == (h == 0 ? 0 : steps[h - 1])) {
            figures.responses[series][h] = response;
            figures.explained[series][h] = MathArrays.scale(1 / total, bySurprise);
            if (h > 0) {
              figures.shares[series][h - 1] = MathArrays.scale(1 / StatUtils.sum(earlier), earlier);
            }
          }
        }
        loading = Dense.affine(zero, back, loading);
      }
    }
    return figures;
  }

  /** Each series' loadings on all countries' factors. */
  private double[][] loadings(double[] values) {
    double[] years = Maturity.years(maturities.stream().map(Term::end).toList());
    int states = model.states();
    List<double[]> all = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      TermStructure curve = model.curve(c, values);
      double[] whole = ((LinearMeasurement) curve.yields(years)).loadings();
      double[] expected = ((LinearMeasurement) curve.expectedYields(years)).loadings();
      double[] premium = Dense.plus(whole, -1, expected);
      for (int from = 0; from < whole.length; from += states) {
        for (double[] part : List.of(whole, expected, premium)) {
          all.add(Arrays.copyOfRange(part, from, from + states));
        }
      }
    }
    return all.toArray(double[][]::new);
  }

  /** For each maturity and part, the first principal component of the countries' correlations. */
  private double[] common(double[][] loadings, double[][] impacts) {
    double[] shares = new double[loadings.length];
    for (int kind = 0; kind < each; kind++) {
      double[][] covariance = new double[count][count];
      for (int k = 0; k < count * count; k++) {
        double[] loading = loadings[k / count * each + kind];
        covariance[k / count][k % count] =
            Dense.dot(loading, 0, impacts[k % count * each + kind], loading.length);
      }
      SimpleMatrix correlations = new SimpleMatrix(count, count);
      for (int k = 0; k < count * count; k++) {
        double scale =
            Math.sqrt(covariance[k / count][k / count] * covariance[k % count][k % count]);
        correlations.set(k, covariance[k / count][k % count] / scale);
      }
      // A rate within one step has no premium, and unlinked countries have no one first component.
      boolean undefined =
          correlations.hasUncountable()
              || correlations.isIdentical(SimpleMatrix.identity(count), 1e-9);
      SimpleSVD<SimpleMatrix> components = undefined ? null : correlations.svd();
      for (int c = 0; c < count; c++) {
        shares[c * each + kind] =
            components == null
                ? Double.NaN
                : components.getSingleValue(0) * Math.pow(components.getU().get(c, 0), 2);
      }
    }
    return shares;
  }
}
