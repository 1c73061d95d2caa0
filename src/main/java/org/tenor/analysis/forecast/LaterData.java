package org.tenor.analysis.forecast;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tenor.analysis.Ensemble;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Text;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;

/** Newer yields, which continue those of a run. */
public final class LaterData {
  /** Revisions are smaller than this; another curve or other units give more. */
  public static final double LARGEST_REVISION_BP = 5;

  private LaterData() {}

  /**
   * The same parameters, with each path filtered on through the dates of a panel that follow the
   * ensemble's last. Nothing is estimated again, and the earlier dates stay as they are.
   */
  public static Ensemble carry(Ensemble ensemble, YieldPanel later, Job job) {
    PanelModel own = ensemble.problem();
    PanelModel longer =
        new PanelModel(own.model(), joined(own.panel(), later), own.specification());
    List<Scenario> draws = ensemble.draws();
    return new Ensemble(
        longer,
        ensemble.estimate().map(estimate -> new Continuation(own, estimate).filtered(longer)),
        job.map(
            draws.size(),
            s -> new Continuation(own, draws.get(s)).drawn(longer, job.rng(Streams.CARRY, s))));
  }

  /** The last observation of each whole period of a more frequent panel; empty if it has none. */
  public static Optional<YieldPanel> periodEnds(YieldPanel frequent, Frequency frequency) {
    List<LocalDate> dates = frequent.dates();
    LocalDate next = frequent.frequency().after(dates.get(dates.size() - 1), 1);
    int[] seen = IntStream.range(0, dates.size()).filter(frequent::isObserved).toArray();
    int[] ends =
        IntStream.range(0, seen.length)
            .filter(
                k ->
                    frequency.periodOf(dates.get(seen[k]))
                        < frequency.periodOf(k + 1 < seen.length ? dates.get(seen[k + 1]) : next))
            .map(k -> seen[k])
            .toArray();
    double[][] yields = frequent.yields();
    return ends.length == 0
        ? Optional.empty()
        : Optional.of(
            YieldPanel.of(
                IntStream.of(ends).mapToObj(dates::get).toList(),
                frequent.maturities(),
                IntStream.of(ends).mapToObj(t -> yields[t]).toArray(double[][]::new)));
  }

  /** The same parameters at the dates of a more frequent panel, from the ensemble's first on. */
  public static Ensemble between(Ensemble ensemble, YieldPanel frequent, Job job) {
    PanelModel problem = ensemble.problem();
    LocalDate first = problem.panel().dates().get(0);
    if (frequent.lastOnOrBefore(first.minusDays(1)) == frequent.size() - 1) {
      throw new InputException("the new data end before the run's first date, %s", first);
    }
    YieldPanel panel = frequent.between(first, LocalDate.MAX);
    columns(problem.panel(), panel);
    List<Scenario> draws = ensemble.thinnedFor(panel.size()).draws();
    return new Ensemble(
        problem,
        panel,
        ensemble
            .estimate()
            .map(estimate -> new Interim(problem, estimate, panel).path(Optional.empty())),
        job.map(
            draws.size(),
            s ->
                new Interim(problem, draws.get(s), panel)
                    .path(Optional.of(job.rng(Streams.INTERIM, s)))));
  }

  /**
   * A scenario's states at a few of a more frequent panel's dates, as {@link #between} finds them.
   * A draw's depend on those dates and on its number alone.
   *
   * @param draw its number; empty for an estimate, which has its filtered means
   */
  public static Function<int[], double[][]> states(
      PanelModel problem, Scenario scenario, OptionalInt draw, YieldPanel frequent, Job job) {
    columns(problem.panel(), frequent);
    Interim interim = new Interim(problem, scenario, frequent);
    return places ->
        interim.at(
            places,
            draw.isEmpty()
                ? Optional.empty()
                : Optional.of(
                    job.rng(
                        Streams.ANNOUNCEMENTS,
                        draw.getAsInt(),
                        frequent.dates().get(places[0]).toEpochDay())));
  }

  /** What does not fit, in plain words. It refuses yields that cannot be used at all. */
  public static List<String> check(YieldPanel own, YieldPanel later) {
    return check(own, later, true);
  }

  /** The same, for yields that may or may not be meant to add a period. */
  public static List<String> check(YieldPanel own, YieldPanel later, boolean mustAdd) {
    YieldPanel joined = joined(own, later);
    LocalDate last = own.dates().get(own.size() - 1);
    List<String> warnings = new ArrayList<>();
    int first = own.size();
    while (first < joined.size() && !joined.isObserved(first)) {
      first++;
    }
    if (joined.size() == own.size() && mustAdd) {
      warnings.add("The new data add no period after the run's last date, " + last + ".");
    } else if (first > own.size()) {
      warnings.add(
          Text.format(
              "No yields lie between %s and %s, so those periods count as missing.",
              last, joined.dates().get(first)));
    }
    List<Maturity> lacking =
        own.maturities().stream().filter(m -> !later.maturities().contains(m)).toList();
    if (!lacking.isEmpty()) {
      warnings.add(
          Text.format(
              "The new data lack %s, so the later factors rest on the other maturities.",
              Text.list(lacking, 8)));
    }
    double gap = gapBp(own, later);
    if (gap > LARGEST_REVISION_BP) {
      warnings.add(
          Text.format(
              "On the dates that they share, the new yields differ from the run's by %.0f bp in"
                  + " root mean square. Check that they are the same curve, in the same units.",
              gap));
    }
    return warnings;
  }

  /**
   * The root mean square gap between two panels where both have a yield; NaN if that is nowhere.
   */
  public static double gapBp(YieldPanel one, YieldPanel other) {
    return 100
        * Math.sqrt(one.gaps(other).map(apart -> apart * apart).average().orElse(Double.NaN));
  }

  /** One date has no frequency of its own. */
  private static void requireFrequency(YieldPanel own, YieldPanel later) {
    if (later.size() > 1 && later.frequency() != own.frequency()) {
      throw new InputException(
          "the new data are %s, but the run's are %s",
          Text.word(later.frequency()), Text.word(own.frequency()));
    }
  }

  /** The later panel's column of each of the run's maturities; −1 where it has none. */
  private static int[] columns(YieldPanel own, YieldPanel later) {
    int[] columns = own.maturities().stream().mapToInt(later.maturities()::indexOf).toArray();
    if (Arrays.stream(columns).allMatch(column -> column < 0)) {
      throw new InputException(
          "the new data have none of the run's maturities, %s", Text.list(own.maturities(), 12));
    }
    return columns;
  }

  private static YieldPanel joined(YieldPanel own, YieldPanel later) {
    requireFrequency(own, later);
    int[] columns = columns(own, later);
    List<LocalDate> dates = new ArrayList<>(own.dates());
    List<double[]> rows = new ArrayList<>(Arrays.asList(own.yields()));
    LocalDate last = dates.get(dates.size() - 1);
    for (int t = 0; t < later.size(); t++) {
      int row = t;
      LocalDate date = later.dates().get(t);
      if (own.frequency().periodOf(date) > own.frequency().periodOf(last)) {
        dates.add(date);
        rows.add(
            Arrays.stream(columns)
                .mapToDouble(j -> j < 0 ? Double.NaN : later.yieldAt(row, j))
                .toArray());
      }
    }
    return YieldPanel.of(dates, own.maturities(), rows.toArray(double[][]::new));
  }
}
