package org.tenor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tenor.analysis.Term;
import org.tenor.analysis.countries.ByCountry;
import org.tenor.analysis.countries.Spillovers;
import org.tenor.analysis.forecast.Condition;
import org.tenor.analysis.forecast.JointForecast;
import org.tenor.analysis.forecast.LaterData;
import org.tenor.analysis.forecast.Outlook;
import org.tenor.analysis.forecast.WhatIf;
import org.tenor.analysis.premia.Premia;
import org.tenor.analysis.premia.Responses;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Refusals;
import org.tenor.base.Schema;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.countries.Countries;
import org.tenor.countries.Country;
import org.tenor.countries.CountryDraws;
import org.tenor.countries.CountrySampling;
import org.tenor.countries.JointPosterior;
import org.tenor.data.Frequency;
import org.tenor.data.LongerPanel;
import org.tenor.data.Maturity;
import org.tenor.data.PanelReader;
import org.tenor.data.Reading;
import org.tenor.diagnostics.StateMixing;
import org.tenor.diagnostics.Summary;
import org.tenor.diagnostics.Verdict;
import org.tenor.estimate.StateTable;
import org.tenor.run.CountriesFolder;
import org.tenor.run.CountriesRun;
import org.tenor.run.OutputFolder;
import org.tenor.run.Replacement;
import org.tenor.run.RunJson;
import org.tenor.run.Source;
import org.tenor.workflow.NewerYields;
import org.tenor.workflow.Trust;

/** The commands that work on the folder of a run of several countries. */
public final class CountriesRunTask extends Task<CountriesRunTask> {
  private static final String OWNER = "a run of several countries";
  private static final Option<String> DATA = Option.text("data", "NAME=FILE,...", "");

  private final Path path;

  CountriesRunTask(Path path) {
    this.path = path;
  }

  /** The finished run with its tables. Those that the folder has lost are worked out again. */
  public CountriesRun open() {
    return open(finished());
  }

  /** {@code tenor resume}: it ends as a run that was never stopped would have. */
  public CountriesRun resume() {
    own().check(List.of(CountrySampling.DRAWS), OWNER);
    refuse("a run keeps its folder and its seed", OUT, SEED);
    Path latest = Replacement.resumed(path, job().listener());
    try (OutputFolder folder = OutputFolder.reopen(latest)) {
      CountriesFolder stored = new CountriesFolder(latest);
      CountriesRun.Settings settings = stored.settings().begun(own());
      CountrySampling sampling = new CountrySampling(stored.model(), settings.options());
      List<CountryDraws> saved = job().map(stored.chains(), stored::chain);
      int reached = saved.stream().mapToInt(chain -> chain.rows().size()).max().orElse(0);
      int draws = own().get(CountrySampling.DRAWS, reached);
      if (draws < reached) {
        throw new InputException(
            "%s already has %d draws a chain, and --draws only lengthens a run", path, reached);
      }
      if (draws > reached) {
        RunJson.write(folder, settings);
      }
      return CountriesTask.sample(folder, sampling, saved::get, settings, job(settings.seed()));
    }
  }

  /**
   * {@code tenor update}: a new run in the task's folder, with the newer yields of the countries
   * that the option {@code data} names, as in {@code us=us.csv,de=de.csv}.
   */
  public CountriesRun update() {
    List<Option<?>> known = new ArrayList<>(List.of(DATA, Trust.UNCONVERGED));
    known.addAll(NewerYields.READING);
    own().check(known, OWNER);
    CountriesFolder stored = trusted();
    refuseAsOut(path, "the earlier run, which an update leaves as it is");
    Countries model = stored.model();
    String typed =
        own()
            .find(DATA)
            .orElseThrow(
                () ->
                    new InputException(
                        "an update needs the new yields: give --data NAME=FILE,..."));
    Map<String, Path> files =
        CountriesTask.named(List.of(typed.split(",(?=[A-Za-z][\\w-]*=)", -1)));
    Map<Country, Source> sources = new LinkedHashMap<>();
    boolean differs = false;
    for (CountriesRun.Member member : stored.settings().countries()) {
      Country old = model.all().get(model.names().indexOf(member.name()));
      Path file = files.remove(member.name());
      if (file == null) {
        sources.put(old, member.source());
        continue;
      }
      Options options = NewerYields.options(member.source(), own(), model.timeline().frequency());
      Reading reading = PanelReader.read(file, options);
      List<String> warnings = new ArrayList<>(reading.warnings());
      warnings.addAll(
          Refusals.within(file, () -> LaterData.check(old.panel(), reading.panel(), false)));
      LongerPanel longer = LongerPanel.of(old.panel(), reading.panel());
      differs |= longer.differs();
      sources.put(
          new Country(old.name(), old.prior().carriedTo(old.problem().model().on(longer.panel()))),
          new Source(file.toString(), options, reading.notices(), warnings)
              .withNotices(List.of("An update of " + path + ". " + longer.describe())));
    }
    if (!files.isEmpty()) {
      throw new InputException(
          "--data: the run has no country %s, only %s",
          Text.list(files.keySet(), Countries.MOST), Text.list(model.names(), Countries.MOST));
    }
    if (!differs) {
      throw new InputException(
          "%s: nothing to update, as no date is added and no yield revised", typed);
    }
    Map<String, Options> analyses = new TreeMap<>(stored.settings().analyses());
    // A scenario's horizons were counted from the earlier last date.
    analyses.replaceAll((name, asked) -> asked.without(List.of(ForecastTask.GIVEN)));
    return CountriesTask.estimate(
        this, sources, stored.settings().options(), analyses, job(stored.settings().seed()));
  }

  /** {@code tenor premia}, at other maturities or forward rates. */
  public CountriesRun premia() {
    return analyse(Analysis.PREMIA);
  }

  /** {@code tenor responses}: the spillovers, common shares and responses at other terms. */
  public CountriesRun responses() {
    return analyse(Analysis.RESPONSES);
  }

  /** {@code tenor forecast}, whose conditions name a country, as in {@code us.10y@1y=6}. */
  public CountriesRun forecast() {
    return analyse(Analysis.FORECAST);
  }

  /** The run, if it converged or the options say to go on. */
  CountriesRun openTrusted() {
    return warnedOf(open(trusted()));
  }

  private CountriesRun analyse(Analysis analysis) {
    Options typed = own().without(List.of(Trust.UNCONVERGED));
    typed.check(analysis.options(), OWNER);
    // The conditions themselves are kept, since their file may be gone when they are next needed.
    Options asked =
        typed
            .find(ForecastTask.GIVEN)
            .map(given -> Condition.read(given, Options.NONE, job().listener()::warning))
            .map(conditions -> typed.with(ForecastTask.GIVEN.name(), conditions))
            .orElse(typed);
    finished();
    try (OutputFolder folder = OutputFolder.reopen(path)) {
      CountriesFolder stored = trusted();
      CountriesRun before = open(stored);
      List<Table> made = analysis.tables(posterior(stored), asked, job());
      List<String> outdated =
          new ArrayList<>(analysis.tableNames(analysis.askedIn(before.settings())));
      outdated.removeAll(analysis.tableNames(asked));
      Map<String, Table> tables = new TreeMap<>(before.tables());
      outdated.forEach(tables::remove);
      made.forEach(table -> tables.put(table.name(), table));
      CountriesRun run =
          new CountriesRun(
              before.model(), before.settings().analysed(Text.word(analysis), asked), tables);
      CountriesTask.write(folder, run, made);
      outdated.forEach(name -> folder.remove(name + ".csv"));
      return warnedOf(run);
    }
  }

  private CountriesRun open(CountriesFolder stored) {
    List<String> names = new ArrayList<>(List.of("summary", StateTable.SCHEMA.name()));
    for (Analysis analysis : Analysis.values()) {
      names.addAll(analysis.tableNames(analysis.askedIn(stored.settings())));
    }
    Map<String, Table> tables = new TreeMap<>();
    names.forEach(name -> stored.table(name).ifPresent(table -> tables.put(name, table)));
    return tables.size() == names.size()
        ? new CountriesRun(stored.model(), stored.settings(), tables)
        : Analysis.concluded(posterior(stored), stored.settings(), job());
  }

  private CountriesRun warnedOf(CountriesRun run) {
    if (!run.settings().converged()) {
      job().listener().warning(Trust.NOT_CONVERGED);
    }
    return run;
  }

  private JointPosterior posterior(CountriesFolder stored) {
    return new JointPosterior(stored.model(), job().map(stored.chains(), stored::chain));
  }

  private CountriesFolder finished() {
    CountriesFolder stored = new CountriesFolder(path);
    if (!stored.settings().finished()) {
      throw new InputException("%s has not finished: wait for it, or use tenor resume", path);
    }
    return stored;
  }

  private CountriesFolder trusted() {
    CountriesFolder stored = finished();
    if (stored.settings().hasFailed()) {
      Trust.requireLeave(path, own());
    }
    return stored;
  }

  /** The analyses, each named for the command that makes it again. */
  enum Analysis {
    PREMIA,
    RESPONSES,
    FORECAST;

    /** A run whose chains have ended, with its verdict and all its tables. */
    static CountriesRun concluded(
        JointPosterior posterior, CountriesRun.Settings settings, Job job) {
      List<Summary> summaries = posterior.summaries(job);
      List<StateMixing> states = new ArrayList<>();
      Map<String, Table> tables = new TreeMap<>();
      Consumer<Table> keep = table -> tables.put(table.name(), table);
      keep.accept(ByCountry.summary(posterior.model(), summaries));
      keep.accept(ByCountry.states(posterior, states::add, job));
      for (Analysis analysis : values()) {
        analysis.tables(posterior, analysis.askedIn(settings), job).forEach(keep);
      }
      return new CountriesRun(
          posterior.model(), settings.ended(Verdict.of(summaries, states)), tables);
    }

    /** The options that it takes. */
    List<Option<?>> options() {
      return switch (this) {
        case PREMIA -> List.of(AnalysisTask.MATURITIES, PremiaTask.FORWARD);
        case RESPONSES -> List.of(AnalysisTask.MATURITIES, ForecastTask.HORIZONS);
        case FORECAST ->
            List.of(AnalysisTask.MATURITIES, ForecastTask.HORIZONS, ForecastTask.GIVEN);
      };
    }

    /** The options with which a run last made it. */
    Options askedIn(CountriesRun.Settings settings) {
      return settings.analyses().getOrDefault(Text.word(this), Options.NONE);
    }

    /** The names of the tables that it makes with some options. */
    List<String> tableNames(Options asked) {
      Stream<Schema<?>> schemas =
          switch (this) {
            case PREMIA -> Stream.of(Premia.SCHEMA);
            case RESPONSES -> Stream.of(Spillovers.SHARES, Spillovers.COMMON, Responses.SCHEMA);
            case FORECAST ->
                asked.has(ForecastTask.GIVEN)
                    ? Stream.of(Outlook.SCHEMA, WhatIf.SCHEMA, WhatIf.GIVEN)
                    : Stream.of(Outlook.SCHEMA);
          };
      return schemas.map(Schema::name).toList();
    }

    List<Table> tables(JointPosterior posterior, Options asked, Job job) {
      Countries model = posterior.model();
      Frequency frequency = model.timeline().frequency();
      List<Term> named = PremiaTask.named(asked);
      Function<Country, List<Term>> terms =
          country -> named.isEmpty() ? usual(model, country) : named;
      return switch (this) {
        case PREMIA -> List.of(ByCountry.premia(posterior, terms, job));
        case RESPONSES ->
            new Spillovers(
                    model,
                    asked.get(AnalysisTask.MATURITIES, shared(model)),
                    asked.get(
                        ForecastTask.HORIZONS,
                        Term.horizons(frequency, "1m", "3m", "6m", "1y", "2y", "5y")))
                .tables(posterior, job);
        case FORECAST -> forecast(posterior, terms, asked, job);
      };
    }

    private static List<Table> forecast(
        JointPosterior posterior, Function<Country, List<Term>> terms, Options asked, Job job) {
      Countries model = posterior.model();
      List<Term> usual =
          Term.horizons(model.timeline().frequency(), "1m", "3m", "6m", "1y", "2y", "5y");
      List<Condition> conditions =
          asked.find(ForecastTask.GIVEN).map(Condition::read).orElse(List.of());
      JointForecast forecast =
          new JointForecast(
              posterior, terms, asked.get(ForecastTask.HORIZONS, usual), conditions, job);
      Table baseline = ByCountry.stacked(model, c -> Outlook.SCHEMA.table(forecast.baseline(c)));
      return conditions.isEmpty()
          ? List.of(baseline)
          : List.of(
              baseline,
              ByCountry.stacked(model, c -> WhatIf.SCHEMA.table(forecast.scenario(c))),
              WhatIf.GIVEN.table(forecast.given(job.listener()::warning)));
    }

    /** A country's own maturities, and those at which all are compared. */
    private static List<Term> usual(Countries model, Country country) {
      return Term.ascending(
          Stream.concat(Term.maturitiesOf(country.panel()).stream(), shared(model).stream())
              .toList());
    }

    /** Two, five and ten years, but no further than every country's curve reaches. */
    private static List<Term> shared(Countries model) {
      Maturity reach =
          Collections.min(
              model.all().stream().map(own -> Collections.max(own.panel().maturities())).toList());
      return Term.ascending(
          Term.list("2y", "5y", "10y").stream()
              .map(term -> term.end().compareTo(reach) > 0 ? Term.of(reach) : term)
              .toList());
    }
  }
}
