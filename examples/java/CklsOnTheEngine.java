import java.nio.file.Path;
import java.util.Arrays;
import org.tenor.base.Rng;
import org.tenor.data.YieldPanel;
import org.tenor.diagnostics.Summary;
import org.tenor.mcmc.Chain;
import org.tenor.mcmc.DensityTarget;
import org.tenor.mcmc.Kernel;
import org.tenor.mcmc.Metropolis;
import org.tenor.mcmc.MetropolisHastings;
import org.tenor.mcmc.Mixture;
import org.tenor.mcmc.MixtureLearner;
import org.tenor.mcmc.Proposals;
import org.tenor.mcmc.Schedule;
import org.tenor.mcmc.Sweep;

/** The CKLS model dr = (mu - kappa r) dt + sigma (r / 5%)^gamma dW, on the bare engine. */
@SuppressWarnings("DefaultPackage")
public final class CklsOnTheEngine {
  private static final String[] NAMES = {"mu", "kappa", "log_sigma", "gamma"};
  private static final double[] PRIOR_MEAN = {0, 0, -4.5, 0.5};
  private static final double[] PRIOR_SD = {0.05, 1, 2, 1};

  private CklsOnTheEngine() {}

  /** Samples it for the three-month yield of the first 300 months. */
  public static void main(String[] arguments) {
    YieldPanel panel = YieldPanel.read(Path.of("examples/data/us-treasury-zero.csv"));
    double[] rates = Arrays.stream(panel.yields()).limit(300).mapToDouble(y -> y[0]).toArray();

    double[][][] draws = new double[NAMES.length][4][2000];
    for (int c = 0; c < 4; c++) {
      int number = c;
      DensityTarget target = new DensityTarget(x -> logPosterior(x, rates), PRIOR_MEAN);
      double[] guess = {1e-4, 0, 0, 0, 0, 0.01, 0, 0, 0, 0, 0.01, 0, 0, 0, 0, 0.01};
      Mixture shape = Mixture.around(PRIOR_MEAN, guess);
      Kernel kernel =
          Sweep.of(
              new MetropolisHastings(
                  new Metropolis("walk"), target, Proposals.randomWalk(shape, 0.3)),
              new MetropolisHastings(new Metropolis("jump"), target, Proposals.independence(shape)),
              new MixtureLearner(target, shape));
      new Chain(target, kernel, new Schedule(2000, 1), Rng.of(7, number))
          .runTo(2000, s -> keep(target.point(), draws, number, s), moved -> {});
    }
    for (int k = 0; k < NAMES.length; k++) {
      Summary s = Summary.of(NAMES[k], draws[k], 0);
      System.out.printf("%-10s %7.3f (%.3f)  R-hat %.3f%n", NAMES[k], s.mean(), s.sd(), s.rhat());
    }
  }

  private static void keep(double[] point, double[][][] draws, int chain, int draw) {
    for (int k = 0; k < point.length; k++) {
      draws[k][chain][draw] = point[k];
    }
  }

  /** Normal priors, and monthly Euler steps. */
  private static double logPosterior(double[] x, double[] rates) {
    double sum = 0;
    for (int k = 0; k < x.length; k++) {
      sum -= Math.pow((x[k] - PRIOR_MEAN[k]) / PRIOR_SD[k], 2) / 2;
    }
    for (int t = 1; t < rates.length; t++) {
      double r = rates[t - 1];
      double logSd = x[2] + x[3] * Math.log(r / 0.05) - Math.log(12) / 2;
      double shock = (rates[t] - r - (x[0] - x[1] * r) / 12) / Math.exp(logSd);
      sum -= logSd + shock * shock / 2;
    }
    return sum;
  }
}
