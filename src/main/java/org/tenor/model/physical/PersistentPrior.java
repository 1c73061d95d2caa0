package org.tenor.model.physical;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.Frequency;
import org.tenor.model.LongRun;
import org.tenor.model.Model;
import org.tenor.model.Parameter;
import org.tenor.model.Refined;
import org.tenor.model.Specification;
import org.tenor.model.TermStructure;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;

/**
 * {@code --risk-prior persistent}: a Minnesota prior (Litterman 1986) under which the level is near
 * a random walk, and the factors move each other little. A few decades of yields always look as if
 * they reverted, so a wide prior pulls forecasts to an old mean, with too narrow bands.
 *
 * <p>It is stated about the sample's mean and in units of its shocks, so it serves any level of
 * rates and any frequency. {@code drift.i} is a factor's expected change in one step from that
 * mean, and has the prior in place of {@code mu.i}.
 */
public final class PersistentPrior extends Refined {
  /** The {@link SampleScales} as a run resolved them. No user gives it. */
  public static final Option<List<Double>> SAMPLE =
      Option.list("prior-sample", Option::parseNumber, "");

  /** By factor, over a month: its own root, and the sd of every response to it. */
  private static final double[] ROOTS = {0.999, 0.98, 0.93, 0.85, 0.75};

  private static final double[] SDS = {0.002, 0.01, 0.02, 0.05, 0.1};

  /** The sd of a month's drift, in sds of a month's shock. */
  private static final double DRIFT = 0.2;

  /**
   * The level's drift adds up without end, and so must be held tighter than decades of data hold
   * it, or their trend is carried on. This is about a point a decade.
   */
  private static final double LEVEL_DRIFT = 0.03;

  /**
   * A drifting endpoint is the level's random walk, and a view of the long run says where the level
   * settles, so with either it must be free to revert. These stand in for the level's root and sd,
   * and for the drift's sd.
   */
  private static final double REVERTING_ROOT = 0.975;

  private static final double REVERTING_SD = 0.03;
  private static final double FREE_DRIFT = 1;

  private final SampleScales sample;
  private final double months;
  private final boolean anchored;

  private PersistentPrior(
      Specification base, SampleScales sample, double months, boolean anchored) {
    super(base, parameter -> withDrift(parameter, base, sample.means()), List.of());
    this.sample = sample;
    this.months = months;
    this.anchored = anchored;
  }

  /** Empty for a model whose factors no curve shows. */
  static Optional<Refined> of(Specification base, Priors flat, Model model, Frequency frequency) {
    boolean anchored =
        new DriftingEndpoint().isChosen(model.options())
            || model.extras().observables().stream()
                .anyMatch(kind -> kind.name().equals(LongRun.NAME));
    return model
        .settled()
        .find(SAMPLE)
        .map(SampleScales::recorded)
        .or(
            () ->
                original(base).roughFactors().map(factors -> SampleScales.of(factors, base, flat)))
        .map(sample -> new PersistentPrior(base, sample, 12 * frequency.step(), anchored));
  }

  private static Parameter withDrift(Parameter parameter, Specification base, double[] means) {
    List<String> names = base.parameters().stream().map(Parameter::name).toList();
    for (int i = 0; i < means.length; i++) {
      if (parameter.name().equals("mu." + (i + 1))) {
        int row = i;
        int[] places = new int[means.length];
        Arrays.setAll(places, j -> names.indexOf(Parameter.entry("phi", row, j)));
        return parameter.tiedBy(drift(i), values -> driftless(values, places, means, row));
      }
    }
    return parameter;
  }

  /** The {@code mu} that keeps a factor at the mean. Independent factors have no cross terms. */
  private static double driftless(double[] values, int[] places, double[] means, int row) {
    double mu = means[row];
    for (int j = 0; j < places.length; j++) {
      mu -= places[j] < 0 ? 0 : values[places[j]] * means[j];
    }
    return mu;
  }

  private static String drift(int factor) {
    return "drift." + (factor + 1);
  }

  @Override
  public TermStructure at(double[] values) {
    return base().at(values);
  }

  @Override
  public Options guesses() {
    return base().guesses().with(SAMPLE, sample.numbers());
  }

  @Override
  protected Priors defaultPriors(Priors ofBase) {
    double[] shocks = sample.shocks();
    Priors all = ofBase;
    for (int j = 0; j < shocks.length; j++) {
      all =
          all.with(
              drift(j),
              normal(
                  0,
                  (anchored ? FREE_DRIFT : j == 0 ? LEVEL_DRIFT : DRIFT)
                      * Math.sqrt(months)
                      * shocks[j]));
      boolean reverting = anchored && j == 0;
      double monthly = reverting ? REVERTING_ROOT : ROOTS[j];
      // A root compounds, and an sd keeps its proportion to the root's distance from one.
      double root = Math.pow(monthly, months);
      double usual = (reverting ? REVERTING_SD : SDS[j]) * (1 - root) / (1 - monthly);
      // A factor that is plainly mostly noise, if held to persist, would make every band explode.
      double sd = Math.max(usual, root - sample.highestRoots()[j]);
      for (int i = 0; i < shocks.length; i++) {
        all =
            all.with(
                Parameter.entry("phi", i, j),
                normal(i == j ? root : 0, sd * shocks[i] / shocks[j]));
      }
    }
    return all;
  }

  /** Users read and edit these numbers. */
  private static Prior normal(double mean, double sd) {
    return new Prior(
        Family.NORMAL,
        Double.parseDouble(Text.rounded(mean, 6)),
        Double.parseDouble(Text.rounded(sd, 3)));
  }
}
