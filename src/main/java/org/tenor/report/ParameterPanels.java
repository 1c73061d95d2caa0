package org.tenor.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tenor.diagnostics.Autocorrelation;
import org.tenor.diagnostics.Summary;
import org.tenor.estimate.Statistic;
import org.tenor.posterior.Posterior;
import org.tenor.prior.Prior;
import org.tenor.report.Chart.Size;

/** The four panels that Sanford and Martin (2003) draw for a parameter. */
record ParameterPanels(Posterior posterior, String name, String label, Statistic classical) {
  private static final int TRACE_POINTS = 120;
  private static final int CURVE_POINTS = 60;
  private static final int MOST_CHAINS = 8;

  /** The histogram alone, under the parameter's name. */
  Html overview() {
    return density(label, false);
  }

  /** All four, folded away. */
  Html details() {
    Summary summary = posterior.summary(name);
    double[][] all = posterior.draws().of(name);
    double[][] chains = Arrays.copyOf(all, Math.min(all.length, MOST_CHAINS));
    String hint =
        Figures.isSkewed(summary)
            ? "median "
                + Figures.minus(Figures.beside(summary.q50(), summary.q75() - summary.q25()))
            : Figures.minus(Figures.beside(summary.mean(), summary.sd()))
                + " ± "
                + Figures.beside(summary.sd(), summary.sd());
    return Html.fold(
        label,
        hint,
        Html.panels(
                List.of(
                    trace(chains),
                    cumulativeMean(chains),
                    density("Histogram", true),
                    autocorrelations(chains, summary)))
            .withoutPictures());
  }

  private static Html trace(double[][] chains) {
    Chart chart = new Chart("Trace", "by chain, thinned", Size.PANEL).along("draw");
    for (int c = 0; c < chains.length; c++) {
      double[] at = places(chains[c], 1, TRACE_POINTS);
      chart.thinLine("", Colour.series(c), at, pick(chains[c], at));
    }
    return chart.draw();
  }

  private static Html cumulativeMean(double[][] chains) {
    Chart chart = new Chart("Cumulative mean", "", Size.PANEL).along("draw");
    for (int c = 0; c < chains.length; c++) {
      double[] means = new double[chains[c].length];
      double sum = 0;
      for (int s = 0; s < means.length; s++) {
        sum += chains[c][s];
        means[s] = sum / (s + 1);
      }
      double[] at = places(means, 1 + means.length / CURVE_POINTS, CURVE_POINTS);
      chart.line("", Colour.series(c), at, pick(means, at));
    }
    return chart.draw();
  }

  private Html density(String title, boolean inFull) {
    Histogram histogram = Histogram.of(posterior.draws().pooled(name));
    double width = histogram.high() - histogram.low();
    double estimate = classical.estimate();
    boolean near = estimate > histogram.low() - width && estimate < histogram.high() + width;
    double low = Math.min(histogram.low(), near ? estimate : histogram.low()) - 0.06 * width;
    double high = Math.max(histogram.high(), near ? estimate : histogram.high()) + 0.06 * width;
    double[] grid = Grids.even(low, high, CURVE_POINTS);
    String far = near || Double.isNaN(estimate) ? "" : "estimate off the scale";
    Chart chart =
        new Chart(title, far, Size.PANEL)
            .withoutYAxis()
            .xRange(low, high)
            .yRange(0, 1.15 * histogram.peak())
            .histogram("", Colour.BLUE, histogram);
    prior().ifPresent(p -> chart.line(inFull ? "prior" : "", Colour.GREY, grid, density(p, grid)));
    if (inFull) {
      posterior
          .marginalDensity(name, grid)
          .ifPresent(marginal -> chart.line("Rao-Blackwellised", Colour.INK, grid, marginal));
    }
    return chart
        .markX(inFull ? "classical" : "", Colour.ORANGE, near ? estimate : Double.NaN)
        .draw();
  }

  private Optional<Prior> prior() {
    return posterior.problem().names().contains(name)
        ? posterior.prior().priors().find(name).filter(Prior::isProper)
        : Optional.empty();
  }

  private static double[] density(Prior prior, double[] grid) {
    return Arrays.stream(grid)
        .map(x -> x > prior.range().lower() && x < prior.range().upper() ? x : Double.NaN)
        .map(x -> Double.isNaN(x) ? 0 : Math.exp(prior.logDensity(x)))
        .toArray();
  }

  private static Html autocorrelations(double[][] chains, Summary summary) {
    int wanted = (int) (3 * summary.inefficiency());
    int lags = Math.min(Math.max(20, wanted), Math.max(1, chains[0].length / 2));
    double[] mean = new double[lags + 1];
    for (double[] chain : chains) {
      double[] own = Autocorrelation.of(chain, lags);
      Arrays.setAll(mean, lag -> mean[lag] + own[lag] / chains.length);
    }
    double[] at = Grids.even(0, lags, lags + 1);
    String hint = Figures.fixed(summary.inefficiency(), 1);
    return new Chart("Autocorrelation", hint.isEmpty() ? "" : "ineff. " + hint, Size.PANEL)
        .along("lag")
        .band("", Colour.BLUE, at, new double[at.length], mean)
        .line("", Colour.BLUE, at, mean)
        .draw();
  }

  /** Up to so many draws' numbers, evenly spread from the given one to the last. */
  private static double[] places(double[] chain, int first, int most) {
    return Arrays.stream(Grids.even(first, chain.length, Math.min(most, chain.length)))
        .map(Math::rint)
        .toArray();
  }

  private static double[] pick(double[] chain, double[] places) {
    return Arrays.stream(places).map(place -> chain[(int) place - 1]).toArray();
  }
}
