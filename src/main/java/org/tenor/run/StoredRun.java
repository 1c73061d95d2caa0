package org.tenor.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tenor.base.InputException;
import org.tenor.base.Table;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Fit;
import org.tenor.model.Model;
import org.tenor.model.ModelPrior;
import org.tenor.posterior.ChainOutput;
import org.tenor.posterior.Design;
import org.tenor.posterior.Posterior;
import org.tenor.posterior.SamplerOptions;
import org.tenor.prior.Priors;

/** Reads a run folder, and never changes it. */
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
          "%s has not finished: run `tenor resume %s` first", reader.folder(), reader.folder());
    }
    YieldPanel panel = panel();
    Optional<Fit> fit =
        !isPosterior() || reader.has(FitFile.NAME)
            ? Optional.of(FitFile.read(reader, model(), panel))
            : Optional.empty();
    List<Table> analyses = manifest.analyses().stream().map(reader::table).toList();
    return isPosterior()
        ? new Run(posterior(design(panel), threads), fit, source(), analyses)
        : new Run(fit.orElseThrow(), Optional.empty(), source(), analyses);
  }

  /** A posterior run's model, prior and settings. */
  public Design design() {
    return design(panel());
  }

  Manifest manifest() {
    return manifest;
  }

  private Design design(YieldPanel panel) {
    ModelPrior prior =
        new ModelPrior(model().on(panel), Priors.read(reader.folder().resolve(PRIOR)));
    return Design.of(prior, manifest.options().only(SamplerOptions.ALL), manifest.seed());
  }

  private Model model() {
    return Model.from(manifest.options());
  }

  private YieldPanel panel() {
    return reader.read(
        "data.csv",
        file -> {
          YieldPanel panel = YieldPanel.fromTable(reader.table("data"));
          if (!Manifest.digest(panel).equals(manifest.digest())) {
            throw new IOException("its yields are not those of the run");
          }
          return panel;
        });
  }

  private Posterior posterior(Design design, int threads) {
    if (manifest.chains().size() != design.chains()) {
      throw new InputException(
          "%s is damaged: it does not list every chain", reader.folder().resolve(Manifest.NAME));
    }
    List<ChainOutput> chains = new ArrayList<>();
    for (Manifest.Timing timing : manifest.chains()) {
      ChainFiles files = ChainFiles.read(reader, design, chains.size());
      chains.add(
          new ChainOutput(
              files.rows(),
              files.paths(),
              timing.acceptance(),
              timing.warmupSeconds(),
              timing.samplingSeconds()));
    }
    return new Posterior(design, ChainFiles.readModes(reader, design), chains, threads);
  }
}
