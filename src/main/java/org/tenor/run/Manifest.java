package org.tenor.run;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.tenor.base.InputException;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Estimators;
import org.tenor.estimate.Fit;
import org.tenor.model.PanelModel;
import org.tenor.posterior.ChainOutput;
import org.tenor.posterior.Peak;
import org.tenor.posterior.Posterior;
import org.tenor.posterior.Sampling;
import org.tenor.posterior.SamplingPlan;
import org.tenor.prior.Priors;
import tools.jackson.databind.node.ObjectNode;

/**
 * What {@link RunJson} holds of a posterior or a fit, and is read back.
 *
 * @param command {@code sample} or {@code fit}
 * @param options those of the model and of the sampler or the method
 * @param digest the SHA-256 of {@code data.csv}
 * @param settings the SHA-256 of the seed, the options, the guesses and the prior, so that no edit
 *     to them can change a run halfway
 * @param engine a posterior's alone
 * @param analyses the names of the tables that were added to the run
 * @param analysisDigests the SHA-256 of each of those, by its name
 * @param recipes the latest first
 * @param chains each chain's rates and times, without its draws; none until the run has finished
 */
record Manifest(
    String command,
    Options options,
    long seed,
    @JsonProperty("data") Source source,
    @JsonProperty("data_sha256") String digest,
    @JsonProperty("settings_sha256") String settings,
    SavedProblem problem,
    @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<Engine> engine,
    boolean finished,
    @JsonSetter(nulls = Nulls.AS_EMPTY) List<String> analyses,
    @JsonSetter(value = "analysis_sha256", nulls = Nulls.AS_EMPTY)
        Map<String, String> analysisDigests,
    @JsonSetter(nulls = Nulls.AS_EMPTY) List<Recipe> recipes,
    @JsonSetter(value = "chain_details", nulls = Nulls.AS_EMPTY)
        @JsonInclude(JsonInclude.Include.NON_EMPTY)
        List<Timing> chains) {
  static final String SAMPLE = "sample";
  static final String FIT = "fit";
  static final List<String> COMMANDS = List.of(SAMPLE, FIT);

  record Timing(
      int inherited,
      Map<String, Double> acceptance,
      double warmupSeconds,
      double samplingSeconds) {}

  /**
   * What a posterior's sampler found, so that the run opens without it.
   *
   * @param kernels the {@link Sampling#KERNELS} that wrote {@code checkpoint/}
   */
  record Engine(int kernels, List<Peak> modes, List<String> remarks) {
    static final Engine STARTING = new Engine(Sampling.KERNELS, List.of(), List.of());
  }

  /** What {@link #settings} is the digest of, but for the prior. */
  private record Begun(
      String command, Options options, long seed, Optional<SavedProblem> problem) {}

  /** This and the next three are written for users alone. */
  private record Outcome(boolean converged, List<String> warnings) {}

  private record Judged(
      @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<List<FitCheck>> modelFit) {}

  private record Sampled(
      int draws, double warmupSeconds, double samplingSeconds, Map<String, Double> acceptance) {}

  private record Fitted(double seconds, Optional<Double> logLikelihood) {}

  static Manifest starting(SamplingPlan plan, Source from) {
    return starting(
        SAMPLE, plan.problem(), plan.resolved(), plan.seed(), plan.prior().priors(), from);
  }

  static Manifest starting(Fit fit, Source from) {
    Options own = Options.NONE.with(Estimators.METHOD, fit.method()).with(fit.options());
    return starting(FIT, fit.problem(), own, fit.seed(), Priors.NONE, from);
  }

  private static Manifest starting(
      String command, PanelModel problem, Options own, long seed, Priors priors, Source from) {
    Options options = problem.model().options().with(own);
    SavedProblem saved = SavedProblem.of(problem);
    String settings = settings(options.with(saved.guesses()), seed, priors);
    return new Manifest(
        command,
        options,
        seed,
        from,
        digest(problem.panel()),
        settings,
        saved,
        command.equals(SAMPLE) ? Optional.of(Engine.STARTING) : Optional.empty(),
        false,
        List.of(),
        Map.of(),
        List.of(),
        List.of());
  }

  /** The same with a recipe in place of any earlier one of its command. */
  Manifest with(Recipe recipe) {
    List<Recipe> all = new ArrayList<>(recipes);
    all.removeIf(old -> old.command().equals(recipe.command()));
    all.add(0, recipe);
    return new Manifest(
        command,
        options,
        seed,
        source,
        digest,
        settings,
        problem,
        engine,
        finished,
        analyses,
        analysisDigests,
        all,
        chains);
  }

  /** The same run under way to another length, with all that has been added to it. */
  Manifest restarted(SamplingPlan plan) {
    Manifest fresh = starting(plan, source);
    return new Manifest(
        command,
        fresh.options,
        seed,
        source,
        digest,
        fresh.settings,
        fresh.problem,
        fresh.engine,
        false,
        analyses,
        analysisDigests,
        recipes,
        List.of());
  }

  /** An analysis, if its file is as it was written. */
  Optional<Table> intact(FolderReader reader, String name) {
    try {
      return Optional.of(reader.table(name))
          .filter(table -> digest(table).equals(analysisDigests.get(name)));
    } catch (InputException lost) {
      return Optional.empty();
    }
  }

  static String digest(YieldPanel panel) {
    return digest(panel.toTable());
  }

  private static String digest(Table table) {
    return digest(table::write);
  }

  /** The text is never held whole, since a table may fill much of the heap. */
  private static String digest(OutputFolder.Content<Writer> text) {
    try {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      try (Writer out =
          new BufferedWriter(
              new OutputStreamWriter(
                  new DigestOutputStream(OutputStream.nullOutputStream(), sha),
                  StandardCharsets.UTF_8))) {
        text.writeTo(out);
      }
      return HexFormat.of().formatHex(sha.digest());
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + e.getMessage(), e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Whether an analysis's file is as it was written. Its bytes usually show that, unparsed. */
  boolean wrote(FolderReader reader, String name) {
    return digest(reader.folder(), name).equals(analysisDigests.get(name))
        || intact(reader, name).isPresent();
  }

  /** Whether a folder's file of a table's name holds just that table. */
  static boolean holds(Path folder, Table table) {
    return digest(folder, table.name()).equals(digest(table));
  }

  private static String digest(Path folder, String table) {
    return digest(
        out -> {
          try (Reader in =
              new InputStreamReader(
                  Files.newInputStream(folder.resolve(table + ".csv")), StandardCharsets.UTF_8)) {
            in.transferTo(out);
          }
        });
  }

  /** Whether the seed and the options, with this prior, are those with which the run began. */
  boolean began(Priors priors) {
    return settings.equals(settings(options.with(problem.guesses()), seed, priors));
  }

  /** Whether today's kernels can go on from the chains' saved states. */
  boolean hasTodaysKernels() {
    return engine.filter(own -> own.kernels == Sampling.KERNELS).isPresent();
  }

  /** The digest of the settings in a folder's {@code run.json}, of any format. */
  static String settings(ObjectNode json, Path folder) {
    Begun run = Json.MAPPER.treeToValue(json, Begun.class);
    Options guesses = run.problem.map(SavedProblem::guesses).orElse(Options.NONE);
    return settings(
        run.options.with(guesses), run.seed, priors(run.command, new FolderReader(folder)));
  }

  /** A folder's prior; none for a fit. */
  static Priors priors(String command, FolderReader reader) {
    return command.equals(SAMPLE) ? reader.read(StoredRun.PRIOR, Priors::read) : Priors.NONE;
  }

  private static String settings(Options options, long seed, Priors priors) {
    StringBuilder text = new StringBuilder().append(seed);
    new TreeMap<>(options.typed()).forEach((name, value) -> text.append("\n" + name + "=" + value));
    new TreeMap<>(priors.entries()).forEach((name, law) -> text.append("\n" + name + "~" + law));
    return Text.sha256(text.toString());
  }

  static Manifest read(Path folder) {
    return RunJson.read(folder, Manifest.class, COMMANDS);
  }

  /** Writes the manifest of a run that is under way. */
  void write(OutputFolder folder) {
    RunJson.write(folder, this, new Outcome(false, source.warnings()));
  }

  /** Writes the manifest of a finished run. */
  void write(OutputFolder folder, Run run) {
    List<String> warnings = new ArrayList<>(run.warnings());
    List<Timing> timings = new ArrayList<>();
    Record figures;
    Optional<Engine> done = Optional.empty();
    if (run.result() instanceof Posterior posterior) {
      done =
          engine.map(
              own ->
                  new Engine(
                      own.kernels, posterior.peaks(), posterior.provenance().remarks(posterior)));
      warnings.addAll(0, posterior.verdict().problems());
      for (ChainOutput chain : posterior.chains()) {
        timings.add(
            new Timing(
                chain.inherited(),
                chain.acceptance(),
                chain.warmupSeconds(),
                chain.samplingSeconds()));
      }
      figures =
          new Sampled(
              posterior.chains().get(0).rows().size(),
              timings.stream().mapToDouble(Timing::warmupSeconds).sum(),
              timings.stream().mapToDouble(Timing::samplingSeconds).sum(),
              posterior.acceptanceRates());
    } else {
      figures = new Fitted(run.result().seconds(), FitFile.logLikelihood((Fit) run.result()));
    }
    List<String> tables = run.analyses().stream().map(Table::name).toList();
    Map<String, String> digests = new TreeMap<>();
    run.analyses().forEach(table -> digests.put(table.name(), digest(table)));
    RunJson.write(
        folder,
        new Manifest(
            command, options, seed, source, digest, settings, problem, done, true, tables, digests,
            recipes, timings),
        new Outcome(run.result().converged(), warnings),
        new Judged(
            run.analysis(FitCheck.SCHEMA.name())
                .map(FitCheck.SCHEMA::rows)
                .map(FitCheck::findings)),
        figures);
  }
}
