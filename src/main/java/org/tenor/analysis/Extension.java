package org.tenor.analysis;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.tenor.base.InputException;
import org.tenor.base.Rng;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;
import org.tenor.math.Dense;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.statespace.KalmanFilter;
import org.tenor.statespace.StateSpace;
import org.tenor.statespace.Transition;

/** A run's panel followed by later dates, through which its paths are filtered. */
final class Extension {
  private final PanelModel problem;
  private final double[][] added;

  Extension(PanelModel run, YieldPanel later) {
    problem = new PanelModel(run.model(), joined(run.panel(), later), run.specification());
    added = Arrays.copyOfRange(problem.yields(), run.panel().size(), problem.panel().size());
  }

  PanelModel problem() {
    return problem;
  }

  /** The scenario with the filtered means at the new dates. */
  Scenario filtered(Scenario scenario) {
    return extended(scenario, (mean, covariance) -> mean.clone());
  }

  /** The scenario with a draw at each new date, given the yields up to that date. */
  Scenario drawn(Scenario scenario, Rng rng) {
    return extended(
        scenario,
        (mean, covariance) -> {
          int n = mean.length;
          double[] drawn = new double[n];
          Dense.affine(mean, Dense.cholesky(covariance, n), rng.normals(new double[n]), n, drawn);
          return drawn;
        });
  }

  private Scenario extended(Scenario scenario, BiFunction<double[], double[], double[]> choice) {
    int known = scenario.path().length;
    double[][] path = Arrays.copyOf(scenario.path(), known + added.length);
    StateSpace model = problem.stateSpace(scenario.values());
    Transition onward = new After(model.transition(), path[known - 1]);
    KalmanFilter.run(
        new StateSpace(onward, model.measurement(), model.errorVariances()),
        added,
        (t, mean, covariance, term) -> path[known + t] = choice.apply(mean, covariance));
    if (path[path.length - 1] == null) {
      throw new InputException("the run's parameters cannot price the new yields: fit them anew");
    }
    return new Scenario(scenario.values(), path);
  }

  static YieldPanel joined(YieldPanel own, YieldPanel later) {
    if (later.frequency() != own.frequency()) {
      throw new InputException(
          "the new data are %s, but the run's are %s",
          Text.word(later.frequency()), Text.word(own.frequency()));
    }
    int[] columns = own.maturities().stream().mapToInt(later.maturities()::indexOf).toArray();
    if (Arrays.stream(columns).allMatch(column -> column < 0)) {
      throw new InputException(
          "the new data have none of the run's maturities, %s", Text.list(own.maturities(), 12));
    }
    List<LocalDate> dates = new ArrayList<>(own.dates());
    List<double[]> rows = new ArrayList<>(Arrays.asList(own.yields()));
    LocalDate last = dates.get(dates.size() - 1);
    for (int t = 0; t < later.size(); t++) {
      int row = t;
      LocalDate date = later.dates().get(t);
      if (own.frequency().periodOf(date) > own.frequency().periodOf(last)) {
        dates.add(date);
        rows.add(
            Arrays.stream(columns)
                .mapToDouble(j -> j < 0 ? Double.NaN : later.yieldAt(row, j))
                .toArray());
      }
    }
    return YieldPanel.of(dates, own.maturities(), rows.toArray(double[][]::new));
  }

  /** A law whose first date is one step after a known state. */
  private record After(Transition law, double[] state) implements Transition {
    @Override
    public int dimension() {
      return state.length;
    }

    @Override
    public void initial(double[] mean, double[] covariance) {
      FactorMoments next = FactorMoments.known(state).after(law, 1);
      System.arraycopy(next.mean(), 0, mean, 0, mean.length);
      System.arraycopy(next.covariance(), 0, covariance, 0, covariance.length);
    }

    @Override
    public void linearise(double[] at, double[] intercept, double[] matrix, double[] covariance) {
      law.linearise(at, intercept, matrix, covariance);
    }

    @Override
    public boolean isConstant() {
      return law.isConstant();
    }
  }
}
