package org.tenor.workflow;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tenor.analysis.Term;
import org.tenor.analysis.checks.ModelFit;
import org.tenor.analysis.compare.Rivals;
import org.tenor.analysis.premia.Premia;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.model.PanelModel;
import org.tenor.posterior.Posterior;
import org.tenor.report.BriefPage;
import org.tenor.run.LongTables;
import org.tenor.run.Recipe;
import org.tenor.run.Run;
import org.tenor.run.RunFolder;
import org.tenor.run.Source;

/**
 * What a brief adds to its posterior: premia, forecasts, rivals and the page.
 *
 * @param reasons why this model and this sample
 */
public record Briefing(LocalDate since, List<String> reasons, Analyser analyser) {
  static final String COMMAND = "brief";

  private static final List<String> ANALYSES = List.of("premia", "forecast");

  /** The run with the brief's tables, and what not to trust in them. */
  public record Made(Run run, List<String> doubts) {}

  static Briefing recorded(Recipe recipe, Analyser analyser) {
    return new Briefing(
        recipe.options().find(Revision.SINCE).orElseThrow(), recipe.notes(), analyser);
  }

  /** A posterior with its checks. The rivals take the place of a classical estimate. */
  public static Run checked(Posterior posterior, Source source, Job job) {
    return new Run(
        posterior, Optional.empty(), source, RunAssembly.checks(posterior, Optional.empty(), job));
  }

  /** Lets the folder finish the brief. */
  public void recordIn(RunFolder folder, long seed) {
    Options options = Options.NONE.with(Revision.SINCE, since).with("seed", seed);
    List<String> tables =
        Stream.concat(
                analyses().flatMap(recipe -> recipe.tables().stream()),
                Stream.of(Rivals.SCHEMA.name()))
            .toList();
    folder.record(new Recipe(COMMAND, options, tables, reasons), Optional.empty());
  }

  /** The brief of a run, whose page goes to the folder. */
  public Made writtenTo(RunFolder folder, Run checked, Job job) {
    Made brief = of(checked, job);
    folder.writeBrief(BriefPage.of(brief.run(), reasons, brief.doubts()).html());
    return brief;
  }

  private Stream<Recipe> analyses() {
    Options changes = Options.NONE.with(Revision.SINCE, since);
    return analyser.defaults().stream()
        .filter(usual -> ANALYSES.contains(usual.command()))
        .map(
            usual ->
                usual.command().equals("premia")
                    ? new Recipe(usual.command(), changes, usual.tables())
                    : usual);
  }

  Made of(Run checked, Job job) {
    PanelModel problem = checked.result().problem();
    Run run = checked;
    for (Recipe recipe : analyses().toList()) {
      run = analyser.follow(recipe, Optional.empty(), run, LongTables.DISCARDED, job);
    }
    List<Term> all = Term.maturitiesOf(problem.panel());
    List<Term> terms =
        Stream.of(
                Collections.min(
                    all, Comparator.comparingDouble(term -> Math.abs(term.end().years() - 2))),
                Term.leading(all))
            .distinct()
            .toList();
    List<String> left = new ArrayList<>();
    List<Rivals.Row> rivals =
        new Rivals(problem).rows(run.rows(Premia.SCHEMA), terms, since, job, left::add);
    List<String> doubts = new ArrayList<>(Rivals.disagreements(rivals));
    ModelFit.in(run).ifPresent(verdict -> doubts.addAll(verdict.consequences()));
    doubts.addAll(checked.source().warnings());
    doubts.addAll(problem.warnings());
    doubts.addAll(left);
    doubts.add(
        "The bands hold the doubt within one model and one sample. Forecasts from such models have seldom beaten the forecast of no change.");
    return new Made(run.with(List.of(Rivals.SCHEMA.table(rivals))), doubts);
  }
}
