package org.tenor.path.terms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.TestFits;
import org.tenor.math.Columns;
import org.tenor.math.Normal;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.Simulator;
import org.tenor.model.Stepping;
import org.tenor.path.PathModel;
import org.tenor.path.PathNormal;
import org.tenor.path.PathPlan;

/**
 * On a linear Gaussian model the band is exact, so the Kalman filter checks every one of its terms.
 */
class BandedPathTest {
  private static final String VALUES =
      "kappa.1=0.1,kappa.2=0.9,sigma.1=0.01,sigma.2=0.02,delta0=0.04,lambda0=-0.002,error_sd=0.002";

  @ParameterizedTest
  @CsvSource({"independent, 1", "ar1, 2", "ar1, 3", "ar1, 4", "bonds, 5"})
  void everyPathsWeightIsTheFiltersLikelihood(String errors, long seed) {
    Rng rng = Rng.of(seed);
    PanelModel problem = errors.equals("bonds") ? ofBonds(rng) : withGaps(errors, rng);
    double[] values = values(problem);
    PathPlan plan = new PathPlan(problem, Stepping.EXACT, false);
    PathModel model = new BandedPath(plan.newSites(), 4, plan.guide(values), values);
    double[] normals = rng.normals(new double[2 * problem.panel().size()]);
    double[] path = new double[normals.length];

    double logJacobian = model.approximation().colour(normals, path);

    double logNormals =
        -Columns.dot(normals, normals) / 2 - normals.length * Normal.LOG_ROOT_TWO_PI;
    assertThat(model.logDensity(path, 0, problem.panel().size() - 1) + logJacobian - logNormals)
        .isCloseTo(problem.filter(values).logLikelihood(), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "2, 2", "4, 3"})
  void aStretchIsDrawnFromItsConditionalAcrossGapsAndLatentPoints(int latent, long seed) {
    Rng rng = Rng.of(seed);
    PanelModel problem = withGaps("ar1", rng);
    double[] values = values(problem);
    PathPlan plan = new PathPlan(problem, Stepping.augmented(latent), false);
    PathModel model = new BandedPath(plan.newSites(), 4, plan.guide(values), values);
    int last = plan.newSites().count() - 1;
    double[] normals = rng.normals(new double[2 * last + 2]);
    double[] path = new double[normals.length];
    model.approximation().colour(normals, path);
    for (int trial = 0; trial < 40; trial++) {
      int from = rng.integer(last + 1);
      int to = Math.min(last, from + rng.integer(12));
      PathNormal law = model.approximation(path, from, to);
      double whole = model.logDensity(path, 0, last);
      double own = model.logDensity(path, from, to);
      law.whiten(path, normals);
      double squares = Columns.dot(normals, normals);
      IntStream.range(2 * from, 2 * to + 2).forEach(k -> normals[k] = rng.normal());

      law.colour(normals, path);

      double gain = (squares - Columns.dot(normals, normals)) / 2;
      assertThat(model.logDensity(path, 0, last) - whole).isCloseTo(gain, within(1e-6));
      assertThat(model.logDensity(path, from, to) - own).isCloseTo(gain, within(1e-6));
    }
  }

  private static double[] values(PanelModel problem) {
    return Simulator.values(
        problem,
        Simulator.assignments(VALUES + (problem.isPlain() ? "" : ",error_rho=0.8")),
        "test");
  }

  /** Each bond that runs out leaves its series to a new one, and no date has a yield's cell. */
  private static PanelModel ofBonds(Rng rng) {
    Model model = Model.named("vasicek").factors(2).with("error-dynamics", "ar1");
    PanelModel design =
        model.on(
            Simulator.placeholder(
                30,
                Frequency.MONTHLY,
                List.of(Maturity.ofYears(1), Maturity.ofYears(2)),
                Options.NONE.with("bonds", 4).with("longest", "2y")));
    return model.on(Simulator.draw(design, values(design), rng));
  }

  private static PanelModel withGaps(String errors, Rng rng) {
    YieldPanel full = TestFits.simulate("model vasicek factors 2", VALUES, 30, "3m,1y,5y,10y", 1);
    double[][] yields = full.yields();
    for (int hole = 0; hole < 25; hole++) {
      yields[1 + rng.integer(28)][rng.integer(4)] = Double.NaN;
    }
    Arrays.fill(yields[7], Double.NaN);
    return Model.named("vasicek")
        .factors(2)
        .with("error-dynamics", errors)
        .on(YieldPanel.of(full.dates(), full.maturities(), yields));
  }
}
