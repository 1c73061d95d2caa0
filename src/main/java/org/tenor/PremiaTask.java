package org.tenor;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Term;
import org.tenor.analysis.forecast.LaterData;
import org.tenor.analysis.premia.Anchors;
import org.tenor.analysis.premia.Announcements;
import org.tenor.analysis.premia.Breakeven;
import org.tenor.analysis.premia.Changes;
import org.tenor.analysis.premia.ExcessReturns;
import org.tenor.analysis.premia.Loadings;
import org.tenor.analysis.premia.Premia;
import org.tenor.analysis.premia.PremiumDraws;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.Frequency;
import org.tenor.data.YieldPanel;
import org.tenor.data.table.DateList;
import org.tenor.data.table.Span;
import org.tenor.run.Recipe;
import org.tenor.workflow.Additions;

/** {@code tenor premia}: term premia, what has changed in them, and what they are made from. */
public final class PremiaTask extends AnalysisTask<PremiaTask> {
  static final String COMMAND = "premia";

  /** {@code --forward}. */
  public static final Option<List<Term>> FORWARD =
      Option.list("forward", Term::parseForward, "Forward rates FROM:TO, as in 5y:10y,47m:48m.");

  /** {@code --since}: the last day of a year, a month or a day. */
  public static final Option<LocalDate> SINCE =
      new Option<>(
          "since",
          "DATE",
          "Also split what has changed since this day or month, such as the last meeting's.",
          text -> Span.parse(text).last());

  static final Option<String> ON =
      Option.text(
          "on",
          "DATES|FILE",
          "Also split what each of these days did, and their sum. It needs daily --data.");

  private static final Option<Frequency> FREQUENCY =
      Option.choice(
          "frequency",
          Frequency.class,
          "With --data, premia at dates more frequent than the run's.");

  private static final Option<Integer> PATHS =
      Option.integer("paths", 1, 1000, "Also write so many draws of the premium's whole history.");

  /** The options of the command. */
  public static final List<Option<?>> OPTIONS = withShared(FORWARD, SINCE, ON, FREQUENCY, PATHS);

  static final List<String> TABLES =
      List.of(
          Premia.SCHEMA.name(),
          ExcessReturns.SCHEMA.name(),
          Changes.SCHEMA.name(),
          Announcements.SCHEMA.name(),
          Anchors.SCHEMA.name(),
          Breakeven.SCHEMA.name(),
          Loadings.LOADINGS,
          Loadings.WEIGHTS,
          PremiumDraws.AT_DATES,
          PremiumDraws.PATHS);

  private List<LocalDate> announcements = List.of();

  PremiaTask(Subject subject) {
    super(subject);
  }

  /** The forward rates, written as on the command line: {@code "5y:10y"}. */
  public PremiaTask forward(String... typed) {
    return option(FORWARD.name(), List.of(typed));
  }

  /** Also splits what has changed since a year, a month or a day, as in {@code 2024-06}. */
  public PremiaTask since(String date) {
    return option(SINCE.name(), date);
  }

  /** Also splits what each of these days did, as in {@code 2024-06-12}, and their sum. */
  public PremiaTask on(String... days) {
    return option(ON.name(), List.of(days));
  }

  /** The yields and then the forward rates that the options name. */
  static List<Term> named(Options options) {
    return Stream.of(MATURITIES, FORWARD).flatMap(o -> options.get(o, List.of()).stream()).toList();
  }

  @Override
  String command() {
    return COMMAND;
  }

  @Override
  List<Option<?>> known() {
    return OPTIONS;
  }

  @Override
  List<Term> terms(YieldPanel panel) {
    if (own().has(ON)
        && !panel.frequency().isDaily()
        && !(hasNewer() && frequency(panel.frequency()).isDaily())) {
      throw new InputException("--on needs daily yields: give them as --data");
    }
    announcements =
        own()
            .find(ON)
            .map(days -> DateList.read(ON.name(), days, own(), job().listener()::warning))
            .orElse(List.of());
    List<Term> named = named(own());
    return named.isEmpty() ? Term.maturitiesOf(panel) : named;
  }

  @Override
  Frequency frequency(Frequency own) {
    Frequency wanted =
        own().get(FREQUENCY, own().has(ON) && !own.isDaily() ? Frequency.DAILY : own);
    if (wanted.perYear() < own.perYear()) {
      throw new InputException(
          "--frequency %s is coarser than the run's %s dates: leave it out",
          Text.word(wanted), Text.word(own));
    }
    return wanted;
  }

  /** They hold the days themselves, since their file may be gone when they are next needed. */
  @Override
  List<Recipe> recipes(Options asked) {
    return super.recipes(announcements.isEmpty() ? asked : asked.with(ON.name(), announcements));
  }

  @Override
  List<String> tableNames() {
    return TABLES;
  }

  @Override
  void analyse(Ensemble own, Optional<YieldPanel> daily, List<Term> terms, Additions into) {
    Job job = into.job();
    if (!announcements.isEmpty()) {
      into.add(
          Announcements.SCHEMA,
          new Announcements(own, daily, terms).on(announcements, job, into::warn));
    }
    Optional<YieldPanel> frequent = daily.filter(given -> own().has(FREQUENCY));
    Ensemble shown = frequent.map(panel -> LaterData.between(own, panel, job)).orElse(own);
    YieldPanel panel = shown.panel();
    Optional<LocalDate> since = own().find(SINCE).map(date -> Changes.start(panel, date));
    if (own().has(PATHS) && own.draws().isEmpty()) {
      throw new InputException("--paths needs draws, and this fit has none: use tenor sample");
    }
    PremiumDraws.SIZE.check(own().get(PATHS, 0), panel.size(), terms.size());
    List<Premia.Row> premia =
        frequent.isEmpty() ? Premia.of(own, terms, job) : Premia.between(own, shown, terms, job);
    into.add(Premia.SCHEMA, premia);
    Premia.caveat(own.problem().model()).ifPresent(into::warn);
    into.add(ExcessReturns.SCHEMA, ExcessReturns.of(own, terms, job));
    since.ifPresent(from -> into.add(Changes.SCHEMA, Changes.of(shown, premia, from, job)));
    into.add(Loadings.of(own, terms));
    into.addAny(Breakeven.SCHEMA, Breakeven.of(shown, terms, job));
    into.addAny(Anchors.SCHEMA, Anchors.of(into.result(), Term.leading(terms), job));
    if (!shown.draws().isEmpty()) {
      List<LocalDate> dates =
          Stream.concat(since.stream(), Stream.of(panel.dates().get(panel.size() - 1))).toList();
      into.add(List.of(PremiumDraws.at(shown, terms, dates)));
    }
    own().find(PATHS).ifPresent(count -> into.write(PremiumDraws.paths(shown, terms, count)));
  }
}
