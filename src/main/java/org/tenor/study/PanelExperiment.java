package org.tenor.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;
import org.tenor.defaults.Defaults;
import org.tenor.estimate.Estimator;
import org.tenor.estimate.Estimators;
import org.tenor.estimate.Fit;
import org.tenor.estimate.Statistic;
import org.tenor.model.Cir;
import org.tenor.model.Model;
import org.tenor.model.ModelPrior;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.model.Simulator;
import org.tenor.model.gaussian.GaussianFamily;
import org.tenor.model.gaussian.GaussianFamily.Weights;
import org.tenor.model.physical.PersistentPrior;
import org.tenor.model.physical.RiskPrior;
import org.tenor.posterior.Posterior;
import org.tenor.posterior.SamplerOptions;
import org.tenor.posterior.Sampling;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;
import tools.jackson.databind.JsonNode;

/** Panels from a model, at given values or at values drawn from its prior. */
final class PanelExperiment implements Experiment<PanelExperiment.Sample> {
  static final String POSTERIOR = "posterior";

  private static final int MOST_TRIES = 100_000;
  private static final long TIES_STREAM = -123;
  private static final int PATHS_FOR_MEANS = 100;

  /** Where a search begins. */
  private enum Start {
    SEARCH,
    TRUTH
  }

  private static final Option<Start> START = Option.choice("start", Start.class, "");

  private final PanelDesign design;
  private final PanelModel truth;
  private final Function<Rng, Optional<double[]>> values;
  private final Priors priors;
  private final boolean ranked;
  private final UnaryOperator<Model> stated;

  /** A panel, what lay behind it, and the true value of each variable. */
  record Sample(Simulator.Drawn data, Scenario truth, Map<String, Double> named) {
    YieldPanel panel() {
      return data.panel();
    }

    double trueValue(String variable) {
      return named.getOrDefault(variable, Double.NaN);
    }
  }

  private PanelExperiment(
      PanelDesign design,
      Function<Rng, Optional<double[]>> values,
      StudyFile.Setting setting,
      boolean ranked) {
    this.design = design;
    this.truth = design.problem();
    this.values = values;
    this.priors = priors(setting.prior());
    this.stated = setting.stated();
    this.ranked = ranked;
  }

  static PanelExperiment atValues(StudyFile.Setting setting) {
    PanelDesign design = new PanelDesign(model(setting), setting.design());
    if (setting.design().has(PanelDesign.LARGEST_YIELD)) {
      throw new InputException("largest-yield is for calibrations: here it would bias the study");
    }
    if (setting.truth().isEmpty()) {
      throw new InputException("[truth] must give %s", String.join(", ", design.problem().names()));
    }
    Map<String, Double> named = new LinkedHashMap<>();
    setting.truth().forEachEntry((name, node) -> flatten(name, node, named));
    // A triangular matrix may be written square.
    List<String> names = design.problem().names();
    named.keySet().removeIf(k -> isZeroAboveDiagonal(k, named) && !names.contains(k));
    double[] values = Simulator.values(design.problem(), named, "[truth]");
    return new PanelExperiment(design, rng -> Optional.of(values), setting, false);
  }

  /** A sampler with {@code augment} is right for the Euler scheme, so that is then the truth. */
  static PanelExperiment fromPrior(StudyFile.Setting setting, Options sampler) {
    if (!setting.truth().isEmpty()) {
      throw new InputException("a calibration draws its truth from the prior: remove [truth]");
    }
    if (setting.design().has(PanelDesign.BURN_IN)) {
      throw new InputException("a calibration starts as its model does: remove burn-in");
    }
    Options scheme =
        sampler
            .find(SamplerOptions.AUGMENT)
            .map(latent -> Options.NONE.with(PanelDesign.EULER_STEPS, latent + 1))
            .orElse(Options.NONE);
    Options layout = scheme.with(setting.design());
    Model given = setting.stated().apply(model(setting));
    YieldPanel dates = new PanelDesign(given, layout).problem().panel();
    PanelDesign design = new PanelDesign(Defaults.ofPosterior(given, dates, sampler), layout);
    ModelPrior prior = new ModelPrior(design.problem(), priors(setting.prior()));
    if (!prior.improper().isEmpty()) {
      throw new InputException(
          "a calibration needs a proper prior, and that of %s is not",
          Text.list(prior.improper(), 8));
    }
    return new PanelExperiment(design, prior::tryDraw, setting, true);
  }

  /**
   * The Euler scheme's density is not renormalised at zero, so a path that crosses it rejects the
   * values too. So does a panel beyond the largest yield: a choice that reads only the data changes
   * no posterior.
   */
  @Override
  public Sample draw(Rng rng) {
    for (int attempt = 0; attempt < MOST_TRIES; attempt++) {
      Job.stopIfInterrupted();
      Optional<Scenario> drawn =
          values.apply(rng).flatMap(v -> design.tryPath(v, rng).map(path -> new Scenario(v, path)));
      Optional<YieldPanel> panel = drawn.map(s -> design.observe(s, rng)).filter(design::admits);
      if (panel.isPresent()) {
        double[] all = truth.withDerived(drawn.get().values());
        Map<String, Double> named = new HashMap<>();
        List<String> variables = truth.variables();
        IntStream.range(0, all.length).forEach(k -> named.put(variables.get(k), all[k]));

        Simulator.Drawn data = Simulator.Drawn.of(truth, panel.get(), drawn.get(), rng);
        // Ranks are uniform only under the very prior that the truth came from.
        Options scales = truth.resolution().guesses().only(List.of(PersistentPrior.SAMPLE));
        return new Sample(ranked ? data.guessing(scales) : data, drawn.get(), named);
      }
    }
    throw new InputException(
        "%,d draws gave nothing that the model and the design admit", MOST_TRIES);
  }

  @Override
  public BiFunction<Sample, Job, Outcome<Estimate>> estimator(Options options, JsonNode prior) {
    Options changes = options.only(Model.allOptions());
    Model model =
        stated.apply(
            withFixedFactors(
                changes.has(Model.NAME) ? changes : truth.model().options().with(changes)));
    Options own = options.without(Model.allOptions());
    if (own.get(Estimators.METHOD, "").equals(POSTERIOR)) {
      Options sampler = own.without(List.of(Estimators.METHOD));
      sampler.check(SamplerOptions.ALL, "a posterior");
      Priors assumed = overriding(prior);
      new ModelPrior(
          Defaults.ofPosterior(model, truth.panel(), sampler).on(truth.panel()), assumed);
      return (sample, job) -> sample(model, assumed, sampler, sample, job);
    }
    if (ranked || !prior.isMissingNode()) {
      throw new InputException(
          "%s needs method = \"posterior\"", ranked ? "a calibration" : "a prior");
    }
    Options method = own.without(List.of(START));
    Estimator estimator = Estimators.choose(model, method);
    PanelModel estimated = Defaults.ofFit(estimator, model, truth.panel()).on(truth.panel());
    boolean fromTruth = own.get(START, Start.SEARCH) == Start.TRUTH;
    if (fromTruth && !truth.variables().containsAll(model.on(truth.panel()).names())) {
      throw new InputException("start = \"truth\" needs a model with the truth's parameters");
    }
    // Errors may persist in the estimate and not in the truth.
    double[] usual = estimated.withErrors(new double[0], Double.NaN);
    return (sample, job) -> {
      double[] start = new double[usual.length];
      Arrays.setAll(start, k -> sample.named().getOrDefault(estimated.names().get(k), usual[k]));
      Optional<double[]> given = fromTruth ? Optional.of(start) : Optional.empty();
      return describe(
          Defaults.fit(estimator, sample.data().readBy(model), sample.panel(), method, job, given),
          sample);
    };
  }

  private Outcome<Estimate> describe(Fit fit, Sample sample) {
    List<Estimate> rows = new ArrayList<>();
    for (Statistic s : fit.estimates()) {
      Estimate row =
          Estimate.of(s.variable(), sample.trueValue(s.variable()), s.estimate(), s.se());
      rows.add(withBootstrapInterval(row, fit));
    }
    rows.addAll(forwardRates(fit.problem(), () -> List.of(fit.centre()), sample));
    return Outcome.of(rows, fit.converged(), fit.warnings());
  }

  /** Where a fit has bootstrapped the t statistic, its percentiles give the interval. */
  private static Estimate withBootstrapInterval(Estimate row, Fit fit) {
    for (Table table : fit.tables()) {
      if (table.columns().contains("t2.5") && table.distinct("variable").contains(row.variable())) {
        Table own = table.where("variable", row.variable());
        double se = own.number(0, "se_asymptotic");
        double lower = row.estimate() - own.number(0, "t97.5") * se;
        double upper = row.estimate() - own.number(0, "t2.5") * se;
        return new Estimate(
            row.variable(), row.truth(), row.estimate(), row.se(), lower, upper, Double.NaN);
      }
    }
    return row;
  }

  private Outcome<Estimate> sample(
      Model model, Priors assumed, Options sampler, Sample sample, Job job) {
    Model given = sample.data().readBy(model);
    Posterior posterior =
        Sampling.run(Defaults.plan(given, sample.panel(), assumed, sampler, job.seed()), job);
    List<Estimate> rows = new ArrayList<>();
    for (String variable : posterior.problem().variables()) {
      double[] draws = posterior.draws().pooled(variable);
      double value = sample.trueValue(variable);
      rows.add(
          ranked && RiskPrior.isIndicator(variable)
              ? Ranks.ofIndicator(variable, value, draws, job.rng(TIES_STREAM, rows.size()))
              : Ranks.describe(variable, value, draws, ranked));
    }
    if (ranked) {
      rows.addAll(Ranks.ofStates(truth, sample.truth(), posterior, job));
    }
    rows.addAll(
        forwardRates(posterior.problem(), () -> posterior.scenarios(PATHS_FOR_MEANS, job), sample));
    Optional<String> doubt = ShortChains.doubt(posterior);
    return Outcome.of(rows, doubt.isEmpty(), doubt.stream().toList());
  }

  private List<Estimate> forwardRates(
      PanelModel estimated, Supplier<List<Scenario>> scenarios, Sample sample) {
    return design
        .forward()
        .map(
            rates ->
                ForwardRates.compare(
                    rates.series(truth, List.of(sample.truth())),
                    rates.series(estimated, scenarios.get())))
        .orElse(List.of());
  }

  /** The study's priors, changed by an estimator's own table or replaced by a named prior. */
  private Priors overriding(JsonNode own) {
    if (own.isString()) {
      return Priors.named(own.stringValue())
          .orElseThrow(() -> new InputException("no prior is named %s", own.stringValue()));
    }
    Map<String, Prior> entries = new LinkedHashMap<>(priors.entries());
    entries.putAll(own.isMissingNode() ? Map.of() : priors(own).entries());
    return new Priors("prior", entries);
  }

  private static Priors priors(JsonNode table) {
    return Priors.of("prior", table);
  }

  private static Model model(StudyFile.Setting setting) {
    setting.model().check(Model.allOptions(), "[model]");
    if (setting.model().get(GaussianFamily.PORTFOLIOS, Weights.FIXED) != Weights.FIXED) {
      throw new InputException("[model]: the truth needs fixed portfolios, or portfolio-weights");
    }
    return withFixedFactors(Options.NONE.with(Model.NAME, Cir.NAME).with(setting.model()));
  }

  /** Each panel's own principal components would be other factors than the truth's. */
  private static Model withFixedFactors(Options options) {
    boolean rotates = Model.from(options).family().options().contains(GaussianFamily.PORTFOLIOS);
    return Model.from(
        rotates
            ? Options.NONE.with(GaussianFamily.PORTFOLIOS, Weights.FIXED).with(options)
            : options);
  }

  /** Arrays and dotted keys alike become Stan's dotted names. */
  private static void flatten(String name, JsonNode node, Map<String, Double> named) {
    if (node.isObject()) {
      node.forEachEntry((key, entry) -> flatten(name + "." + key, entry, named));
    } else if (node.isArray()) {
      IntStream.range(0, node.size())
          .forEach(k -> flatten(name + "." + (k + 1), node.get(k), named));
    } else if (node.isNumber()) {
      named.put(name, node.doubleValue());
    } else {
      throw new InputException("[truth]: %s must be a number", name);
    }
  }

  private static boolean isZeroAboveDiagonal(String name, Map<String, Double> named) {
    return name.matches("\\w+\\.\\d\\.\\d")
        && name.charAt(name.length() - 3) < name.charAt(name.length() - 1)
        && named.getOrDefault(name, 1.0) == 0;
  }
}
