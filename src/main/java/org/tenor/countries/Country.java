package org.tenor.countries;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.data.YieldPanel;
import org.tenor.model.Model;
import org.tenor.model.ModelPrior;
import org.tenor.model.PanelModel;
import org.tenor.model.Parameter;
import org.tenor.model.Refined;
import org.tenor.model.Specification;
import org.tenor.model.gaussian.GaussianSpecification;
import org.tenor.model.physical.PersistentPrior;
import org.tenor.observe.LongRunView;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;

/**
 * One country: the Gaussian model of its own curve, with the prior that its own run would have. The
 * joint law takes over its {@code phi} and {@code mu}.
 */
public final class Country {
  /** {@code --long-run-rate}, with each country's view as its own run would be given it. */
  public static final Option<Map<String, String>> VIEWS =
      new Option<>(
          LongRunView.OPTION.name(),
          "NAME=VIEW,...",
          "Normal priors, in percent, on the rates at which some countries' short rates settle, such as us=3.5:0.5,de=3:0.5.",
          Country::parseViews);

  /** It is named, since the recommended model may have a lower bound. */
  private static final String FAMILY = "gaussian";

  private final String name;
  private final ModelPrior prior;
  private final ModelPrior ofCurve;
  private final GaussianSpecification pricing;
  private final List<Double> sample;
  private final Optional<LongRunView.View> view;

  /** Refuses bonds, and a prior under which the physical law would be no normal regression. */
  public Country(String name, ModelPrior prior) {
    this.name = name;
    this.prior = prior;
    if (panel().bonds().isPresent()) {
      throw new InputException(
          "%s: a joint model takes zero yields, not bonds: give it the curve.csv that tenor curve writes",
          name);
    }
    pricing = (GaussianSpecification) Refined.original(problem().specification());
    sample = problem().resolution().guesses().get(PersistentPrior.SAMPLE, List.of());
    view = problem().model().options().find(LongRunView.OPTION);
    Priors held = prior.priors();
    for (int i = 0; i < factors(); i++) {
      for (int j = 0; j <= factors(); j++) {
        held = held.with(coefficient(i, j), new Prior(Family.FIXED, law(i, j).number("mean")));
      }
    }
    ofCurve = new ModelPrior(problem(), held);
  }

  /**
   * The model that the options ask of a country. It refuses one that is not linear and Gaussian.
   */
  public static Model model(String name, Options options) {
    String family = options.get(Model.NAME, FAMILY);
    if (!family.equals(FAMILY)) {
      throw new InputException(
          "--model %s does not work for several countries: each has the %s model, with no bound",
          family, FAMILY);
    }
    Options own = options.without(List.of(VIEWS)).with(Model.NAME, FAMILY);
    String view = options.get(VIEWS, Map.of()).get(name);
    return Model.from(view == null ? own : own.with(VIEWS.name(), view));
  }

  private static Map<String, String> parseViews(String text) {
    Map<String, String> views = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Function<String, String> checked = Option.checkedBy(LongRunView.View::parse);
    for (String item : text.split(",", -1)) {
      String[] parts = item.strip().split("\\s*=\\s*", 2);
      if (parts.length < 2 || views.put(parts[0], checked.apply(parts[1])) != null) {
        throw new IllegalArgumentException(
            "expected NAME=MEAN:SD, once for a country, as in us=3.5:0.5");
      }
    }
    return views;
  }

  /** As the user gave it. */
  public String name() {
    return name;
  }

  /** The prior of its own run. */
  public ModelPrior prior() {
    return prior;
  }

  /** The model and the data of its own run. */
  public PanelModel problem() {
    return prior.problem();
  }

  /** Its yields. */
  public YieldPanel panel() {
    return problem().panel();
  }

  /** The number of its factors. */
  public int factors() {
    return problem().model().factors();
  }

  /** Its yields alone, without any view of the long run, under some specification. */
  PanelModel ofYields(Specification specification) {
    Model unanchored = Model.from(problem().model().options().without(List.of(VIEWS)));
    return new PanelModel(unanchored, panel(), specification);
  }

  boolean isAnchored() {
    return view.isPresent();
  }

  /**
   * How many sds the rate at which its short rate settles lies from the user's view; zero with
   * none.
   *
   * @param limits where its factors settle, as gaps from their sample means
   */
  double gapToView(double[] values, double[] limits) {
    if (view.isEmpty()) {
      return 0;
    }
    double[] factors = new double[limits.length];
    Arrays.setAll(factors, i -> mean(i) + limits[i]);
    double rate = pricing.riskNeutral(values).shortRate(factors);
    return (100 * rate - view.get().mean()) / view.get().sd();
  }

  GaussianSpecification pricing() {
    return pricing;
  }

  /** The prior of the parameters of prices and errors alone. */
  ModelPrior ofCurve() {
    return ofCurve;
  }

  /** The sample mean of a factor, about which the prior is stated. */
  double mean(int factor) {
    return sample.get(factor);
  }

  /** The sample sd of a factor's shocks, in which the prior is stated. */
  double shock(int factor) {
    return sample.get(factors() + factor);
  }

  /** The normal prior of an entry of {@code phi} or, one column further, of the drift. */
  Prior law(int row, int column) {
    String key = coefficient(row, column);
    return prior
        .priors()
        .find(key)
        .filter(found -> found.family() == Family.NORMAL)
        .orElseThrow(
            () ->
                new InputException(
                    "%s: with several countries, %s needs a normal prior of its own",
                    prior.priors().source(), key));
  }

  private String coefficient(int row, int column) {
    return column < factors() ? Parameter.entry("phi", row, column) : "drift." + (row + 1);
  }
}
