package org.tenor;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tenor.BriefTask.Brief;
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
import org.tenor.workflow.RunAssembly;

/**
 * What a brief adds to its posterior: premia, forecasts, rivals and the page.
 *
 * @param reasons why this model and this sample
 */
record Briefing(LocalDate since, List<String> reasons) {
  static final String COMMAND = "brief";

  static Briefing recorded(Recipe recipe) {
    return new Briefing(recipe.options().find(PremiaTask.SINCE).orElseThrow(), recipe.notes());
  }

  /** A posterior with its checks. The rivals take the place of a classical estimate. */
  static Run checked(Posterior posterior, Source source, Job job) {
    return new Run(
        posterior, Optional.empty(), source, RunAssembly.checks(posterior, Optional.empty(), job));
  }

  void recordIn(RunFolder folder, long seed) {
    Options options = Options.NONE.with(PremiaTask.SINCE, since).with(Task.SEED, seed);
    List<String> tables =
        Stream.of(PremiaTask.TABLES, ForecastTask.TABLES, List.of(Rivals.SCHEMA.name()))
            .flatMap(List::stream)
            .toList();
    folder.record(new Recipe(COMMAND, options, tables, reasons), Optional.empty());
  }

  /** The brief of a run, whose page goes to the folder. */
  Brief writtenTo(RunFolder folder, Run checked, Job job) {
    Brief brief = of(checked, job);
    folder.writeBrief(BriefPage.of(brief.run(), reasons, brief.doubts()).html());
    return brief;
  }

  Brief of(Run checked, Job job) {
    PanelModel problem = checked.result().problem();
    Run split =
        new PremiaTask(new AnalysisTask.InMemory(checked))
            .since(since.toString())
            .within(LongTables.DISCARDED, job);
    Run run = new ForecastTask(new AnalysisTask.InMemory(split)).within(LongTables.DISCARDED, job);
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
    return new Brief(run.with(List.of(Rivals.SCHEMA.table(rivals))), reasons, doubts);
  }
}
