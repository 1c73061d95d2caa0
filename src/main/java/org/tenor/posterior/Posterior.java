package org.tenor.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tenor.base.Job;
import org.tenor.base.Listener;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.diagnostics.Draws;
import org.tenor.diagnostics.Mixing;
import org.tenor.diagnostics.Summary;
import org.tenor.diagnostics.Trajectories;
import org.tenor.diagnostics.Verdict;
import org.tenor.estimate.Account;
import org.tenor.estimate.Result;
import org.tenor.estimate.StateTable;
import org.tenor.mcmc.Nuts;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.posterior.moves.Residuals;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;

/** The draws of a posterior run, and what follows from them. Summaries are worked out on demand. */
public final class Posterior implements Result {
  /** Enough paths for a mean of fitted yields or of conditional densities. */
  private static final int PATHS_FOR_MEANS = 200;

  private final SamplingPlan plan;
  private final List<Mode> modes;
  private final List<ChainOutput> chains;
  private final Job job;
  private final Draws draws;
  private final List<List<Scenario>> paths;
  private @Nullable List<Summary> summaries;
  private @Nullable StateSummary states;
  private @Nullable Verdict verdict;
  private @Nullable List<String> warnings;
  private @Nullable List<Residuals> residuals;
  private double @Nullable [][] fitted;

  /** Gathers what the chains gave; its summaries may use so many threads. */
  public Posterior(SamplingPlan plan, List<Mode> modes, List<ChainOutput> chains, int threads) {
    this.plan = plan;
    this.modes = List.copyOf(modes);
    this.chains = List.copyOf(chains);
    job = new Job(plan.seed(), threads, Listener.SILENT);
    draws = new Draws(plan.columns(), chains.stream().map(c -> columns(c.rows())).toList());
    paths = chains.stream().map(chain -> List.copyOf(chain.paths().values())).toList();
  }

  /** The model, the prior and the sampler's settings. */
  public SamplingPlan plan() {
    return plan;
  }

  /** Each chain's own output. */
  public List<ChainOutput> chains() {
    return chains;
  }

  /** The draws of every variable, after those of {@code lp__} and {@code accept_stat__}. */
  public Draws draws() {
    return draws;
  }

  /** The summary of each parameter and derived quantity. */
  public synchronized List<Summary> summaries() {
    if (summaries == null) {
      List<String> names = problem().variables();
      int bandwidth = plan.options().get(SamplerOptions.BANDWIDTH, 0);
      summaries =
          job.map(
              names.size(),
              k -> {
                Summary own = Summary.of(names.get(k), draws.of(names.get(k)), bandwidth);
                return k < problem().parameters().size() ? own : own.withoutWildMoments();
              });
    }
    return summaries;
  }

  /** One variable's summary; throws {@link IllegalArgumentException} for no such name. */
  public Summary summary(String variable) {
    return summaries().stream()
        .filter(summary -> summary.variable().equals(variable))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("the run has no variable " + variable));
  }

  /** Whether the parameters and the states can be trusted, and why not. */
  public synchronized Verdict verdict() {
    if (verdict == null) {
      List<Summary> all = new ArrayList<>(judged());
      Stream.of("lp__", "divergent__")
          .filter(draws.variables()::contains)
          .forEach(name -> all.add(Summary.of(name, draws.of(name), 0)));
      verdict = Verdict.of(all, stateSummary().mixing());
    }
    return verdict;
  }

  /** Each move's acceptance rate after the warm-up, as the mean over chains. */
  public Map<String, Double> acceptanceRates() {
    Map<String, List<Double>> rates = new LinkedHashMap<>();
    for (ChainOutput chain : chains) {
      chain.acceptance().forEach((k, r) -> rates.computeIfAbsent(k, x -> new ArrayList<>()).add(r));
    }
    Map<String, Double> means = new LinkedHashMap<>();
    rates.forEach((k, all) -> means.put(k, all.stream().mapToDouble(r -> r).sum() / all.size()));
    return means;
  }

  /**
   * The modes that the search found, heaviest first: {@code mode}, {@code log_mass} against the
   * heaviest, {@code share_of_draws}, {@code best_fitted} maturities, and each parameter.
   */
  public Table modes() {
    return ModeTable.of(plan, modes, chains);
  }

  /** The Rao-Blackwellised density of a variable at the points, where its conditional is known. */
  public synchronized Optional<double[]> marginalDensity(String variable, double[] points) {
    OptionalInt scale = problem().conjugateScale(problem().names().indexOf(variable));
    Optional<Prior> prior =
        plan.prior().priors().find(variable).filter(found -> found.family() != Family.FIXED);
    if (scale.isEmpty() || prior.isEmpty()) {
      return Optional.empty();
    }
    if (residuals == null) {
      residuals = ErrorMarginal.residuals(problem(), scenarios(PATHS_FOR_MEANS, job));
    }
    return Optional.of(ErrorMarginal.density(residuals, scale.getAsInt(), prior.get(), points));
  }

  @Override
  public PanelModel problem() {
    return plan.problem();
  }

  @Override
  public String method() {
    return "posterior";
  }

  @Override
  public Options options() {
    return SamplerOptions.ofFreshRun(plan.resolved());
  }

  @Override
  public long seed() {
    return plan.seed();
  }

  @Override
  public double seconds() {
    return chains.stream().mapToDouble(c -> c.warmupSeconds() + c.samplingSeconds()).sum();
  }

  @Override
  public boolean converged() {
    return verdict().converged();
  }

  /** All but the verdict's own problems. */
  @Override
  public synchronized List<String> warnings() {
    if (warnings == null) {
      List<String> all = new ArrayList<>(problem().warnings());
      all.addAll(plan.prior().warnings());
      all.addAll(ModeTable.warnings(plan, modes()));
      all.addAll(PriorInfluence.warnings(plan.prior(), draws, scenarios(Integer.MAX_VALUE, job)));
      all.addAll(Trajectories.warnings(draws, Nuts.MOST_DOUBLINGS));
      if (!converged()) {
        Map<String, Double> rates = acceptanceRates();
        rates.entrySet().stream()
            .filter(move -> move.getValue() == 0)
            .forEach(move -> all.add("The move \"" + move.getKey() + "\" was never accepted."));
        all.addAll(plan.sampler().advice(plan, rates));
      }
      warnings = List.copyOf(all);
    }
    return warnings;
  }

  @Override
  public Scenario centre() {
    double[] values =
        problem().names().stream().mapToDouble(name -> summary(name).mean()).toArray();
    return new Scenario(values, mean(scenarios(Integer.MAX_VALUE, job), Scenario::path));
  }

  /** The kept paths, evenly spread over the chains. */
  @Override
  public List<Scenario> scenarios(int count, Job unused) {
    List<Scenario> all = paths.stream().flatMap(List::stream).toList();
    int taken = Math.min(count, all.size());
    return IntStream.range(0, taken)
        .mapToObj(k -> all.get((int) ((long) k * all.size() / taken)))
        .toList();
  }

  @Override
  public Table states() {
    return StateTable.SCHEMA.table(stateSummary().rows());
  }

  @Override
  public Account account() {
    return new PosteriorAccount(this);
  }

  @Override
  public synchronized double[][] fitted() {
    if (fitted == null) {
      fitted = mean(scenarios(PATHS_FOR_MEANS, job), problem()::fitted);
    }
    return fitted;
  }

  /** The parameters' values at the heaviest mode. */
  public double[] heaviestMode() {
    return plan.prior().space().values(modes.get(0).point());
  }

  /** All but the derived quantities that some draws leave undefined, as a unit root does r_inf. */
  List<Summary> judged() {
    return summaries().stream()
        .filter(
            summary ->
                summary.mixing().status() != Mixing.Status.NOT_FINITE
                    || problem().names().contains(summary.variable()))
        .toList();
  }

  /** The modes that the search found, heaviest first. */
  public List<Mode> foundModes() {
    return modes;
  }

  synchronized StateSummary stateSummary() {
    if (states == null) {
      states = StateSummary.of(problem(), paths, job);
    }
    return states;
  }

  private static double[][] mean(List<Scenario> scenarios, Function<Scenario, double[][]> table) {
    double[][] first = table.apply(scenarios.get(0));
    double[][] mean = new double[first.length][first[0].length];
    for (Scenario scenario : scenarios) {
      double[][] next = table.apply(scenario);
      for (int t = 0; t < mean.length; t++) {
        for (int j = 0; j < mean[t].length; j++) {
          mean[t][j] += next[t][j] / scenarios.size();
        }
      }
    }
    return mean;
  }

  private static double[][] columns(List<double[]> rows) {
    double[][] columns = new double[rows.get(0).length][rows.size()];
    for (int k = 0; k < columns.length; k++) {
      int column = k;
      Arrays.setAll(columns[k], s -> rows.get(s)[column]);
    }
    return columns;
  }
}
