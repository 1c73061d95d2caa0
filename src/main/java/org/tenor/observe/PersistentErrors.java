package org.tenor.observe;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;
import org.tenor.data.curves.CurveMethod;
import org.tenor.data.curves.Curves;
import org.tenor.math.Dense;
import org.tenor.math.Range;
import org.tenor.model.ErrorForm;
import org.tenor.model.ErrorModel;
import org.tenor.model.Model;
import org.tenor.model.Parameter;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;
import org.tenor.statespace.ErrorLaw;

/** {@code --error-dynamics ar1}: each maturity's pricing error follows a stationary AR(1). */
public final class PersistentErrors implements ErrorModel {
  private static final double USUAL_MONTHLY = 0.7;
  private static final double LASTING_MONTHLY = 0.985;
  private static final double MOST_USUAL = 0.999;

  /** How errors follow one another. */
  public enum Kind {
    /** Each is new. */
    INDEPENDENT,
    /** Each keeps a share of the one before it. */
    AR1
  }

  /** {@code --error-dynamics}. */
  public static final Option<Kind> OPTION =
      Option.choice(
          "error-dynamics",
          Kind.class,
          "Whether pricing errors persist, as real ones do (default: ar1 in a posterior, and in a fit of a linear Gaussian model by a method that can estimate it).");

  /** {@code --error-usual-rho}. */
  public static final Option<Double> USUAL =
      new Option<>(
          "error-usual-rho",
          "RHO",
          "The autocorrelation near which the prior holds persistent errors (default: that of the principal components' residuals, for a model with a bound or a square-root factor).",
          PersistentErrors::parseRho);

  @Override
  public List<Option<?>> options() {
    return List.of(OPTION, USUAL);
  }

  @Override
  public boolean isChosen(Options options) {
    return options.get(OPTION, Kind.INDEPENDENT) == Kind.AR1;
  }

  @Override
  public List<Parameter> parameters(ErrorForm form, YieldPanel panel) {
    boolean each = form == ErrorForm.PER_MATURITY;
    return IntStream.rangeClosed(1, each ? panel.maturities().size() : 1)
        .mapToObj(j -> each ? "error_rho." + j : "error_rho")
        .map(name -> new Parameter(name, Parameter.Role.ERROR, Range.between(0, 1)))
        .toList();
  }

  @Override
  public double[] start(ErrorForm form, YieldPanel panel) {
    return Dense.filled(parameters(form, panel).size(), usual(panel));
  }

  @Override
  public double[] start(Model model, YieldPanel panel) {
    return Dense.filled(
        parameters(model.errors(), panel).size(),
        Math.max(0.01, model.options().get(USUAL, usual(panel))));
  }

  /** The autocorrelation over a month is uniform, so the half-life has one law at any frequency. */
  @Override
  public Priors defaultPriors(YieldPanel panel) {
    return Priors.NONE.with(
        "error_rho", new Prior(Family.BETA, panel.frequency().perYear() / 12.0, 1));
  }

  /**
   * Left free, the errors of a model that fits badly stop fading and take over a factor's work. The
   * likelihood's pull towards one grows with the cells, so this prior's push back does too.
   */
  @Override
  public Priors defaultPriors(Model model, YieldPanel panel) {
    double cells =
        panel
                .bonds()
                .map(bonds -> (double) bonds.quotes().count())
                .orElse((double) panel.size() * panel.maturities().size())
            / parameters(model.errors(), panel).size();
    return model
        .options()
        .find(USUAL)
        .map(
            rho ->
                Priors.NONE.with(
                    "error_rho",
                    new Prior(Family.BETA, Math.max(1, Math.rint(cells * rho / (1 - rho))), cells)))
        .orElseGet(() -> defaultPriors(panel));
  }

  /**
   * The autocorrelation of what so many principal components leave of the yields: the best that any
   * such model could do. For bonds, it is that of what each date's own curve leaves.
   */
  public static double ofResiduals(YieldPanel panel, int factors) {
    double rho =
        panel
            .bonds()
            .map(bonds -> Curves.of(bonds, CurveMethod.SVENSSON, Job.ONE_THREAD).persistence())
            .orElseGet(() -> ofComponents(panel, factors));
    return Double.parseDouble(
        Text.rounded(Double.isNaN(rho) ? usual(panel) : Math.min(MOST_USUAL, Math.max(0, rho)), 4));
  }

  /** NaN if the panel is too small to show it. */
  private static double ofComponents(YieldPanel panel, int factors) {
    double[][] full =
        Arrays.stream(panel.yields())
            .filter(row -> Arrays.stream(row).allMatch(Double::isFinite))
            .toArray(double[][]::new);
    int count = panel.maturities().size();
    if (full.length < Model.FEWEST_DATES || count <= factors) {
      return Double.NaN;
    }
    SimpleMatrix yields = new SimpleMatrix(full);
    for (int j = 0; j < count; j++) {
      yields.setColumn(
          j, yields.getColumn(j).minus(yields.getColumn(j).elementSum() / full.length));
    }
    SimpleMatrix rest =
        yields.mult(yields.transpose().mult(yields).svd().getV().cols(factors, count));
    return rest.rows(1, full.length).elementMult(rest.rows(0, full.length - 1)).elementSum()
        / rest.elementPower(2).elementSum();
  }

  private static double usual(YieldPanel panel) {
    return Math.pow(USUAL_MONTHLY, 12 * panel.frequency().step());
  }

  @Override
  public ErrorLaw apply(ErrorLaw errors, double[] own, YieldPanel panel) {
    double[] each = own.length == 1 ? Dense.filled(errors.variances().length, own[0]) : own;
    return new ErrorLaw(errors.variances(), each, errors.tails());
  }

  /** Errors that hardly fade stand in for further factors, which can be a mode of its own. */
  @Override
  public Optional<double[]> rivalStart(ErrorForm form, YieldPanel panel) {
    return Optional.of(
        Dense.filled(
            parameters(form, panel).size(),
            Math.pow(LASTING_MONTHLY, 12 * panel.frequency().step())));
  }

  private static double parseRho(String text) {
    double rho = Option.parseNumber(text);
    if (!(rho >= 0 && rho < 1)) {
      throw new IllegalArgumentException("expected a number that is at least 0 and under 1");
    }
    return rho;
  }
}
