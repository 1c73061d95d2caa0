package org.tenor.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tenor.base.InputException;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Estimators;
import org.tenor.estimate.Fit;
import org.tenor.model.Extras;
import org.tenor.model.Model;
import org.tenor.model.ModelPrior;
import org.tenor.model.PanelModel;
import org.tenor.posterior.ChainOutput;
import org.tenor.posterior.Posterior;
import org.tenor.posterior.SamplerOptions;
import org.tenor.posterior.SamplingPlan;
import org.tenor.prior.Priors;

/** Reads a run folder, and changes no run in it. */
public final class StoredRun {
  static final String PRIOR = "prior.toml";

  private final FolderReader reader;
  private final Manifest manifest;

  /** Refuses a folder that holds no run, or that of a newer tenor. */
  public StoredRun(Path folder) {
    reader = new FolderReader(folder);
    manifest = Manifest.read(folder);
  }

  /** Whether the run came to its end. */
  public boolean isFinished() {
    return manifest.finished();
  }

  /** The draws a chain that {@code --draws} asked for; zero if the run decides for itself. */
  public int plannedDraws() {
    return manifest.options().get(SamplerOptions.DRAWS, 0);
  }

  /** The most draws that any chain had at its last checkpoint. */
  public int savedDraws() {
    int most = 0;
    for (int chain = 0; chain < manifest.options().get(SamplerOptions.CHAINS, 0); chain++) {
      if (isFinished() || reader.has(Checkpoint.name(chain))) {
        most = Math.max(most, reader.read(Checkpoint.name(chain), Checkpoint::read).draws());
      }
    }
    return most;
  }

  /** The state of each of a finished posterior's chains. */
  public List<byte[]> chainStates() {
    return IntStream.range(0, manifest.chains().size())
        .mapToObj(k -> reader.read(Checkpoint.name(k), Checkpoint::read).state())
        .toList();
  }

  /** Whether a folder holds a run, a study or a backtest that was begun and has not finished. */
  public static boolean isUnfinished(Path folder) {
    return RunJson.head(Replacement.latest(folder)).filter(head -> !head.finished()).isPresent();
  }

  /** Whether it is a posterior run, and not a fit. */
  public boolean isPosterior() {
    return manifest.command().equals(Manifest.SAMPLE);
  }

  /** Where its data came from. */
  public Source source() {
    return manifest.source();
  }

  /** The finished run; its summaries may use so many threads. */
  public Run open(int threads) {
    if (!isFinished()) {
      throw new InputException(
          "%s has not finished: wait for it or, if it was stopped, run tenor resume %s",
          reader.folder(), Text.shellWord(reader.folder()));
    }
    YieldPanel panel = panel();
    Model model = model(panel);
    Optional<Fit> fit =
        !isPosterior() || reader.has(FitFile.NAME)
            ? Optional.of(
                FitFile.read(
                    reader,
                    isPosterior() ? Extras.classical(model.on(panel)).model() : model,
                    panel))
            : Optional.empty();
    List<Table> analyses = analyses();
    return isPosterior()
        ? new Run(posterior(prior(model, panel), threads), fit, source(), analyses)
        : new Run(fit.orElseThrow(), Optional.empty(), source(), analyses);
  }

  /**
   * The analyses that {@link #open} left out of the run, since their files were lost or changed.
   */
  public List<String> lacking(Run opened) {
    return manifest.analyses().stream().filter(name -> opened.analysis(name).isEmpty()).toList();
  }

  /** How the analyses were asked for, the latest first. */
  public List<Recipe> recipes() {
    return manifest.recipes();
  }

  /** The tables that were added to the run, but for any that are lost or changed. */
  public List<Table> analyses() {
    return manifest.analyses().stream()
        .flatMap(name -> manifest.intact(reader, name).stream())
        .toList();
  }

  /** The folder's copy of the table that a recipe was given. */
  public Optional<Table> input(Recipe recipe) {
    return Optional.of(recipe.input()).filter(name -> reader.has(name + ".csv")).map(reader::table);
  }

  /** Whether today's kernels wrote a posterior's checkpoints, and can go on from them exactly. */
  public boolean hasTodaysKernels() {
    return manifest.hasTodaysKernels();
  }

  /** How today's engine goes on with a posterior run. */
  public SamplingPlan design() {
    YieldPanel panel = panel();
    return design(prior(model(panel), panel));
  }

  private SamplingPlan design(ModelPrior prior) {
    Options own =
        hasTodaysKernels() ? samplerOptions() : SamplerOptions.ofTakeover(samplerOptions());
    return understood(() -> SamplingPlan.of(prior, own, manifest.seed()));
  }

  private Options samplerOptions() {
    return manifest.options().without(Model.allOptions());
  }

  private ModelPrior prior(Model model, YieldPanel panel) {
    Priors priors = priors();
    return understood(() -> new ModelPrior(model.on(panel), priors));
  }

  private Model model(YieldPanel panel) {
    priors();
    Model model = understood(() -> Model.from(manifest.options()));
    if (!isPosterior()) {
      understood(() -> Estimators.named(manifest.options().get(Estimators.METHOD, "")));
    }
    return model.resolvedAs(manifest.problem().read(reader), panel);
  }

  /** The prior, once it and the options are found unchanged; none for a fit. */
  private Priors priors() {
    Priors priors = Manifest.priors(manifest.command(), reader);
    if (!manifest.began(priors)) {
      throw new InputException(
          "%s is damaged: the options in run.json%s are not those that the run began with",
          reader.folder(), isPosterior() ? " or the priors in prior.toml" : "");
    }
    return priors;
  }

  /** Unchanged options that are refused name a model or an option that this tenor lacks. */
  private <T> T understood(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      throw new InputException(
          "%s needs a newer tenor, or the jar that adds its model or method (%s)",
          reader.folder(), String.valueOf(e.getMessage()));
    }
  }

  private YieldPanel panel() {
    return reader.read(
        "data.csv",
        file -> {
          YieldPanel panel = YieldPanel.fromTable(reader.table("data"));
          if (!Manifest.digest(panel).equals(manifest.digest())) {
            throw new IOException("its yields are not those of the run");
          }
          return manifest.problem().completed(panel, reader);
        });
  }

  private Posterior posterior(ModelPrior prior, int threads) {
    PanelModel problem = prior.problem();
    Manifest.Engine engine =
        manifest
            .engine()
            .filter(
                found ->
                    manifest.chains().size() == manifest.options().get(SamplerOptions.CHAINS, 0))
            .orElseThrow(
                () ->
                    new InputException(
                        "%s is damaged: it does not list every chain",
                        reader.folder().resolve(RunJson.NAME)));
    StanCsv csv = reader.read(StanCsv.name(0), file -> StanCsv.of(file, problem));
    List<ChainOutput> chains = new ArrayList<>();
    for (Manifest.Timing timing : manifest.chains()) {
      ChainFiles files = ChainFiles.read(reader, problem, csv, chains.size());
      chains.add(
          new ChainOutput(
              files.rows(),
              files.paths(),
              Math.max(0, Math.min(timing.inherited(), files.rows().size())),
              timing.acceptance(),
              timing.warmupSeconds(),
              timing.samplingSeconds()));
    }
    return new Posterior(
        new StoredChains(
            prior,
            samplerOptions(),
            manifest.seed(),
            csv.columns(),
            engine,
            () -> design(prior),
            reader),
        chains,
        threads);
  }
}
