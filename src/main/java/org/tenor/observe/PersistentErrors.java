package org.tenor.observe;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.data.YieldPanel;
import org.tenor.math.Dense;
import org.tenor.math.Range;
import org.tenor.model.ErrorForm;
import org.tenor.model.ErrorModel;
import org.tenor.model.Parameter;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;
import org.tenor.statespace.ErrorLaw;

/** {@code --error-dynamics ar1}: each maturity's pricing error follows a stationary AR(1). */
public final class PersistentErrors implements ErrorModel {
  private static final double USUAL_MONTHLY = 0.7;
  private static final double LASTING_MONTHLY = 0.985;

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
          "Whether pricing errors persist, as real ones do (default: ar1 for a linear Gaussian model, if the method can estimate it).");

  @Override
  public List<Option<?>> options() {
    return List.of(OPTION);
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
    double rho = Math.pow(USUAL_MONTHLY, 12 * panel.frequency().step());
    return Dense.filled(parameters(form, panel).size(), rho);
  }

  /** The autocorrelation over a month is uniform, so the half-life has one law at any frequency. */
  @Override
  public Priors defaultPriors(YieldPanel panel) {
    return Priors.NONE.with(
        "error_rho", new Prior(Family.BETA, panel.frequency().perYear() / 12.0, 1));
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
}
