package org.tenor.countries;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.tenor.analysis.Term;
import org.tenor.analysis.countries.Spillovers;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import org.tenor.base.Text;
import org.tenor.math.Dense;
import org.tenor.model.Scenario;

/**
 * The joint model on two simulated countries. {@code ranks N}, or {@code anchored N} with a view of
 * one's long run, is simulation-based calibration: the truth's rank among the draws must be
 * uniform. {@code unrelated N} gives the share from abroad of countries that have nothing in
 * common.
 */
public final class CountriesCalibration {
  private static final int DRAWS = 99;
  private static final int BINS = 5;
  private static final Options SHORT_CHAIN =
      Options.NONE.with("chains", 1).with("warmup", 600).with("draws", DRAWS).with("thin", 5);

  private CountriesCalibration() {}

  public static void main(String[] arguments) {
    int replications = Integer.parseInt(arguments[1]);
    // Wider cross terms than the default's, so that a fault in them would show.
    Options links = Options.NONE.with(Countries.CROSS_SD, 1.0);
    switch (arguments[0]) {
      case "ranks" -> ranks(replications, links, 1);
      case "anchored" -> ranks(replications, links.with("long-run-rate", "a=4:0.5"), 4);
      default -> unrelated(replications);
    }
  }

  private static void ranks(int replications, Options options, int seed) {
    Function<Rng, SimulatedCountries> design = SimulatedCountries.design(72, options);
    Map<String, List<Long>> ranks = new LinkedHashMap<>();
    for (int k = 0; k < replications; k++) {
      SimulatedCountries data = design.apply(Rng.of(seed, k));
      List<Map<String, Double>> draws = draws(data.model(), k);
      figures(data.model(), data.truth())
          .forEach(
              (name, truth) ->
                  ranks
                      .computeIfAbsent(name, unseen -> new ArrayList<>())
                      .add(draws.stream().filter(draw -> draw.get(name) < truth).count()));
    }
    double[] expected = Dense.filled(BINS, 1);
    double least = 1;
    for (Map.Entry<String, List<Long>> entry : ranks.entrySet()) {
      long[] counts = new long[BINS];
      entry.getValue().forEach(rank -> counts[(int) (rank * BINS / (DRAWS + 1))]++);
      double p = new ChiSquareTest().chiSquareTest(expected, counts);
      double covered = entry.getValue().stream().filter(rank -> rank >= 5 && rank < 95).count();
      least = Math.min(least, p);
      System.out.println(
          Text.format(
              "%-24s p %.4f, 90%% band covers %.3f", entry.getKey(), p, covered / replications));
    }
    System.out.println(
        Text.format(
            "%s: the least of %d p-values is %.4f.",
            least * ranks.size() > 0.05 ? "Passed" : "Failed", ranks.size(), least));
  }

  private static void unrelated(int replications) {

    Map<String, DoubleSummaryStatistics> shares = new TreeMap<>();
    for (int k = 0; k < replications; k++) {
      List<Country> pair =
          List.of(
              SimulatedCountries.typical("a", 240, Rng.of(2, k)),
              SimulatedCountries.typical("b", 240, Rng.of(3, k)));
      List<Map<String, Double>> draws = draws(new Countries(pair, Options.NONE), k);
      for (String part : Spillovers.PARTS) {
        for (String country : List.of("a", "b")) {
          shares
              .computeIfAbsent(part, unseen -> new DoubleSummaryStatistics())
              .accept(
                  draws.stream()
                      .mapToDouble(draw -> draw.get(country + ".abroad." + part))
                      .average()
                      .orElseThrow());
        }
      }
    }
    shares.forEach(
        (part, own) ->
            System.out.println(
                Text.format("%-9s mean %.3f, largest %.3f", part, own.getAverage(), own.getMax())));
  }

  private static List<Map<String, Double>> draws(Countries model, int seed) {
    return new CountrySampling(model, SHORT_CHAIN)
        .run(Job.quiet(seed)).scenarios(DRAWS).stream().map(draw -> figures(model, draw)).toList();
  }

  /** The variables, each factor in a gap and at both ends, and the 10y shares at a year. */
  private static Map<String, Double> figures(Countries model, Scenario draw) {
    Map<String, Double> all = new LinkedHashMap<>();
    model.variables().forEach(variable -> all.put(variable.full(), draw.values()[all.size()]));
    for (int t : new int[] {SimulatedCountries.LATE, 20, draw.path().length - 1}) {
      for (int i = 0; i < model.states(); i++) {
        all.put("factor." + (i + 1) + " at " + t, draw.path()[t][i]);
      }
    }
    Spillovers.Figures shared =
        new Spillovers(model, Term.list("10y"), Term.list("1y")).at(draw.values());
    int parts = Spillovers.PARTS.size();
    for (int series = 0; series < 2 * parts; series++) {
      String part = Spillovers.PARTS.get(series % parts);
      all.put(
          model.names().get(series / parts) + ".abroad." + part,
          shared.shares()[series][0][1 - series / parts]);
      all.putIfAbsent("common." + part, shared.common()[series]);
    }
    return all;
  }
}
