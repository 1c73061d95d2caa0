package org.tenor.estimate.sr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tenor.base.Job;
import org.tenor.math.Rows;
import org.tenor.model.PanelModel;
import org.tenor.model.Specification;
import org.tenor.statespace.Measurement;

/**
 * The regressions of Andreasen and Meldrum's equation 7, one for each date that has at least as
 * many yields as the model has factors.
 *
 * @param dates their positions in the panel
 * @param yields a row for each of those dates, NaN where missing
 */
record DateRegressions(
    Specification model, int factors, double[] maturities, int[] dates, double[][] yields) {

  /** Below this many yields, starting threads costs more than it saves. */
  private static final int FEWEST_YIELDS_FOR_THREADS = 5000;

  static DateRegressions of(PanelModel problem) {
    int factors = problem.model().factors();
    double[][] all = problem.yields();
    int[] dates = IntStream.range(0, all.length).filter(t -> count(all[t]) >= factors).toArray();
    double[][] yields = Rows.pick(all, dates);
    return new DateRegressions(
        problem.specification(), factors, problem.maturities(), dates, yields);
  }

  DateRegressions with(Specification other) {
    return new DateRegressions(other, factors, maturities, dates, yields);
  }

  DateRegressions with(double[][] otherYields) {
    return new DateRegressions(model, factors, maturities, dates, otherYields);
  }

  /** The first date and every so many after it. */
  DateRegressions every(int stride) {
    int[] kept = new int[(size() + stride - 1) / stride];
    Arrays.setAll(kept, t -> dates[t * stride]);
    return new DateRegressions(model, factors, maturities, kept, every(stride, yields));
  }

  static double[][] every(int stride, double[][] rows) {
    double[][] kept = new double[(rows.length + stride - 1) / stride][];
    Arrays.setAll(kept, t -> rows[t * stride]);
    return kept;
  }

  /** A copy of rows for all the panel's dates, with those of these dates replaced. */
  double[][] placedIn(double[][] all, double[][] own) {
    double[][] placed = all.clone();
    for (int t = 0; t < dates.length; t++) {
      placed[dates[t]] = own[t];
    }
    return placed;
  }

  int size() {
    return dates.length;
  }

  long cells() {
    return Arrays.stream(yields).mapToLong(DateRegressions::count).sum();
  }

  double rmseBp(Solution solution) {
    return 1e4 * Math.sqrt(solution.squares() / cells());
  }

  Measurement pricing(double[] values) {
    return model.at(values).yields(maturities);
  }

  /** Solves date after date, each from the one before, and the first from its prior mean. */
  Solution sweep(double[] values) {
    double[] first = new double[factors];
    model.at(values).dynamics().transition().initial(first, new double[factors * factors]);
    return sweep(values, new double[][] {first}, size());
  }

  /** The same, but every so many dates it starts afresh from the next of the given factors. */
  Solution sweep(double[] values, double[][] anchors, int stride) {
    DateRegression regression = new DateRegression(pricing(values), factors);
    double[][] path = new double[size()][];
    double squares = 0;
    for (int t = 0; t < path.length; t++) {
      Job.stopIfInterrupted();
      path[t] = (t % stride == 0 ? anchors[t / stride] : path[t - 1]).clone();
      squares += regression.solve(yields[t], path[t]);
    }
    return new Solution(values, path, squares);
  }

  /** Solves each date from its own guess. */
  Solution solve(double[] values, double[][] guesses, Job job) {
    double[][] path = new double[size()][];
    double[] squares = new double[size()];
    int parts = parts(job);
    job.map(
        parts,
        part -> {
          DateRegression regression = new DateRegression(pricing(values), factors);
          for (int t = part; t < path.length; t += parts) {
            Job.stopIfInterrupted();
            path[t] = guesses[t].clone();
            squares[t] = regression.solve(yields[t], path[t]);
          }
          return part;
        });
    return new Solution(values, path, Arrays.stream(squares).sum());
  }

  /** Tries each date from its neighbours' factors too, as its own may be a poor local minimum. */
  Solution crossCheck(Solution solution) {
    DateRegression regression = new DateRegression(pricing(solution.values()), factors);
    double[][] path = solution.factors().clone();
    double[] squares = new double[size()];
    Arrays.setAll(squares, t -> regression.linearise(yields[t], path[t]));
    for (int direction : new int[] {1, -1}) {
      for (int k = 1; k < path.length; k++) {
        Job.stopIfInterrupted();
        int t = direction > 0 ? k : path.length - 1 - k;
        double[] other = path[t - direction].clone();
        double tried = regression.solve(yields[t], other);
        if (tried < 0.999 * squares[t]) {
          path[t] = other;
          squares[t] = tried;
        }
      }
    }
    return new Solution(solution.values(), path, Arrays.stream(squares).sum());
  }

  List<DateTangent> tangents(Solution solution) {
    DateRegression regression = new DateRegression(pricing(solution.values()), factors);
    List<DateTangent> tangents = new ArrayList<>(size());
    for (int t = 0; t < size(); t++) {
      regression.linearise(yields[t], solution.factors()[t]);
      tangents.add(regression.tangent(yields[t]));
    }
    return tangents;
  }

  FactorErrors errors(Solution solution, Settings settings) {
    return new FactorErrors(tangents(solution), settings.maturityLags());
  }

  NoisyVar autoregression(Solution solution, Settings settings) {
    return new NoisyVar(dates, solution.factors(), errors(solution, settings));
  }

  /** The job itself, or the same on one thread if the panel is small. */
  Job worthwhile(Job job) {
    return parts(job) > 1 ? job : new Job(job.seed(), 1, job.listener());
  }

  private int parts(Job job) {
    return (long) size() * maturities.length < FEWEST_YIELDS_FOR_THREADS ? 1 : job.threads();
  }

  static long count(double[] row) {
    return Arrays.stream(row).filter(yield -> !Double.isNaN(yield)).count();
  }
}
