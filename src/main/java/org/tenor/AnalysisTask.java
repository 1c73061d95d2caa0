package org.tenor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Term;
import org.tenor.analysis.checks.ModelFit;
import org.tenor.analysis.forecast.LaterData;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Limit;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.Reading;
import org.tenor.data.YieldPanel;
import org.tenor.data.table.Input;
import org.tenor.data.yields.LaterReading;
import org.tenor.report.Report;
import org.tenor.run.LongTables;
import org.tenor.run.Recipe;
import org.tenor.run.Run;
import org.tenor.run.RunFolder;
import org.tenor.run.StoredRun;
import org.tenor.workflow.Additions;
import org.tenor.workflow.Analyser;
import org.tenor.workflow.NewerYields;
import org.tenor.workflow.Recipes;
import org.tenor.workflow.Trust;

/**
 * What premia and forecasts share. Given a folder, they add their tables to it and draw its report
 * anew; given a run in memory, they write nothing. Their seed is the run's unless one is set.
 *
 * @param <T> the task's own type, for chaining
 */
public abstract class AnalysisTask<T extends AnalysisTask<T>> extends Task<T> {
  /** {@code --maturities}. */
  public static final Option<List<Term>> MATURITIES =
      Option.list(
          "maturities", Term::parseLength, "Yields, as in 2y,10y (default: the run's own).");

  /** {@code --data}. */
  public static final Option<Path> DATA =
      new Option<>(
          "data",
          "FILE",
          "Newer yields, to whose later dates the run's parameters are carried by filtering.",
          Path::of);

  private static final Limit RATES =
      new Limit("the rates asked for", 2000, "give fewer --maturities");

  private final Subject subject;
  private @Nullable YieldPanel later;

  /** The newer yields that the tables were last made with, from a file or from memory. */
  private Optional<YieldPanel> carried = Optional.empty();

  /** Premia, forecasts and responses, for the tasks that make them again or as their own parts. */
  static final Analyser ALL =
      new Analyser() {
        @Override
        public List<Recipe> defaults() {
          return List.of(
              new Recipe(PremiaTask.COMMAND, Options.NONE, PremiaTask.TABLES),
              new Recipe(ForecastTask.COMMAND, Options.NONE, ForecastTask.TABLES),
              new Recipe(ResponsesTask.COMMAND, Options.NONE, ResponsesTask.TABLES));
        }

        @Override
        public Run follow(
            Recipe recipe, Optional<Table> newer, Run run, LongTables longTables, Job job) {
          Subject held = new InMemory(run);
          AnalysisTask<?> task =
              switch (recipe.task()) {
                case PremiaTask.COMMAND -> new PremiaTask(held);
                case ForecastTask.COMMAND -> new ForecastTask(held);
                case ResponsesTask.COMMAND -> new ResponsesTask(held);
                default -> throw new InputException("it needs a newer tenor");
              };
          return task.following(recipe, newer).within(longTables, job);
        }
      };

  /** A run's folder, or a run in memory. */
  sealed interface Subject {}

  record Stored(Path folder) implements Subject {}

  record InMemory(Run run) implements Subject {}

  /**
   * A run with the new tables among its analyses.
   *
   * @param warnings what is doubtful about the run or the newer data, in plain words
   */
  public record Outcome(Run run, List<String> warnings) {
    /** A table by its name, such as {@code premia} or {@code forecast}. */
    public Table table(String name) {
      return run.analysis(name).orElseThrow(() -> new IllegalArgumentException("no table " + name));
    }
  }

  AnalysisTask(Subject subject) {
    this.subject = subject;
  }

  /** The yields, written as on the command line: {@code "2y", "10y"}. */
  public T maturities(String... typed) {
    return option(MATURITIES.name(), List.of(typed));
  }

  /** Carries the run's parameters to the dates of this panel that follow the run's last. */
  public T data(YieldPanel newer) {
    later = newer;
    return options(Options.NONE);
  }

  /** Goes on with a result that did not converge, which is else refused. */
  public T unconverged() {
    return option(Trust.UNCONVERGED.name(), true);
  }

  /** Makes the tables. */
  public Outcome run() {
    own().check(known(), "this command");
    refuse("the tables go to the run's own folder", OUT);
    if (subject instanceof InMemory given) {
      return analyse(given.run(), Optional.empty());
    }
    Path path = ((Stored) subject).folder();
    try (RunFolder folder = RunFolder.reopen(path, job().listener())) {
      Run stored = ModelFit.addedTo(new Recipes(new StoredRun(path), ALL, job()).restored(), job());
      Outcome outcome = analyse(stored, Optional.of(folder));
      Options asked = own().with(SEED, job(stored.result().seed()).seed());
      recipes(asked).forEach(recipe -> folder.record(recipe, carried.map(YieldPanel::toTable)));
      folder.finish(outcome.run(), Report.of(outcome.run(), job().threads()).html());
      return outcome;
    }
  }

  /** Analyses a run in memory, as a part of another task. */
  Run within(LongTables longTables, Job job) {
    unconverged().threads(job.threads()).listener(job.listener());
    return analyse(((InMemory) subject).run(), Optional.of(longTables)).run();
  }

  /** Sets the task as a recipe says, with the folder's copy of any newer yields for their file. */
  T following(Recipe recipe, Optional<Table> newer) {
    if (newer.isEmpty()) {
      return options(recipe.options());
    }
    options(recipe.options().without(List.of(DATA)).without(NewerYields.READING));
    Frequency own = ((InMemory) subject).run().result().problem().panel().frequency();
    return data(YieldPanel.fromTable(newer.get()).at(frequency(own)));
  }

  /** What makes the same tables again, the latest last. */
  List<Recipe> recipes(Options asked) {
    return List.of(new Recipe(command(), asked, tableNames()));
  }

  /** Whether newer yields are given, in a file or in memory. */
  boolean hasNewer() {
    return own().has(DATA) || later != null;
  }

  abstract String command();

  /** All options that the task reads, but the common ones. */
  abstract List<Option<?>> known();

  /** The terms to analyse in a run of this panel. It refuses bad options before the work starts. */
  abstract List<Term> terms(YieldPanel panel);

  /** The names of all tables that it can make, so that none is left over from an earlier call. */
  abstract List<String> tableNames();

  /** How far ahead its figures look: by default, to the end of the longest term. */
  double yearsAhead(List<Term> terms, YieldPanel panel) {
    return terms.stream().mapToDouble(term -> term.end().years()).max().orElseThrow();
  }

  /** The frequency of the results, for a run of this one. */
  Frequency frequency(Frequency own) {
    return own;
  }

  /** Makes the tables. The frequent yields are there if the results are to be at their dates. */
  abstract void analyse(
      Ensemble ensemble, Optional<YieldPanel> frequent, List<Term> terms, Additions into);

  /** The options of a subclass, and those that all share. */
  static List<Option<?>> withShared(Option<?>... own) {
    return Stream.of(
            List.of(MATURITIES),
            List.of(own),
            List.of(DATA, Trust.UNCONVERGED),
            NewerYields.READING)
        .<Option<?>>flatMap(List::stream)
        .toList();
  }

  private Outcome analyse(Run run, Optional<LongTables> folder) {
    Job job = job(run.result().seed());
    YieldPanel panel = run.result().problem().panel();
    List<Term> terms = terms(panel).stream().distinct().toList();
    RATES.check(terms.size());
    List<String> warnings = new ArrayList<>(run.warnings());
    warnings.addAll(
        Trust.in(run, subject instanceof Stored stored ? stored.folder() : "the result", own()));
    Maturity longest = panel.maturities().get(panel.maturities().size() - 1);
    List<Term> beyond = terms.stream().filter(term -> term.end().compareTo(longest) > 0).toList();
    if (!beyond.isEmpty()) {
      warnings.add(
          Text.format(
              "The data end at %s, so the model alone decides %s.", longest, Text.list(beyond, 8)));
    }
    Frequency frequency = frequency(panel.frequency());
    Optional<YieldPanel> given = newer(run, frequency, job, warnings);
    carried = given;
    Optional<YieldPanel> frequent = given.filter(found -> frequency != panel.frequency());
    Optional<YieldPanel> newer =
        frequent.isEmpty() ? given : LaterData.periodEnds(frequent.get(), panel.frequency());
    newer.ifPresent(found -> warnings.addAll(LaterData.check(panel, found, frequent.isEmpty())));
    Ensemble own = Ensemble.of(run.result(), yearsAhead(terms, panel), job, warnings::add);
    Additions additions = new Additions(run.result(), job, folder, warnings);
    analyse(
        newer.map(found -> LaterData.carry(own, found, job)).orElse(own),
        frequent,
        terms,
        additions);
    return new Outcome(additions.replacing(tableNames(), run), warnings);
  }

  private Optional<YieldPanel> newer(Run run, Frequency frequency, Job job, List<String> warnings) {
    Optional<Path> file = own().find(DATA);
    if (file.isEmpty()) {
      Options unread =
          own().has(ForecastTask.GIVEN) || own().has(PremiaTask.ON)
              ? own().without(Input.SHARED)
              : own();
      for (String name : unread.only(NewerYields.READING).typed().keySet()) {
        throw new InputException("--%s says how to read newer yields: give --data too", name);
      }
      if (later == null && frequency != run.result().problem().panel().frequency()) {
        throw new InputException(
            "--frequency %s needs such yields: give --data too", Text.word(frequency));
      }
      return Optional.ofNullable(later);
    }
    Reading reading =
        LaterReading.of(
            file.get(),
            NewerYields.options(run.source(), own(), frequency),
            run.result().problem().panel(),
            run.source().notices());
    reading.notices().forEach(job.listener()::notice);
    warnings.addAll(reading.warnings());
    return Optional.of(reading.panel());
  }
}
