package org.tenor.model;

import java.util.List;
import java.util.Optional;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.data.YieldPanel;
import org.tenor.prior.Priors;
import org.tenor.statespace.ErrorLaw;

/**
 * A way in which the yields' pricing errors depart from independent normal ones. It is found
 * through {@link java.util.ServiceLoader}, and those that a user chooses apply in turn.
 */
public interface ErrorModel {
  /** The options that it reads. */
  List<Option<?>> options();

  /** Whether the options ask for it. */
  boolean isChosen(Options options);

  /** Its parameters, all with the role {@code ERROR}, for errors whose sds have the given form. */
  List<Parameter> parameters(ErrorForm form, YieldPanel panel);

  /** Where searches start them. */
  double[] start(ErrorForm form, YieldPanel panel);

  /** The same, where it depends on the model's other options. */
  default double[] start(Model model, YieldPanel panel) {
    return start(model.errors(), panel);
  }

  /** Where they start again, if the likelihood may have a second mode in them. */
  default Optional<double[]> rivalStart(ErrorForm form, YieldPanel panel) {
    return Optional.empty();
  }

  /** A proper prior for each. */
  Priors defaultPriors(YieldPanel panel);

  /** The same, where it depends on the model's other options. */
  default Priors defaultPriors(Model model, YieldPanel panel) {
    return defaultPriors(panel);
  }

  /** The law of the errors, a series for each maturity, as its parameters' values change it. */
  ErrorLaw apply(ErrorLaw errors, double[] own, YieldPanel panel);

  /** Whether it leaves the shocks normal. If not, only a posterior can estimate it. */
  default boolean keepsNormal() {
    return true;
  }
}
