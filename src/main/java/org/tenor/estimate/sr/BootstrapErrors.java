package org.tenor.estimate.sr;

import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.tenor.base.Job;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.estimate.Fit;
import org.tenor.estimate.FitRequest;
import org.tenor.estimate.Statistic;
import org.tenor.math.Dense;
import org.tenor.math.Quantiles;
import org.tenor.math.Rows;

/**
 * What {@code --bootstrap} adds to a fit: the standard errors, percentile intervals and critical
 * values of the t statistic for θ₁₁, as in Andreasen and Meldrum's tables 2 to 4.
 *
 * @param dynamics the covariance of θ₂
 */
record BootstrapErrors(
    FitRequest request,
    Settings settings,
    DateRegressions sections,
    Solution estimate,
    SimpleMatrix dynamics) {

  /** One replicate's values, and their own asymptotic variances. */
  private record Replicate(double[] values, double[] variances) {}

  /** Adds the table {@code bootstrap}, and returns the covariance that replaces the asymptotic. */
  SimpleMatrix report(SimpleMatrix asymptotic, Fit.Builder fit) {
    Bootstrap bootstrap = new Bootstrap(sections, estimate, dynamics, settings, request.job());
    List<Replicate> replicates = bootstrap.run(settings.bootstrapDraws(), this::replicate);
    if (replicates.size() < settings.bootstrapDraws()) {
      fit.warning(
          Text.format(
              "%d of %d bootstrap samples gave no prices and were left out, so the standard errors"
                  + " may be too small. Lower --factors.",
              settings.bootstrapDraws() - replicates.size(), settings.bootstrapDraws()));
    }
    if (replicates.size() < 2) {
      return asymptotic;
    }
    double[] correlations = bootstrap.errorCorrelations();
    for (int i = 0; i < correlations.length; i++) {
      fit.statistic(new Statistic("error_ar." + (i + 1), correlations[i]));
    }
    double[][] draws = replicates.stream().map(Replicate::values).toArray(double[][]::new);

    SimpleMatrix covariance = new SimpleMatrix(asymptotic.getNumRows(), asymptotic.getNumCols());
    covariance.insertIntoThis(0, 0, Dense.square(Rows.sampleCovariance(draws)));
    ValueGroups groups = ValueGroups.of(sections.model().parameters(), sections.factors());
    Table table =
        new Table(
            "bootstrap",
            "variable",
            "estimate",
            "se_asymptotic",
            "se",
            "q2.5",
            "q97.5",
            "t2.5",
            "t97.5");
    for (int i : groups.pricing()) {
      double value = estimate.values()[i];
      double[] ends = Quantiles.covering(Rows.column(draws, i), 0.95);
      double[] t =
          replicates.stream()
              .mapToDouble(one -> (one.values[i] - value) / Math.sqrt(one.variances[i]))
              .filter(ratio -> !Double.isNaN(ratio))
              .toArray();
      double[] critical = Quantiles.covering(t, 0.95);
      table.add(
          request.problem().names().get(i),
          value,
          Math.sqrt(asymptotic.get(i, i)),
          Math.sqrt(covariance.get(i, i)),
          ends[0],
          ends[1],
          critical[0],
          critical[1]);
    }
    fit.table(table)
        .note(Text.format("Standard errors are from %d bootstrap samples.", draws.length));
    return keepingDynamicErrors(covariance, asymptotic, groups);
  }

  private Replicate replicate(DateRegressions sample, Solution refit) {
    int size = refit.values().length;
    SimpleMatrix own = Sandwich.covariance(sample, refit, dynamics, size, settings, Job.quiet(0));
    return new Replicate(refit.values(), own.diag().getDDRM().getData());
  }

  /** θ₂ was drawn from its asymptotic law, so its errors stay those, free of the draws' noise. */
  private static SimpleMatrix keepingDynamicErrors(
      SimpleMatrix drawn, SimpleMatrix asymptotic, ValueGroups groups) {
    double[] scales = Dense.filled(drawn.getNumRows(), 1);
    for (int i : groups.dynamics()) {
      scales[i] = drawn.get(i, i) > 0 ? Math.sqrt(asymptotic.get(i, i) / drawn.get(i, i)) : 0;
    }
    return SimpleMatrix.diag(scales).mult(drawn).mult(SimpleMatrix.diag(scales));
  }
}
