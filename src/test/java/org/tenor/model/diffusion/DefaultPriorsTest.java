package org.tenor.model.diffusion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.base.Rng;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.TestFits;
import org.tenor.model.ModelPrior;
import org.tenor.model.PanelModel;
import org.tenor.model.Simulator;
import org.tenor.model.TermStructure;
import org.tenor.prior.Priors;

class DefaultPriorsTest {
  private static final int DRAWS = 2000;

  /** Weak, so its tails are wild; but rates and slopes like real ones must be well within it. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "model cir",
        "factors 2",
        "factors 3 shift true",
        "model vasicek",
        "model vasicek factors 3",
        "model affine",
        "model affine volatility-factors 0",
        "model affine volatility-factors 2"
      })
  void theDefaultPriorIsProperAndPredictsCurvesLikeRealOnes(String words) {
    List<Maturity> maturities = List.of(Maturity.parse("3m"), Maturity.parse("10y"));
    YieldPanel dates = Simulator.placeholder(2, Frequency.MONTHLY, maturities);
    PanelModel problem = TestFits.cirUnlessNamed(TestFits.options(words)).on(dates);
    ModelPrior prior = new ModelPrior(problem, Priors.NONE);
    assertThat(prior.improper()).isEmpty();
    DescriptiveStatistics level = new DescriptiveStatistics();
    DescriptiveStatistics slope = new DescriptiveStatistics();
    Rng rng = Rng.of(1);
    int real = 0;
    while (level.getN() < DRAWS) {
      Optional<double[]> values = prior.tryDraw(rng);
      if (values.isPresent()) {
        TermStructure curve = problem.specification().at(values.get());
        double[] y = curve.yields(problem.maturities()).values(curve.dynamics().drawFirst(rng));
        level.addValue(100 * y[0]);
        slope.addValue(100 * (y[1] - y[0]));
        real += Math.min(y[0], y[1]) > -0.02 && Math.max(y[0], y[1]) < 0.2 ? 1 : 0;
      }
    }
    assertThat(level.getPercentile(50)).isBetween(0.0, 10.0);
    assertThat(slope.getPercentile(50)).isBetween(-1.0, 3.0);
    assertThat(level.getPercentile(10)).isLessThan(1);
    assertThat(level.getPercentile(90)).isGreaterThan(15);
    assertThat(real).isGreaterThan(DRAWS / 5);
  }
}
