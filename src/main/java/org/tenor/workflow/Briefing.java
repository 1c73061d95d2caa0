package org.tenor.workflow;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.compare.Rivals;
import org.tenor.analysis.premia.Premia;
import org.tenor.analysis.premia.Revisions;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;
import org.tenor.defaults.Defaults;
import org.tenor.estimate.Result;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.posterior.Posterior;
import org.tenor.posterior.SamplerChoice;
import org.tenor.posterior.SamplerOptions;
import org.tenor.posterior.SamplingPlan;
import org.tenor.prior.Priors;
import org.tenor.report.BriefPage;
import org.tenor.report.RivalSection;
import org.tenor.report.SmallPrint;
import org.tenor.run.LongTables;
import org.tenor.run.Recipe;
import org.tenor.run.Run;
import org.tenor.run.RunFolder;
import org.tenor.run.Source;
import org.tenor.run.StoredRun;

/**
 * What a brief adds to its posterior: premia, forecasts, rivals, revisions and the page.
 *
 * @param asked the date from which the change is shown, any title, and where the rivals start
 * @param alerts what the page must say first, and cannot work out from the run
 * @param earlier the last brief's premia; none if there is no such brief
 */
public record Briefing(
    Options asked, List<String> alerts, List<Premia.Row> earlier, Analyser analyser)
    implements Sequel {
  /** {@code --title}. */
  public static final Option<String> TITLE =
      Option.text("title", "TEXT", "The brief's heading (default: the yield curve and its date).");

  static final String COMMAND = "brief";

  private static final Option<List<Integer>> STARTS =
      Option.list("rivals-from", Integer::valueOf, "");
  private static final Option<Boolean> RETRIED = Option.flag("retried", "");
  private static final List<String> ANALYSES = List.of("premia", "forecast");

  /** A first brief, of the change since a date. The options may give it a title. */
  public static Briefing first(LocalDate since, Options given, Analyser analyser) {
    return new Briefing(
        given.only(List.of(TITLE)).with(Revision.SINCE, since), List.of(), List.of(), analyser);
  }

  /** The brief that a folder holds, if it holds one. */
  public static Optional<Briefing> in(StoredRun stored, Analyser analyser) {
    return stored.recipes().stream()
        .filter(recipe -> recipe.command().equals(COMMAND))
        .findFirst()
        .map(
            recipe ->
                new Briefing(
                    recipe.options(),
                    recipe.notes(),
                    stored.input(recipe).map(Premia.SCHEMA::rows).orElse(List.of()),
                    analyser));
  }

  /** The same with another brief's rivals and, unless it has its own, that one's title. */
  public Briefing like(Briefing other, YieldPanel itsPanel) {
    Options kept = other.asked.only(List.of(TITLE));
    List<Integer> starts = other.starts(itsPanel);
    return new Briefing(
        (starts.isEmpty() ? kept : kept.with(STARTS, starts)).with(asked),
        alerts,
        earlier,
        analyser);
  }

  private List<Integer> starts(YieldPanel panel) {
    return asked.get(STARTS, Rivals.starts(panel));
  }

  /** The same for a problem, set beside an earlier brief. */
  public Briefing after(EarlierBrief previous, PanelModel now, Job job) {
    Briefing beside = new Briefing(asked, alerts, previous.premia(job), analyser);
    return previous.differenceFrom(now).map(beside::alerting).orElse(beside);
  }

  private Briefing alerting(String alert) {
    return new Briefing(
        asked, Stream.concat(alerts.stream(), Stream.of(alert)).toList(), earlier, analyser);
  }

  /** Samples into a new folder, with a simpler model if this one will not do. */
  public Run into(Path path, boolean force, SamplingPlan plan, Source source, Job job) {
    return orSimpler(
        RunAssembly.sampleInto(path, force, plan, source, this, Optional.empty(), job), path, job);
  }

  /**
   * The run in a folder or, if it will not do, the one that has replaced it: first its own model's
   * with the next seed, and then a simpler model's.
   */
  public Run orSimpler(Run run, Path path, Job job) {
    Result result = run.result();
    Optional<BriefChoice.Fallback> fallback = BriefChoice.fallback(result);
    if (fallback.isEmpty()) {
      return run;
    }
    Model simpler = fallback.get().model();
    Model failed = result.problem().model();
    if (result.account().hasFailed() && !asked.get(RETRIED, false)) {
      // Chains can fail by bad luck, and another model would revise every past premium.
      job.listener().notice("The chains did not converge, and start again with the next seed.");
      return new Briefing(asked.with(RETRIED, true), alerts, earlier, analyser)
          .replacing(run, failed, result.seed() + 1, path, job);
    }
    String used = SmallPrint.describe(simpler);
    String alert =
        Text.format(
            "On these yields %s %s, so a simpler one takes its place: %s.",
            SmallPrint.describe(failed),
            fallback.get().fault(),
            used.equals(SmallPrint.describe(failed)) ? "the same with normal shocks" : used);
    job.listener().notice(alert);
    return alerting(alert).replacing(run, simpler, result.seed(), path, job);
  }

  private Run replacing(Run run, Model model, long seed, Path path, Job job) {
    Job seeded = new Job(seed, job.threads(), job.listener());
    Options chains = run.result().options().only(List.of(SamplerOptions.CHAINS));
    SamplingPlan plan =
        Defaults.plan(model, run.result().problem().panel(), Priors.NONE, chains, seed);
    return into(path, true, SamplerChoice.settled(plan, seeded), run.source(), seeded);
  }

  @Override
  public void recordIn(RunFolder folder, long seed) {
    List<String> tables =
        new ArrayList<>(analyses().flatMap(recipe -> recipe.tables().stream()).toList());
    tables.addAll(List.of(Rivals.SCHEMA.name(), Revisions.SCHEMA.name()));
    folder.record(
        new Recipe(COMMAND, asked.with("seed", seed), tables, alerts),
        earlier.isEmpty() ? Optional.empty() : Optional.of(Premia.SCHEMA.table(earlier)));
  }

  /** A run that is about to be replaced is left bare. */
  @Override
  public Run completed(Posterior posterior, Source source, RunFolder folder, Job job) {
    return BriefChoice.fallback(posterior).isPresent()
        ? new Run(posterior, Optional.empty(), source, List.of())
        : addedTo(checked(posterior, source, job), Optional.of(folder), job);
  }

  /** A posterior with its checks. The rivals take the place of a classical estimate. */
  static Run checked(Posterior posterior, Source source, Job job) {
    return new Run(
        posterior, Optional.empty(), source, RunAssembly.checks(posterior, Optional.empty(), job));
  }

  /** The run with the brief's tables. The page goes to the folder, if there is one. */
  Run addedTo(Run checked, Optional<RunFolder> folder, Job job) {
    Result result = checked.result();
    Run run = checked;
    for (Recipe recipe : analyses().toList()) {
      run = analyser.follow(recipe, Optional.empty(), run, LongTables.DISCARDED, job);
    }
    List<Premia.Row> premia = run.rows(Premia.SCHEMA);
    Rivals.Field rivals =
        new Rivals(result, starts(result.problem().panel()))
            .against(premia, asked.find(Revision.SINCE).orElseThrow(), job);
    run = run.with(List.of(Rivals.SCHEMA.table(rivals.rows())));
    if (!earlier.isEmpty()) {
      run =
          run.with(
              List.of(
                  Revisions.SCHEMA.table(Revisions.of(earlier, premia, Ensemble.of(result, job)))));
    }
    if (folder.isPresent()) {
      BriefPage page = new BriefPage(run, asked.find(TITLE), alerts, earlier, rivals.leftOut());
      page.allAlerts().forEach(job.listener()::warning);
      RivalSection.leftOut(rivals.leftOut()).forEach(job.listener()::notice);
      folder.get().writeBrief(page.draw().html());
    }
    return run;
  }

  private Stream<Recipe> analyses() {
    Options changes = asked.only(List.of(Revision.SINCE));
    return analyser.defaults().stream()
        .filter(usual -> ANALYSES.contains(usual.command()))
        .map(
            usual ->
                usual.command().equals("premia")
                    ? new Recipe(usual.command(), changes, usual.tables())
                    : usual);
  }
}
