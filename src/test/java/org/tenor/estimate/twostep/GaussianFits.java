package org.tenor.estimate.twostep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Estimators;
import org.tenor.estimate.Fit;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.model.Simulator;
import org.tenor.model.TermStructure;
import org.tenor.model.gaussian.GaussianParameters;

/** What the tests of the Gaussian estimators share. */
public final class GaussianFits {
  /** Three factors. */
  public static final Model MODEL = Model.named("gaussian");

  private GaussianFits() {}

  /** A fit with options given as names and values in turn. */
  public static Fit fit(Model model, YieldPanel panel, String... options) {
    Options given = Options.NONE;
    for (int i = 0; i < options.length; i += 2) {
      given = given.with(options[i], options[i + 1]);
    }
    return Estimators.fit(model, panel, given, Job.quiet(1));
  }

  /** Maturities as typed. */
  public static List<Maturity> maturities(String... typed) {
    return Stream.of(typed).map(Maturity::parse).toList();
  }

  /** The model on monthly dates without data. */
  public static PanelModel design(int months) {
    List<Maturity> maturities =
        maturities("1m", "3m", "6m", "1y", "18m", "2y", "3y", "4y", "5y", "7y", "10y");
    return MODEL.on(Simulator.placeholder(months, Frequency.MONTHLY, maturities));
  }

  /** Values like those of the US curve, for {@link #design}. */
  public static double[] truth(double errorSd) {
    double[] own =
        new GaussianParameters(
                new double[] {0.997, 0.96, 0.88},
                new double[] {0.007, 0, 0, 0.001, 0.003, 0, -0.0005, 0.0002, 0.001},
                2e-4,
                new double[] {0.97, 0.02, 0, 0, 0.93, 0.1, 0, 0, 0.8},
                new double[] {0.004, 0.001, 0})
            .values();
    return design(12).withErrors(own, errorSd);
  }

  /** The ten-year term premium at one date, in percent. */
  public static double premium(PanelModel problem, Scenario scenario, int date) {
    TermStructure curve = problem.specification().at(scenario.values());
    double[] tenYears = {10};
    double[] factors = scenario.path()[date];
    return 100
        * (curve.yields(tenYears).values(factors)[0]
            - curve.expectedYields(tenYears).values(factors)[0]);
  }

  /** Asserts that an estimate is close to a figure. */
  public static void assertNear(Fit fit, String variable, double figure, double tolerance) {
    assertThat(fit.estimate(variable).estimate()).as(variable).isCloseTo(figure, within(tolerance));
  }
}
