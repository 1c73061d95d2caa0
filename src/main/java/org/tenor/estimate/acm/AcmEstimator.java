package org.tenor.estimate.acm;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Estimator;
import org.tenor.estimate.Fit;
import org.tenor.estimate.FitRequest;
import org.tenor.estimate.StandardErrors;
import org.tenor.estimate.twostep.BlockBootstrap;
import org.tenor.estimate.twostep.ObservedFactors;
import org.tenor.estimate.twostep.PersistenceTables;
import org.tenor.math.Dense;
import org.tenor.math.Rows;
import org.tenor.model.ErrorForm;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.model.gaussian.GaussianFamily;
import org.tenor.model.gaussian.GaussianFamily.Weights;
import org.tenor.timeseries.BiasCorrection;
import org.tenor.timeseries.CorrectedVar;
import org.tenor.timeseries.Var;
import org.tenor.timeseries.VarReplicates;

/** {@code --method acm}: the regressions of Adrian, Crump and Moench (2013). */
public final class AcmEstimator implements Estimator {
  private static final int JACKKNIFE_BLOCKS = 20;

  /** The short rate is a guess when the curve starts later than this, in years. */
  private static final double LATEST_START = 0.5;

  /** Nothing makes these regressions fit yields, so a fit worse than this is pointed out. */
  private static final double POOR_FIT_BP = 15;

  @Override
  public String name() {
    return "acm";
  }

  @Override
  public boolean suits(Model model) {
    return model.family() instanceof GaussianFamily
        && model.errors() == ErrorForm.COMMON
        && model.options().get(GaussianFamily.PORTFOLIOS, Weights.PRINCIPAL) == Weights.PRINCIPAL;
  }

  @Override
  public boolean takesWholeCurves() {
    return true;
  }

  @Override
  public List<Option<?>> options() {
    return ObservedFactors.OPTIONS;
  }

  @Override
  public PanelModel prepare(Model model, YieldPanel panel, Options options) {
    // A spline adds no information: what cannot identify the canonical form is refused here too.
    model.requireIdentified(panel);
    return new PanelModel(model, panel, new AcmSpecification(panel, model.factors()));
  }

  @Override
  public Fit fit(FitRequest request) {
    PanelModel problem = request.problem();
    // Its jackknife of blocks allows for persistence in any case, so only the kind is checked.
    StandardErrors.allowPersistence(request.options());
    AcmRegressions regressions = regressions(problem);
    Var leastSquares = regressions.leastSquares();
    CorrectedVar correction =
        BiasCorrection.from(request.options()).apply(leastSquares, request.job());
    // As in the paper, the factors revert to their sample mean.
    Var dynamics = leastSquares.withMatrix(correction.corrected().matrix());
    double[] own = regressions.estimate(dynamics).values();
    double rmseBp = problem.rmseBp(problem.fitted(new Scenario(own, regressions.factors())));
    double[] values = problem.withErrors(own, rmseBp / 1e4);

    Fit.Builder fit = ObservedFactors.fit(this, request, values, regressions.factors(), correction);
    PersistenceTables.add(fit, request, dynamics, Var::matrix);
    describe(fit, problem.panel(), rmseBp);
    return fit.covariance(covariance(regressions, dynamics)).build();
  }

  @Override
  public List<Scenario> replicates(Fit fit, int count, Job job) {
    AcmRegressions regressions = regressions(fit.problem());
    double[] values = fit.centre().values();
    AcmParameters typed = AcmParameters.of(values, fit.problem().model().factors());
    Var estimate = regressions.leastSquares().with(typed.mu(), typed.phi());
    double[][] residuals = estimate.residuals();
    List<Var> dynamics = VarReplicates.draw(estimate, count, job);
    int block = BlockBootstrap.length(fit, residuals.length);
    return job.map(
        count,
        b -> {
          int[] rows = BlockBootstrap.draw(residuals.length, block, job.rng(b));
          AcmParameters replicate =
              regressions.estimate(
                  dynamics.get(b), BlockBootstrap.meanSquare(residuals, rows), rows);
          return new Scenario(
              fit.problem().withErrors(replicate.values(), values[values.length - 1]),
              fit.centre().path());
        });
  }

  private static AcmRegressions regressions(PanelModel problem) {
    return ((AcmSpecification) problem.specification()).regressions();
  }

  /**
   * A jackknife over blocks of dates with the dynamics held, plus the dynamics' own covariance by
   * least squares, which the prices of risk share one for one.
   */
  private static SimpleMatrix covariance(AcmRegressions regressions, Var dynamics) {
    int rows = dynamics.rows();
    int blocks = Math.min(JACKKNIFE_BLOCKS, rows);
    double[][] residuals = dynamics.residuals();
    double[][] estimates = new double[blocks][];
    for (int block = 0; block < blocks; block++) {
      int omitted = block;
      int[] kept = IntStream.range(0, rows).filter(t -> t * blocks / rows != omitted).toArray();
      estimates[block] =
          regressions.estimate(dynamics, BlockBootstrap.meanSquare(residuals, kept), kept).values();
    }
    int size = estimates[0].length;
    SimpleMatrix covariance = Dense.square(Rows.covariance(estimates)).scale(blocks - 1);
    SimpleMatrix shared =
        SimpleMatrix.ones(2, 2).kron(dynamics.coefficientCovariance(dynamics.covariance()));
    SimpleMatrix all = new SimpleMatrix(size + 1, size + 1);
    all.insertIntoThis(0, 0, shared);
    return all.plus(new SimpleMatrix(size + 1, size + 1).combine(0, 0, covariance));
  }

  private static void describe(Fit.Builder fit, YieldPanel panel, double rmseBp) {
    Maturity shortest = panel.maturities().get(0);
    fit.note(
        Text.format(
            "Maturities that the data lack, the one-step short rate among them, come from a natural"
                + " cubic spline through each date's yields, continued along its tangent below %s"
                + " and wherever an end of the curve is missing.",
            shortest));
    if (shortest.years() > LATEST_START) {
      fit.warning(
          Text.format(
              "The short rate is extrapolated from a curve that starts at %s, and expected rates"
                  + " inherit its error. Add a maturity of 6m or less, or use --method jsz.",
              shortest));
    }
    if (!(rmseBp < POOR_FIT_BP)) {
      fit.warning(
          Text.format(
              "The fitted yields miss the data by %s bp: these regressions fit returns, and errors"
                  + " in them compound along the curve. Try another number of --factors, or"
                  + " --method jsz.",
              Text.rounded(rmseBp, 3)));
    }
  }
}
