package org.tenor.observe;

import java.util.List;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import org.tenor.data.YieldPanel;
import org.tenor.math.StudentLaw;
import org.tenor.model.ErrorForm;
import org.tenor.model.ErrorModel;
import org.tenor.model.Parameter;
import org.tenor.prior.Priors;
import org.tenor.statespace.ErrorLaw;
import org.tenor.statespace.Tails;

/** {@code --error-tails student}: the errors' shocks follow Student's law, with the same sd. */
public final class StudentErrors implements ErrorModel {
  private enum Kind {
    NORMAL,
    STUDENT
  }

  private static final Option<Kind> OPTION =
      Option.choice(
          "error-tails",
          Kind.class,
          "With student, one bad quote does not bend the factors (default: normal).");

  @Override
  public List<Option<?>> options() {
    return List.of(OPTION);
  }

  @Override
  public boolean isChosen(Options options) {
    return options.get(OPTION, Kind.NORMAL) == Kind.STUDENT;
  }

  @Override
  public List<Parameter> parameters(ErrorForm form, YieldPanel panel) {
    return List.of(new Parameter("error_df", Parameter.Role.ERROR, StudentLaw.DEGREES));
  }

  @Override
  public double[] start(ErrorForm form, YieldPanel panel) {
    return new double[] {8};
  }

  @Override
  public Priors defaultPriors(YieldPanel panel) {
    return Priors.named("tails").orElseThrow();
  }

  @Override
  public ErrorLaw apply(ErrorLaw errors, double[] own, YieldPanel panel) {
    return new ErrorLaw(
        errors.variances(), errors.persistence(), new Heavy(new StudentLaw(own[0], 1)));
  }

  @Override
  public boolean keepsNormal() {
    return false;
  }

  private record Heavy(StudentLaw law) implements Tails {
    @Override
    public double logDensity(double[] squares, int count) {
      return law.logDensity(squares, count);
    }

    @Override
    public double draw(Rng rng) {
      return law.drawScale(rng) * rng.normal();
    }

    @Override
    public double weight(double square) {
      return law.weight(square);
    }
  }
}
