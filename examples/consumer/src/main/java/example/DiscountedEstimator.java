package example;

import java.util.Arrays;
import java.util.List;
import org.tenor.base.Option;
import org.tenor.estimate.Estimator;
import org.tenor.estimate.FactorTables;
import org.tenor.estimate.Fit;
import org.tenor.estimate.FitRequest;
import org.tenor.estimate.KalmanLikelihood;
import org.tenor.estimate.Likelihood;
import org.tenor.estimate.MaximumLikelihood;
import org.tenor.estimate.Restrictions;
import org.tenor.estimate.StandardErrors;
import org.tenor.model.Model;

/** {@code --method discounted}: the Kalman likelihood, in which older dates count for less. */
public final class DiscountedEstimator implements Estimator {
  private static final Option<Integer> MEMORY =
      Option.integer("memory", 1, 1_000_000, "Dates over which a weight halves (default: 120).");

  @Override
  public String name() {
    return "discounted";
  }

  @Override
  public boolean suits(Model model) {
    return true;
  }

  @Override
  public List<Option<?>> options() {
    return List.of(MEMORY, Restrictions.FIX);
  }

  @Override
  public Fit fit(FitRequest request) {
    double memory = request.options().get(MEMORY, 120);
    Restrictions held = new Restrictions(request.problem(), request.options());
    Likelihood discounted =
        values -> {
          double[] terms = new KalmanLikelihood(held).byDate(values);
          Arrays.setAll(terms, t -> terms[t] * Math.pow(2, (t + 1 - terms.length) / memory));
          return terms;
        };
    MaximumLikelihood maximum = MaximumLikelihood.search(request, held, discounted);
    Fit.Builder fit = FactorTables.smoothed(this, request, held, maximum.values());
    return maximum.describe(fit, StandardErrors.SANDWICH).build();
  }
}
