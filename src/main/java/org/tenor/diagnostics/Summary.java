package org.tenor.diagnostics;

import static java.lang.Double.NaN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.tenor.base.InputException;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.diagnostics.Mixing.Status;
import org.tenor.math.Dense;

/**
 * One variable's posterior and the accuracy of its draws, with the inefficiency factor and Monte
 * Carlo error of Sanford and Martin (2003), equations 56 to 58. A figure that does not exist is
 * NaN.
 *
 * @param mcseMean the standard error of the mean, from its effective sample size
 * @param inefficiency the mean of the chains' Parzen factors
 * @param mcError the standard error of the mean, from {@code inefficiency}
 * @param geweke of the chains' Geweke z, the one largest in size
 * @param remark why a figure is missing or what is odd about the chains; else empty
 * @param bandwidth the Parzen bandwidth that was used; 0 if none was
 * @param mixing what the verdict rests on
 */
public record Summary(
    String variable,
    double mean,
    double sd,
    double q5,
    double q25,
    double q50,
    double q75,
    double q95,
    double mcseMean,
    double essBulk,
    double essTail,
    double rhat,
    double inefficiency,
    double mcError,
    double geweke,
    String remark,
    int bandwidth,
    Mixing mixing) {

  private static final String COLUMNS =
      "variable,mean,sd,q5,q25,q50,q75,q95,mcse_mean,ess_bulk,ess_tail,rhat,inefficiency,mc_error,"
          + "geweke_z";

  /**
   * The same with no mean or sd if a few draws decide them, as those of a ratio do near a unit
   * root. A normal law's sd is under a third of its 90% interval.
   */
  public Summary withoutWildMoments() {
    return sd > q95 - q5 && q95 > q5
        ? new Summary(
            variable,
            NaN,
            NaN,
            q5,
            q25,
            q50,
            q75,
            q95,
            NaN,
            essBulk,
            essTail,
            rhat,
            inefficiency,
            NaN,
            geweke,
            "its tails are too heavy for a mean: read the median",
            bandwidth,
            mixing)
        : this;
  }

  /**
   * Summarises one variable.
   *
   * @param chains laid out as {@code [chain][draw]}
   * @param bandwidth the Parzen kernel's, in draws; 0 chooses it from the draws
   */
  public static Summary of(String variable, double[][] chains, int bandwidth) {
    if (bandwidth < 0 || bandwidth == 1) {
      throw new InputException("--bandwidth %d: expected 2 or more, or 0 for automatic", bandwidth);
    }
    Screening screening = Screening.of(chains);
    double[] all = Dense.flatten(screening.array());
    double[] quantiles = {NaN, NaN, NaN, NaN, NaN};
    double mean = NaN;
    double sd = NaN;
    Mixing mixing = Mixing.of(screening, NaN, NaN, NaN);
    Accuracy accuracy = new Accuracy(NaN, NaN, NaN, 0);
    if (all.length > 0 && Arrays.stream(all).allMatch(Double::isFinite)) {
      RankedDraws ranked = screening.ranked();
      double[] probabilities = {0.05, 0.25, 0.5, 0.75, 0.95};
      Arrays.setAll(quantiles, i -> screening.scale() * ranked.quantile(probabilities[i]));
      double median = ranked.quantile(0.5);
      double excess = Arrays.stream(all).map(draw -> draw - median).sum() / all.length;
      mean = screening.scale() * (median + excess);
      sd = screening.scale() * Math.sqrt(SeriesSums.variance(all));
      if (screening.status() == Status.MEASURED) {
        mixing = Mixing.of(screening, ranked);
        accuracy = Accuracy.of(screening, ranked, bandwidth);
      }
    }
    return new Summary(
        variable,
        mean,
        sd,
        quantiles[0],
        quantiles[1],
        quantiles[2],
        quantiles[3],
        quantiles[4],
        sd / Math.sqrt(accuracy.essOfMean()),
        mixing.essBulk(),
        mixing.essTail(),
        mixing.rhat(),
        accuracy.inefficiency(),
        sd * Math.sqrt(accuracy.inefficiency() / all.length),
        accuracy.geweke(),
        remark(screening, bandwidth),
        accuracy.bandwidth(),
        mixing);
  }

  /** The summaries as {@code summary.csv}. */
  public static Table table(List<Summary> summaries) {
    Table table = new Table("summary", COLUMNS.split(",", -1));
    for (Summary row : summaries) {
      table.add(
          row.variable,
          row.mean,
          row.sd,
          row.q5,
          row.q25,
          row.q50,
          row.q75,
          row.q95,
          row.mcseMean,
          row.essBulk,
          row.essTail,
          row.rhat,
          row.inefficiency,
          row.mcError,
          row.geweke);
    }
    return table;
  }

  private static String remark(Screening screening, int bandwidth) {
    return switch (screening.status()) {
      case CONSTANT -> "the same in every draw";
      case UNDEFINED -> "not finite in any draw";
      case NOT_FINITE -> "some draws are NaN or infinite";
      case TOO_SHORT -> "a chain has fewer than 4 draws";
      case MEASURED -> String.join("; ", oddities(screening, bandwidth));
    };
  }

  private static List<String> oddities(Screening screening, int bandwidth) {
    List<String> remarks = new ArrayList<>();
    screening.frozen().forEach(chain -> remarks.add("chain " + chain + " is frozen"));
    screening.copies().forEach(chain -> remarks.add("chain " + chain + " is a copy, and left out"));
    if (screening.chains().stream().anyMatch(chain -> chain.length > screening.length())) {
      remarks.add(Text.format("R-hat and ESS use each chain's last %d draws", screening.length()));
    }
    if (bandwidth >= screening.length()) {
      remarks.add(Text.format("the bandwidth is cut to %d", screening.length() - 1));
    }
    return remarks;
  }

  /** The figures that depend on the draws' values, and not only on their ranks. */
  private record Accuracy(double essOfMean, double inefficiency, double geweke, int bandwidth) {
    static Accuracy of(Screening screening, RankedDraws ranked, int asked) {
      int length = screening.length();
      double ess = ranked.values().effectiveSize();
      int bandwidth =
          asked > 0
              ? Math.min(asked, length - 1)
              : Parzen.bandwidth(length, length / ess * screening.chains().size());
      List<double[]> moving =
          screening.chains().stream().filter(chain -> !SeriesSums.isConstant(chain)).toList();
      double inefficiency =
          moving.stream()
              .mapToDouble(chain -> Parzen.inefficiency(chain, bandwidth))
              .average()
              .orElse(NaN);
      double geweke =
          moving.stream()
              .map(Geweke::z)
              .filter(z -> !z.isNaN())
              .max(Comparator.comparingDouble(Math::abs))
              .orElse(NaN);
      return new Accuracy(
          ess, screening.frozen().isEmpty() ? inefficiency : NaN, geweke, bandwidth);
    }
  }
}
