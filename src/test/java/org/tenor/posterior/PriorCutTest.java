package org.tenor.posterior;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.TestFits;
import org.tenor.model.Model;
import org.tenor.model.ModelPrior;
import org.tenor.model.PanelModel;
import org.tenor.model.Simulator;
import org.tenor.prior.Priors;

/** The cut at a unit root does not hold the search for modes back. */
class PriorCutTest {
  private static final YieldPanel DATES =
      Simulator.placeholder(
          60, Frequency.MONTHLY, Stream.of("3m", "1y", "3y", "10y").map(Maturity::parse).toList());
  private static final Model REAL =
      TestFits.cirUnlessNamed(
              TestFits.options(
                  "model gaussian factors 1 portfolios fixed errors common"
                      + " real diagnostics/designs/real.csv prices diagnostics/designs/prices.csv"))
          .forSampling();

  /** On the last two panels, a climb that keeps within the cut ends below the truth. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 10, 27})
  void theModeWithRealBondsIsNoLowerThanTheTruth(int seed) {
    Rng rng = Rng.of(seed);
    PanelModel design = REAL.on(DATES);
    ModelPrior source = new ModelPrior(design, Priors.NONE);
    double[] truth =
        Stream.generate(() -> source.tryDraw(rng))
            .flatMap(Optional::stream)
            .findFirst()
            .orElseThrow();
    Simulator.Drawn drawn = Simulator.drawAll(design, truth, rng);
    ModelPrior prior = new ModelPrior(drawn.readBy(REAL).on(drawn.panel()), Priors.NONE);

    Mode best =
        new ModeFinder(SamplingPlan.of(prior, Options.NONE, 1), Job.ONE_THREAD).find().get(0);

    ToDoubleFunction<double[]> density = ModeFinder.kalmanPosterior(prior);
    assertThat(density.applyAsDouble(best.point()))
        .isGreaterThan(density.applyAsDouble(prior.space().point(truth)));
  }
}
