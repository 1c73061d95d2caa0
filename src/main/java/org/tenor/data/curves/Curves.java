package org.tenor.data.curves;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.base.Schema;
import org.tenor.base.Text;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.data.bonds.BondOptions;
import org.tenor.data.bonds.BondPanel;
import org.tenor.data.bonds.BondQuote;
import org.tenor.math.Quantiles;

/** The zero curve of each date of a panel of bonds. Each is fitted to that date's bonds alone. */
public final class Curves {
  /** The bonds that a curve takes unless told otherwise. The shortest have noisy yields. */
  public static final Options CHOICE = Options.NONE.with(BondOptions.SHORTEST, new Maturity(3));

  /** The table of bands. */
  public static final Schema<Row> BANDS = new Schema<>("curve_bands", Row.class);

  private static final List<Maturity> USUAL =
      Stream.of("3m 6m 1y 2y 3y 4y 5y 6y 7y 8y 9y 10y 15y 20y 25y 30y 40y 50y".split(" ", -1))
          .map(Maturity::parse)
          .toList();

  /** A yield is stated up to this multiple of the longest bond's life. */
  private static final double REACH = 1.25;

  /** And down to so many years short of the shortest one's. */
  private static final double SHORT_REACH = 1;

  /** A quote is bad if it counts for less than this, and lies further off than that. */
  private static final double BAD_WEIGHT = 0.02;

  private static final double BAD_GAP = 0.005;

  private final BondPanel bonds;
  private final CurveMethod method;
  private final List<DateCurve> curves;
  private final List<Maturity> maturities;

  /** A row of {@code curve_bands.csv}, in percent. */
  public record Row(
      LocalDate date, Maturity maturity, String kind, double mean, double q5, double q95) {}

  private Curves(
      BondPanel bonds, CurveMethod method, List<DateCurve> curves, List<Maturity> maturities) {
    this.bonds = bonds;
    this.method = method;
    this.curves = curves;
    this.maturities = maturities;
  }

  /** Fits them, to be tabulated at the usual maturities that some date's bonds reach. */
  public static Curves of(BondPanel bonds, CurveMethod method, Job job) {
    List<LocalDate> dates = bonds.dates();
    AtomicInteger done = new AtomicInteger();
    List<DateCurve> curves =
        job.map(
            dates.size(),
            t -> {
              DateCurve curve = DateCurve.of(bonds.on(dates.get(t)), bonds.market(), method);
              job.listener().progress("fitting curves", done.incrementAndGet(), dates.size());
              return curve;
            });
    List<Maturity> reached =
        USUAL.stream()
            .filter(maturity -> curves.stream().anyMatch(curve -> reaches(curve, maturity)))
            .toList();
    return new Curves(bonds, method, curves, reached.isEmpty() ? USUAL.subList(0, 1) : reached);
  }

  /** The same, tabulated at other maturities. */
  public Curves at(List<Maturity> wanted) {
    return new Curves(bonds, method, curves, wanted.stream().distinct().sorted().toList());
  }

  /** The quotes. */
  public BondPanel bonds() {
    return bonds;
  }

  /** The curves' form. */
  public CurveMethod method() {
    return method;
  }

  /** The curves, by date. */
  public List<DateCurve> byDate() {
    return curves;
  }

  /** The maturities of the tables. */
  public List<Maturity> maturities() {
    return maturities;
  }

  /** Whether a date's bonds lie near enough to a maturity for its yield to count as data. */
  public static boolean reaches(DateCurve curve, Maturity maturity) {
    List<BondQuote> quotes = curve.quotes();
    return maturity.years() <= REACH * quotes.get(quotes.size() - 1).yearsLeft()
        && maturity.years() >= quotes.get(0).yearsLeft() - SHORT_REACH;
  }

  /**
   * The zero yields. One that a date's bonds do not reach is missing, though every date keeps the
   * one that is nearest to them.
   */
  public YieldPanel panel() {
    double[][] percent = new double[curves.size()][];
    for (int t = 0; t < percent.length; t++) {
      DateCurve curve = curves.get(t);
      double first = curve.quotes().get(0).yearsLeft();
      Maturity nearest =
          Collections.min(
              maturities, Comparator.comparingDouble(own -> Math.abs(own.years() - first)));
      boolean none = maturities.stream().noneMatch(own -> reaches(curve, own));
      percent[t] =
          maturities.stream()
              .mapToDouble(
                  own ->
                      reaches(curve, own) || (none && own.equals(nearest))
                          ? BondFit.percent(curve.zero(own.years()))
                          : Double.NaN)
              .toArray();
    }
    return YieldPanel.ofPercent(bonds.dates(), maturities, percent);
  }

  /** Every kind of rate at every date and maturity, with its 90% band. */
  public List<Row> bands() {
    List<Row> rows = new ArrayList<>();
    for (DateCurve curve : curves) {
      for (DateCurve.Kind kind : DateCurve.Kind.values()) {
        for (Maturity maturity : maturities) {
          DateCurve.Interval rate = curve.rate(kind, maturity.years());
          rows.add(
              new Row(
                  curve.date(),
                  maturity,
                  Text.word(kind),
                  BondFit.percent(rate.mean()),
                  BondFit.percent(rate.q5()),
                  BondFit.percent(rate.q95())));
        }
      }
    }
    return rows;
  }

  /** Each quote beside its curve. */
  public List<BondFit> fits() {
    return curves.stream()
        .flatMap(
            curve ->
                IntStream.range(0, curve.quotes().size())
                    .mapToObj(
                        i ->
                            BondFit.of(
                                curve.quotes().get(i),
                                curve.observed(i),
                                curve.fitted(i),
                                curve.weight(i))))
        .toList();
  }

  /** The correlation of a bond's residual with its last date's; NaN if none is quoted twice. */
  public double persistence() {
    Map<String, Double> earlier = Map.of();
    double products = 0;
    double squares = 0;
    for (DateCurve curve : curves) {
      Map<String, Double> residuals = new HashMap<>();
      for (int i = 0; i < curve.quotes().size(); i++) {
        String id = curve.quotes().get(i).bond().id();
        double residual = curve.observed(i) - curve.fitted(i);
        residuals.put(id, residual);
        Double last = earlier.get(id);
        if (last != null) {
          products += residual * last;
          squares += (residual * residual + last * last) / 2;
        }
      }
      earlier = residuals;
    }
    return products / squares;
  }

  /** The quotes that lie so far from their curves that they must be mistakes. */
  public List<BondQuote> badQuotes() {
    return curves.stream()
        .flatMap(
            curve ->
                IntStream.range(0, curve.quotes().size())
                    .filter(
                        i ->
                            curve.weight(i) < BAD_WEIGHT
                                && Math.abs(curve.observed(i) - curve.fitted(i)) > BAD_GAP)
                    .mapToObj(curve.quotes()::get))
        .toList();
  }

  /** What the user should know of them. */
  public List<String> warnings() {
    List<String> bad =
        badQuotes().stream().map(quote -> quote.bond().id() + " on " + quote.date()).toList();
    return bad.isEmpty()
        ? List.of()
        : List.of(
            Text.oneLine(
                Text.format(
                    "%,d quote%s more than %.0f bp from the curve of the other bonds, and counted for next to nothing: %s",
                    bad.size(),
                    bad.size() == 1 ? " lay" : "s lay",
                    1e4 * BAD_GAP,
                    Text.list(bad, 3))));
  }

  /** The median over the dates of the root mean square error in yield, in basis points. */
  public double typicalErrorBp() {
    return Quantiles.of(curves.stream().mapToDouble(Curves::errorBp).toArray(), 0.5);
  }

  /** One date's root mean square error in yield, in basis points. */
  public static double errorBp(DateCurve curve) {
    return 1e4
        * Math.sqrt(
            IntStream.range(0, curve.quotes().size())
                .mapToDouble(i -> Math.pow(curve.observed(i) - curve.fitted(i), 2))
                .average()
                .orElseThrow());
  }
}
