package org.tenor.estimate;

import java.util.List;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.data.YieldPanel;
import org.tenor.model.Extras;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;

/**
 * What {@code --method NAME} names. An estimator is found through {@link java.util.ServiceLoader},
 * so one from another jar needs only a line in {@code META-INF/services}.
 */
public interface Estimator {
  /** The name that users type. */
  String name();

  /** Whether it can estimate the model. */
  boolean suits(Model model);

  /**
   * Whether it takes account of these further series and kinds of error. By default it knows only
   * yields with independent normal errors, and is given no others.
   */
  default boolean reads(Extras extras) {
    return extras.isEmpty();
  }

  /**
   * Whether it is made for a curve at any number of maturities, as regressions on the cross-section
   * are. By default a finely tabulated one is thinned for it.
   */
  default boolean takesWholeCurves() {
    return false;
  }

  /** Whether it observes a panel's bonds themselves. By default it is given their curves. */
  default boolean readsBonds() {
    return false;
  }

  /** Estimates. Throws {@link org.tenor.base.InputException} for data that it cannot use. */
  Fit fit(FitRequest request);

  /** The options that it reads. */
  default List<Option<?>> options() {
    return List.of();
  }

  /** The form of the model that its values belong to; by default the model's own. */
  default PanelModel prepare(Model model, YieldPanel panel, Options options) {
    return model.on(panel);
  }

  /**
   * Up to {@code count} replicates of a fit, for bands. By default the parameters are drawn from
   * their asymptotic normal law, and each path from the simulation smoother.
   */
  default List<Scenario> replicates(Fit fit, int count, Job job) {
    return AsymptoticReplicates.draw(fit, count, job);
  }
}
