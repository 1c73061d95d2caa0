package org.tenor.model.diffusion;

import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.model.ErrorForm;
import org.tenor.model.ModelFamily;

/** What the continuous-time families share. The dynamics of each are a {@link Diffusion}. */
public abstract class DiffusionFamily implements ModelFamily {
  static final Option<Boolean> SHIFT =
      Option.flag("shift", "Free delta0 in r = delta0 + the sum of the factors (cir, vasicek).");

  private static final int MOST_FACTORS = 4;

  DiffusionFamily() {}

  @Override
  public int defaultFactors() {
    return 1;
  }

  @Override
  public ErrorForm defaultErrors() {
    return ErrorForm.PER_MATURITY;
  }

  @Override
  public String defaultMethod() {
    return "kalman";
  }

  int checked(int factors) {
    if (factors > MOST_FACTORS) {
      throw new InputException("--factors %d: %s takes at most %d", factors, name(), MOST_FACTORS);
    }
    return factors;
  }

  /** Whether the options ask for the one form beyond the complete one that this family has. */
  boolean asksFor(RiskPrice extended, Options options) {
    RiskPrice asked = options.get(RiskPrice.OPTION, RiskPrice.COMPLETE);
    if (asked != RiskPrice.COMPLETE && asked != extended) {
      throw new InputException(
          "--risk-price %s adds nothing to %s: use complete or %s",
          Text.word(asked), name(), Text.word(extended));
    }
    return asked == extended;
  }
}
