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
import org.tenor.model.ModelPrior;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.posterior.moves.Residuals;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;

/** The draws of a posterior run, and what follows from them. Summaries are worked out on demand. */
public final class Posterior implements Result {
  /** Enough paths for a mean of fitted yields or of conditional densities. */
  private static final int PATHS_FOR_MEANS = 200;

  /** Fewer draws a chain give an R-hat that is mostly noise. */
  private static final int FEWEST_DENSITIES = 100;

  private final Provenance provenance;
  private final ModelPrior prior;
  private final List<ChainOutput> chains;
  private final Job job;
  private final Draws draws;
  private final List<List<Scenario>> paths;
  private @Nullable List<Summary> summaries;
  private @Nullable StateSummary states;
  private @Nullable Verdict verdict;
  private @Nullable List<Peak> peaks;
  private @Nullable List<String> warnings;
  private @Nullable List<Residuals> residuals;
  private double @Nullable [][] fitted;

  /** Gathers what the chains gave; its summaries may use so many threads. */
  public Posterior(Provenance provenance, List<ChainOutput> chains, int threads) {
    this.provenance = provenance;
    prior = provenance.prior();
    this.chains = List.copyOf(chains);
    job = new Job(provenance.seed(), threads, Listener.SILENT);
    draws = new Draws(provenance.columns(), chains.stream().map(c -> columns(c.rows())).toList());
    paths = chains.stream().map(chain -> List.copyOf(chain.paths().values())).toList();
  }

  /** The sampler's settings, and its modes. */
  public Provenance provenance() {
    return provenance;
  }

  /** The model, the data and the prior. */
  public ModelPrior prior() {
    return prior;
  }

  /** The parameters' values in a row of {@link Provenance#columns}. */
  public static double[] values(PanelModel problem, double[] row) {
    return Arrays.copyOfRange(row, 2, 2 + problem.parameters().size());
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
      int bandwidth = provenance.options().get(SamplerOptions.BANDWIDTH, 0);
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
      comparableDensities().ifPresent(densities -> all.add(Summary.of("lp__", densities, 0)));
      Stream.of("divergent__")
          .filter(draws.variables()::contains)
          .forEach(name -> all.add(Summary.of(name, draws.of(name), 0)));
      verdict = Verdict.of(all, stateSummary().mixing());
    }
    return verdict;
  }

  /** The log density is that of a sampler's coordinates, which another release's may not share. */
  private Optional<double[][]> comparableDensities() {
    double[][] all = draws.of("lp__");
    if (chains.stream().allMatch(chain -> chain.inherited() == 0)) {
      return Optional.of(all);
    }
    double[][] own =
        IntStream.range(0, all.length)
            .mapToObj(k -> Arrays.copyOfRange(all[k], chains.get(k).inherited(), all[k].length))
            .filter(chain -> chain.length >= FEWEST_DENSITIES)
            .toArray(double[][]::new);
    return Optional.of(own).filter(found -> found.length > 0);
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
    return ModeTable.of(problem(), peaks());
  }

  /** The Rao-Blackwellised density of a variable at the points, where its conditional is known. */
  public synchronized Optional<double[]> marginalDensity(String variable, double[] points) {
    OptionalInt scale = problem().conjugateScale(problem().names().indexOf(variable));
    Optional<Prior> law =
        prior.priors().find(variable).filter(found -> found.family() != Family.FIXED);
    if (scale.isEmpty() || law.isEmpty()) {
      return Optional.empty();
    }
    if (residuals == null) {
      residuals = ErrorMarginal.residuals(problem(), scenarios(PATHS_FOR_MEANS, job));
    }
    return Optional.of(ErrorMarginal.density(residuals, scale.getAsInt(), law.get(), points));
  }

  @Override
  public PanelModel problem() {
    return prior.problem();
  }

  @Override
  public String method() {
    return "posterior";
  }

  @Override
  public Options options() {
    return SamplerOptions.ofFreshRun(provenance.options());
  }

  @Override
  public long seed() {
    return provenance.seed();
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
      all.addAll(prior.warnings());
      all.addAll(PriorInfluence.warnings(prior, draws, scenarios(Integer.MAX_VALUE, job)));
      all.addAll(Trajectories.warnings(draws, Nuts.MOST_DOUBLINGS));
      if (!converged()) {
        Map<String, Double> rates = acceptanceRates();
        rates.entrySet().stream()
            .filter(move -> move.getValue() == 0)
            .forEach(move -> all.add("The move \"" + move.getKey() + "\" was never accepted."));
      }
      all.addAll(provenance.remarks(this));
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

  /** The parameters' values at the heaviest mode; their means, if the run has lost its modes. */
  public double[] heaviestMode() {
    return peaks().isEmpty() ? centre().values() : peaks().get(0).values().clone();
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
  public synchronized List<Peak> peaks() {
    if (peaks == null) {
      peaks = provenance.peaks(chains);
    }
    return peaks;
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
