package org.tenor.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.tenor.base.Job;
import org.tenor.base.Listener;
import org.tenor.base.Options;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.ModeSearch;
import org.tenor.estimate.TestFits;
import org.tenor.math.Optimum;
import org.tenor.model.Model;
import org.tenor.model.ModelPrior;
import org.tenor.model.PanelModel;
import org.tenor.model.Simulator;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;

/** The search decides which mode every chain reports, so no agreement of chains can test it. */
class ModeFinderTest {
  private static final int GRID = 100;
  private static final double LEAST_LOG_SD = Math.log(1e-5);
  private static final double MOST_LOG_SD = Math.log(0.3);

  /**
   * One factor can follow either of two yields that move apart, so there are two modes. Only the
   * two errors' sds are free, and the posterior can be summed on a grid.
   */
  private static SamplingPlan twoModes(long seed) {
    String vasicek = "kappa=0.2,sigma=0.01,mu=0.01,lambda0=0";
    String model = "model vasicek";
    YieldPanel one = TestFits.simulate(model, vasicek + ",error_sd=0.00001", 40, "1y,2y", seed);
    YieldPanel other =
        TestFits.simulate(model, vasicek + ",error_sd=0.00001", 40, "1y,2y", seed + 100);
    double[][] yields = new double[one.size()][];
    Arrays.setAll(yields, t -> new double[] {one.yieldAt(t, 0), other.yieldAt(t, 1)});
    PanelModel problem =
        Model.named("vasicek").on(YieldPanel.of(one.dates(), one.maturities(), yields));
    Priors priors = Priors.NONE.with("error_sd", new Prior(Family.LOGNORMAL, 0.002, 1));
    for (Map.Entry<String, Double> known : Simulator.assignments(vasicek).entrySet()) {
      priors = priors.with(known.getKey(), new Prior(Family.FIXED, known.getValue()));
    }
    return SamplingPlan.of(new ModelPrior(problem, priors), Options.NONE, seed);
  }

  /** The log odds that the first maturity has the smaller errors. */
  private static double logOddsOnAGrid(SamplingPlan plan) {
    Prior prior = new Prior(Family.LOGNORMAL, 0.002, 1);
    double[] values = plan.guess();
    int first = plan.problem().firstError();
    double[] masses = new double[2];
    for (int cell = 0; cell < GRID * GRID; cell++) {
      double logPrior = 0;
      for (int j = 0; j < 2; j++) {
        double share = ((j == 0 ? cell / GRID : cell % GRID) + 0.25 + 0.5 * j) / GRID;
        values[first + j] = Math.exp(LEAST_LOG_SD + share * (MOST_LOG_SD - LEAST_LOG_SD));
        logPrior += prior.logDensity(values[first + j]) + Math.log(values[first + j]);
      }
      masses[values[first] < values[first + 1] ? 0 : 1] +=
          Math.exp(logPrior + plan.problem().filter(values).logLikelihood());
    }
    return Math.log(masses[0] / masses[1]);
  }

  @Test
  void bothModesAreFoundAndWeighedAsAGridWeighsThem() {
    Set<Boolean> heavier = new HashSet<>();
    for (long seed = 1; seed <= 6; seed++) {
      SamplingPlan plan = twoModes(seed);
      int first = plan.problem().firstError();
      List<Mode> modes = new ModeFinder(plan, Job.quiet(seed)).find();

      assertThat(modes).as("seed %d", seed).hasSize(2);
      double[] top = plan.prior().space().values(modes.get(0).point());
      boolean firstFitsBest = top[first] < top[first + 1];
      double gap = modes.get(0).logMass() - modes.get(1).logMass();
      // Laplace's method misses a little of each mode's skew, and the two misses nearly cancel.
      assertThat(firstFitsBest ? gap : -gap)
          .as("seed %d", seed)
          .isCloseTo(logOddsOnAGrid(plan), within(0.5));
      heavier.add(firstFitsBest);
    }
    assertThat(heavier).as("each maturity wins on some panel").hasSize(2);
  }

  @Test
  void theModesDependOnNeitherTheSeedNorTheThreads() {
    SamplingPlan plan = twoModes(1);
    assertThat(new ModeFinder(plan, new Job(2, 2, Listener.SILENT)).find())
        .usingRecursiveComparison()
        .isEqualTo(new ModeFinder(plan, Job.quiet(1)).find());
  }

  @Test
  void twoOptimaAreOneModeUnlessAValleyPartsThem() {
    ToDoubleFunction<double[]> twoHills = x -> Math.max(-x[0] * x[0], -1 - Math.pow(x[0] - 6, 2));
    List<Optimum> reached =
        DoubleStream.of(6.2, 0.9, 6, 0, -0.4)
            .mapToObj(
                x -> new Optimum(new double[] {x}, twoHills.applyAsDouble(new double[] {x}), true))
            .toList();

    assertThat(ModeSearch.distinct(reached, twoHills))
        .extracting(top -> top.point()[0])
        .containsExactly(0.0, 6.0);
  }
}
