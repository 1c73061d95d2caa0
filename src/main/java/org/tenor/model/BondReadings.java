package org.tenor.model;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Rng;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.data.bonds.BondPanel;
import org.tenor.data.bonds.BondQuote;
import org.tenor.data.curves.BondFit;
import org.tenor.data.curves.BondYield;
import org.tenor.data.curves.CurveMethod;
import org.tenor.data.curves.CurveNodes;
import org.tenor.data.curves.DateCurve;
import org.tenor.statespace.Cell;
import org.tenor.statespace.Cells;
import org.tenor.statespace.ErrorLaw;
import org.tenor.statespace.Measurement;

/**
 * A panel's bonds as observations (Andreasen, Christensen and Rudebusch 2019): a row for each
 * quote, whose error follows that of the same bond. A row is the bond's yield to maturity, as a
 * weighted sum of the model's zero yields at a few nodes. Its errors have the law of the pricing
 * errors at the nearest of the panel's maturities.
 */
public final class BondReadings implements Readings {
  /** The draws over which {@link #fits} of a posterior are averaged. */
  public static final int DRAWS = 100;

  /**
   * After more dates without a quote a bond's error starts afresh, which keeps the filter small.
   */
  private static final int LONGEST_GAP = 6;

  private final BondPanel bonds;
  private final CurveNodes nodes;
  private final List<BondQuote> quotes = new ArrayList<>();
  private final List<Cell> cells;

  /** By series, the panel's maturity whose errors it has. */
  private final List<Integer> columns = new ArrayList<>();

  /** By date and maturity. */
  private final int[][] nearestQuotes;

  private volatile WeightedYields.@Nullable Lines lines;

  /** A quote's date, and the panel's maturity whose errors it has. */
  private record Placed(int date, int column) {
    boolean follows(Placed earlier) {
      return date - earlier.date <= LONGEST_GAP && column == earlier.column;
    }
  }

  BondReadings(YieldPanel panel, BondPanel bonds, ErrorForm form) {
    this.bonds = bonds;
    double longest =
        Math.max(0.5, bonds.quotes().mapToDouble(BondQuote::yearsLeft).max().orElseThrow());
    int count = 4 + (int) Math.ceil(2.2 * Math.log1p(longest));
    nodes = CurveNodes.between(1.0 / 12, longest, count).inSteps(panel.frequency().step());
    double[] maturities = Maturity.years(panel.maturities());
    Map<String, List<Integer>> open = new HashMap<>();
    List<Placed> placed = new ArrayList<>();
    List<List<Integer>> spells = new ArrayList<>();
    nearestQuotes = new int[panel.size()][maturities.length];
    for (int t = 0; t < panel.size(); t++) {
      Arrays.fill(nearestQuotes[t], Cells.NONE);
      for (BondQuote quote : bonds.on(panel.dates().get(t))) {
        int nearest = nearest(maturities, quote);
        int rival = nearestQuotes[t][nearest];
        if (rival == Cells.NONE
            || distance(maturities[nearest], quote)
                < distance(maturities[nearest], quotes.get(rival))) {
          nearestQuotes[t][nearest] = quotes.size();
        }
        Placed own = new Placed(t, form == ErrorForm.COMMON ? 0 : nearest);
        List<Integer> spell = open.get(quote.bond().id());
        if (spell == null || !own.follows(placed.get(spell.get(spell.size() - 1)))) {
          spell = new ArrayList<>();
          spells.add(spell);
          open.put(quote.bond().id(), spell);
        }
        spell.add(quotes.size());
        placed.add(own);
        quotes.add(quote);
      }
    }
    cells = inSeries(spells, placed);
  }

  /**
   * A spell is the quotes along which one bond's error persists. Each takes the first series that
   * is free, so there are about as many as a date has bonds, however long the panel.
   */
  private List<Cell> inSeries(List<List<Integer>> spells, List<Placed> placed) {
    Cell[] all = new Cell[quotes.size()];
    List<Placed> ends = new ArrayList<>();
    for (List<Integer> spell : spells) {
      Placed first = placed.get(spell.get(0));
      Placed last = placed.get(spell.get(spell.size() - 1));
      int series =
          IntStream.range(0, ends.size())
              .filter(j -> ends.get(j).column == first.column && ends.get(j).date < first.date)
              .findFirst()
              .orElse(ends.size());
      if (series == ends.size()) {
        ends.add(last);
        columns.add(first.column);
      }
      ends.set(series, last);
      for (int row : spell) {
        BondQuote quote = quotes.get(row);
        double quoted = quote.payments(bonds.market()).yieldAt(quote.dirty());
        all[row] = new Cell(placed.get(row).date, series, row, quoted, row == spell.get(0));
      }
    }
    return List.of(all);
  }

  private static double distance(double maturity, BondQuote quote) {
    return Math.abs(Math.log(maturity / quote.yearsLeft()));
  }

  private static int nearest(double[] maturities, BondQuote quote) {
    return IntStream.range(0, maturities.length)
        .boxed()
        .min(Comparator.comparingDouble(j -> distance(maturities[j], quote)))
        .orElseThrow();
  }

  @Override
  public List<Cell> cells() {
    return cells;
  }

  @Override
  public Measurement measurement(TermStructure curve) {
    return lines().in(curve.yields(nodes.years()));
  }

  /** They have no parameters, and so no errors, but those of the panel's maturities. */
  @Override
  public ErrorLaw errors(double[] own) {
    return ErrorLaw.independent(new double[columns.size()]);
  }

  @Override
  public ErrorLaw errors(double[] own, ErrorLaw pricing) {
    double[] variances = new double[columns.size()];
    double[] persistence = new double[pricing.persists() ? variances.length : 0];
    Arrays.setAll(variances, series -> pricing.variances()[columns.get(series)]);
    Arrays.setAll(persistence, series -> pricing.persistence()[columns.get(series)]);
    return new ErrorLaw(variances, persistence, pricing.tails());
  }

  /** Each quote's yield less the model's, along a path of the factors. */
  public double[] residuals(TermStructure curve, double[][] path) {
    Measurement zeros = curve.yields(nodes.years());
    double[][] curves = Arrays.stream(path).map(zeros::values).toArray(double[][]::new);
    BondYield.Line[] all = lines().rows();
    return cells.stream()
        .mapToDouble(cell -> cell.value() - all[cell.row()].at(curves[cell.date()]))
        .toArray();
  }

  /** Draws each quote's error, given the law of the pricing errors. */
  public double[] drawErrors(ErrorLaw pricing, Rng rng) {
    return Simulator.errors(cells, errors(start(), pricing), rng);
  }

  /**
   * Of a figure for each quote, those of the bonds nearest to the panel's maturities, {@code
   * [date][maturity]}; NaN where all lie nearer to another.
   */
  public double[][] byMaturity(double[] figures) {
    return Stream.of(nearestQuotes)
        .map(
            rows ->
                IntStream.of(rows)
                    .mapToDouble(row -> row == Cells.NONE ? Double.NaN : figures[row])
                    .toArray())
        .toArray(double[][]::new);
  }

  /**
   * Each quote beside the model's yield, as means over some scenarios of a problem with these
   * bonds.
   */
  public List<BondFit> fits(PanelModel problem, List<Scenario> scenarios) {
    double[] means = new double[cells.size()];
    double[] weights = new double[means.length];
    for (Scenario scenario : scenarios) {
      double[] residuals =
          residuals(problem.specification().at(scenario.values()), scenario.path());
      ErrorLaw law = errors(start(), problem.pricingErrors(scenario.values()));
      Cell[] latest = new Cell[columns.size()];
      for (Cell cell : cells) {
        Cell last = cell.fresh() ? null : latest[cell.series()];
        int gap = last == null ? ErrorLaw.FIRST : cell.date() - last.date();
        double shock =
            residuals[cell.row()]
                - (last == null ? 0 : law.carry(cell.series(), gap) * residuals[last.row()]);
        weights[cell.row()] +=
            law.tails().weight(shock * shock / law.shockVariance(cell.series(), gap))
                / law.tails().weight(1);
        means[cell.row()] += residuals[cell.row()] / scenarios.size();
        latest[cell.series()] = cell;
      }
    }
    return cells.stream()
        .map(
            cell ->
                BondFit.of(
                    quotes.get(cell.row()),
                    cell.value(),
                    cell.value() - means[cell.row()],
                    weights[cell.row()] / scenarios.size()))
        .toList();
  }

  /** The same bonds, priced exactly along a path of the factors, with errors drawn. */
  BondPanel drawn(TermStructure curve, double[][] path, ErrorLaw pricing, Rng rng) {
    Measurement zeros = curve.yields(nodes.years());
    double[] errors = drawErrors(pricing, rng);
    List<BondQuote> drawn = new ArrayList<>();
    for (Cell cell : cells) {
      BondQuote quote = quotes.get(cell.row());
      double rate =
          new BondYield(quote, bonds.market(), nodes::at).on(zeros.values(path[cell.date()]));
      double dirty = quote.payments(bonds.market()).dirty(rate + errors[cell.row()]);
      if (!(dirty > 0 && Double.isFinite(dirty))) {
        throw new InputException("these values give no finite yields: the model explodes");
      }
      drawn.add(new BondQuote(quote.date(), quote.bond(), dirty));
    }
    return new BondPanel(bonds.market(), drawn);
  }

  /** Each is a tangent at its date's own curve. Many a problem is made and never evaluated. */
  private WeightedYields.Lines lines() {
    WeightedYields.Lines known = lines;
    if (known == null) {
      List<BondYield.Line> all = new ArrayList<>();
      for (LocalDate date : bonds.dates()) {
        Job.stopIfInterrupted();
        DateCurve curve = DateCurve.of(bonds.on(date), bonds.market(), CurveMethod.SVENSSON);
        double[] zeros = Arrays.stream(nodes.years()).map(curve::zero).toArray();
        curve
            .quotes()
            .forEach(quote -> all.add(new BondYield(quote, bonds.market(), nodes::at).near(zeros)));
      }
      known = WeightedYields.Lines.of(all.toArray(BondYield.Line[]::new));
      lines = known;
    }
    return known;
  }
}
