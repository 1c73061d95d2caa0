package org.tenor.data.yields;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.tenor.base.InputException;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.Maturity;
import org.tenor.data.PanelReader;
import org.tenor.data.Quote;
import org.tenor.data.table.Body;
import org.tenor.data.table.LengthLabel;
import org.tenor.data.table.Limits;
import org.tenor.data.table.NotFound;
import org.tenor.data.table.Remarks;
import org.tenor.data.table.Series;
import org.tenor.data.table.TimeUnitWord;
import org.tenor.data.yields.Maturities.Basis;
import org.tenor.data.yields.Maturities.Found;
import org.tenor.data.yields.Rate.Kind;

/** Picks one curve, of nominal or of real yields, from all the series of a table. */
final class CurveChoice {
  /** So many labels and words are tried for one that would pick out a curve. */
  private static final int SUGGESTIONS_TRIED = 60;

  private final List<Series> all;
  private final Body body;
  private final boolean real;
  private final Remarks remarks;

  CurveChoice(List<Series> all, Body body, boolean real, Remarks remarks) {
    this.real = real;
    this.all = all;
    this.body = body;
    this.remarks = remarks;
  }

  /** The curve's series, by ascending maturity. */
  List<Rate> choose(Options options) {
    List<ColumnRequest> requests =
        options.get(PanelReader.COLUMNS, List.of()).stream().map(ColumnRequest::parse).toList();
    List<Rate> rates = new ArrayList<>(requested(requests));
    for (Rate rate : rates) {
      LengthLabel label = Maturities.label(rate.series().name());
      String name = rate.series().name();
      if (remarks.mayBeGarbled(name)
          && name.matches(".*\\d.*")
          && requests.isEmpty()
          && (label == null
              ? rates.stream().allMatch(other -> other.found().basis() == Basis.NONE)
              : label.unit() == null)) {
        throw remarks.refusal("'%s' gives no maturity with a unit", rate.series().shown());
      }
    }
    rates.removeIf(rate -> rate.found().basis() == Basis.NONE);
    if (rates.isEmpty()) {
      throw new NotFound(
          "no heading gives a maturity such as 3m or 10y (there are %s); %s", names(all), advice());
    }
    if (rates.stream().anyMatch(rate -> rate.kind() != Kind.OTHER)) {
      rates.removeIf(rate -> rate.kind() == Kind.OTHER && !isNamed(rate, requests));
    } else if (requests.isEmpty()) {
      throw new NotFound(
          "its series (%s) are forwards, %s rates, spreads or the like; --columns would read them all the same",
          names(seriesOf(rates)), real ? "nominal" : "real");
    }
    if (rates.stream()
        .anyMatch(rate -> rate.kind() == Kind.OTHER && !RateWords.CLOSE.is(rate.series().name()))) {
      remarks.warn(
          "by their headings, some of the chosen columns are not %s yields",
          real ? "real" : "nominal");
    }
    prefer(rates, rate -> rate.isReal() == real || isNamed(rate, requests));
    preferOneQuote(rates, options.find(PanelReader.QUOTE));
    keepOneIssuer(rates, requests.isEmpty(), options.find(PanelReader.QUOTE));
    checkUnitsOfTime(rates);
    List<Rate> curve = oneForEachMaturity(rates);
    Limits.check(curve.size(), Limits.MATURITIES, "maturities", remarks);
    describe(curve, requests.isEmpty());
    return curve;
  }

  private List<Rate> requested(List<ColumnRequest> requests) {
    Maturities maturities = new Maturities(all.stream().map(Series::name).toList());
    Map<Integer, Rate> rates = new TreeMap<>();
    for (int i = 0; i < all.size() && requests.isEmpty(); i++) {
      rates.put(i, Rate.of(all.get(i), maturities.of(i, all.get(i).statedUnit()), real));
    }
    for (ColumnRequest request : requests) {
      List<Integer> matches = Series.matching(request.text(), all);
      if (matches.isEmpty()) {
        throw new NotFound("--columns %s matches none of %s", request.text(), names(all));
      }
      for (int i : matches) {
        TimeUnitWord unit = request.unit() == null ? all.get(i).statedUnit() : request.unit();
        Found found =
            request.maturity() == null
                ? maturities.of(i, unit)
                : new Found(request.maturity(), Basis.CERTAIN, "");
        if (found.basis() == Basis.NONE && matches.size() == 1) {
          throw remarks.refusal(
              "'%s' names no maturity; give it one, as in --columns %s",
              all.get(i).shown(), Text.shellWord(request.text() + "=10y"));
        }
        if (request.maturity() != null || request.unit() != null || !rates.containsKey(i)) {
          rates.put(i, Rate.of(all.get(i), found, real));
        }
      }
    }
    return List.copyOf(rates.values());
  }

  private static boolean isNamed(Rate rate, List<ColumnRequest> requests) {
    return requests.stream()
        .anyMatch(
            request ->
                request.text().equalsIgnoreCase(rate.series().name())
                    || request.text().equals("#" + (rate.series().column() + 1)));
  }

  private String advice() {
    Optional<Series> lone =
        all.stream().filter(s -> all.size() == 1 || RateWords.CLOSE.is(s.name())).findFirst();
    if (lone.isPresent()) {
      return "if it is one yield, give its maturity, as in --columns "
          + Text.shellWord(lone.get().shown() + "=10y");
    }
    return hasOneDate()
        ? "and it has one date, where a model needs one curve on many"
        : "if they are yields, name them as in --columns \"#2=3m,#3=10y\"";
  }

  private boolean hasOneDate() {
    return Arrays.stream(body.rows).allMatch(row -> body.date(row).equals(body.date(body.rows[0])));
  }

  /** Keeps only the better ones, if there are any. */
  static <T> void prefer(List<T> all, Predicate<T> better) {
    if (all.stream().anyMatch(better)) {
      all.removeIf(better.negate());
    }
  }

  /**
   * The kind that was asked for, or else zero yields, which need no conversion. Bills stay where
   * nothing else has their maturity.
   */
  private static void preferOneQuote(List<Rate> rates, Optional<Quote> asked) {
    for (Quote wanted : List.of(asked.orElse(Quote.ZERO), Quote.ZERO)) {
      if (rates.stream().anyMatch(rate -> rate.kind().quote().equals(Optional.of(wanted)))) {
        rates.removeIf(
            rate -> rate.kind() != Kind.DISCOUNT && rate.kind().quote().orElse(wanted) != wanted);
      }
    }
    Set<Maturity> taken = new HashSet<>();
    rates.stream()
        .filter(rate -> rate.kind() != Kind.DISCOUNT)
        .forEach(rate -> taken.add(rate.found().maturity()));
    rates.removeIf(rate -> rate.kind() == Kind.DISCOUNT && taken.contains(rate.found().maturity()));
  }

  /** Banks pay more than their government, so the two make no one curve. */
  private void keepOneIssuer(List<Rate> rates, boolean unasked, Optional<Quote> quote) {
    List<Rate> banks = rates.stream().filter(Rate::isBanks).toList();
    if (banks.isEmpty() || rates.stream().noneMatch(Rate::isGovernment)) {
      return;
    }
    if (!unasked) {
      remarks.warn(
          "the banks' rates (%s) and the government's were read as one curve",
          names(seriesOf(banks)));
    } else if (quote.equals(Optional.of(Quote.SWAP))) {
      rates.removeIf(Rate::isGovernment);
    } else {
      rates.removeIf(Rate::isBanks);
      remarks.warn(
          "the banks' rates (%s) are no part of the government's curve, and were left out; --quote"
              + " swap reads them",
          names(seriesOf(banks)));
    }
  }

  private void checkUnitsOfTime(List<Rate> rates) {
    List<Rate> open = rates.stream().filter(r -> r.found().basis() == Basis.AMBIGUOUS).toList();
    if (!open.isEmpty()) {
      throw remarks.refusal(
          "ambiguous maturities: %s could be months or years; give --columns months, years or"
              + " days, or name each, as in --columns %s",
          names(seriesOf(open)), Text.shellWord(open.get(0).series().shown() + "=3m"));
    }
    rates.stream()
        .filter(rate -> rate.found().basis() == Basis.LIKELY)
        .max(Comparator.comparing(Rate::maturity))
        .ifPresent(
            longest ->
                remarks.warn(
                    "the maturities have no unit, and '%s' was read as %s; if that is wrong, give"
                        + " --columns months or --columns years",
                    longest.series().shown(), longest.maturity()));
  }

  private List<Rate> oneForEachMaturity(List<Rate> rates) {
    Map<Maturity, Rate> curve = new TreeMap<>();
    for (Rate rate : rates) {
      Rate rival = curve.putIfAbsent(rate.maturity(), rate);
      if (rival != null && !cells(rival.series()).equals(cells(rate.series()))) {
        throw twoCurves(rival, rate, rates);
      }
    }
    return List.copyOf(curve.values());
  }

  private List<String> cells(Series series) {
    return Arrays.stream(series.entries())
        .map(entry -> body.rows[entry])
        .mapToObj(row -> body.date(row) + " " + body.sheet.cell(row, series.column()))
        .toList();
  }

  private InputException twoCurves(Rate first, Rate second, List<Rate> rates) {
    return remarks.refusal(
        "ambiguous: %sit holds more than one curve, with two series for %s; choose one with --columns"
            + " %s or --columns %s",
        hasOneDate() ? "for its one date " : "",
        first.maturity(),
        Text.shellWord(suggestion(first, rates)),
        Text.shellWord(suggestion(second, rates)));
  }

  /** The part of a series' labels that picks out most series, with no maturity twice. */
  private String suggestion(Rate rate, List<Rate> rates) {
    Set<String> texts = new LinkedHashSet<>(rate.series().labels());
    texts.add(rate.found().stem());
    rate.series()
        .labels()
        .forEach(label -> texts.addAll(Arrays.asList(label.split("[\\s,.()]+", -1))));
    texts.removeIf(text -> text.length() < 2 || text.matches("(?s).*[,='*].*"));
    List<Series> series = seriesOf(rates);
    String best = "#" + (rate.series().column() + 1) + ",...";
    int most = 0;
    for (String text : texts.stream().limit(SUGGESTIONS_TRIED).toList()) {
      List<Rate> picked = Series.matching(text, series).stream().map(rates::get).toList();
      boolean single = picked.stream().map(Rate::maturity).distinct().count() == picked.size();
      if (single && picked.size() > most && picked.contains(rate)) {
        best = text;
        most = picked.size();
      }
    }
    return best;
  }

  private void describe(List<Rate> curve, boolean unasked) {
    Set<Series> kept = new LinkedHashSet<>(seriesOf(curve));
    List<Series> leftOut = all.stream().filter(series -> !kept.contains(series)).toList();
    if (unasked || !real) {
      remarks.leftOut("Left out", leftOut.stream().map(Series::shown).distinct().toList());
    }
    Map<String, Series> families = new HashMap<>();
    curve.forEach(
        rate -> families.putIfAbsent(rate.found().stem().replaceAll("[my]$", ""), rate.series()));
    if (families.size() > 1 && unasked && !isOfOnePublisher(curve)) {
      remarks.warn(
          "%s are named differently, but were read as one curve; --columns picks among them",
          names(seriesOf(curve).stream().filter(families::containsValue).toList()));
    }
  }

  /** A central bank's codes differ by maturity, but a vendor's that differ are of two countries. */
  private static boolean isOfOnePublisher(List<Rate> curve) {
    Optional<String> first = curve.get(0).publisher().map(Publisher::name);
    return curve.stream()
        .map(rate -> rate.publisher().filter(row -> row.checked() != Publisher.Checked.NONE))
        .allMatch(row -> row.isPresent() && row.map(Publisher::name).equals(first));
  }

  private static List<Series> seriesOf(List<Rate> rates) {
    return rates.stream().map(Rate::series).toList();
  }

  private static String names(List<Series> series) {
    return Text.list(series.stream().map(Series::shown).distinct().toList(), 4);
  }
}
