package org.tenor.data.curves;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.PanelReader;
import org.tenor.data.Reading;
import org.tenor.data.YieldPanel;
import org.tenor.data.bonds.BondOptions;
import org.tenor.data.bonds.BondQuote;
import org.tenor.data.bonds.BondReading;
import org.tenor.math.Quantiles;

/**
 * Makes bonds into the panel of a dynamic model. The model observes the bonds themselves. The
 * panel's yields, from each date's own curve, only start its searches, scale its priors and stand
 * in its charts.
 */
public final class BondsAsPanel {
  /** A few factors do not span the longest bonds together with the rest. */
  public static final Options CHOICE =
      Curves.CHOICE.with(BondOptions.LONGEST, Maturity.ofYears(15));

  private static final List<Maturity> USUAL =
      Stream.of("6m", "1y", "2y", "3y", "5y", "7y", "10y").map(Maturity::parse).toList();

  /** Enough for three factors and their errors. */
  private static final int FEWEST = 5;

  private BondsAsPanel() {}

  /** The panel of bonds that were read with these options. */
  public static Reading of(BondReading read, Options options) {
    Curves curves = Curves.of(read.bonds(), CurveMethod.SVENSSON, Job.ONE_THREAD);
    YieldPanel panel = of(curves, options.find(PanelReader.MATURITIES));
    Frequency declared = options.get(PanelReader.FREQUENCY, panel.frequency());
    boolean open = panel.size() == 1 || (declared.isDaily() && panel.frequency().isDaily());
    return new Reading(
        open ? panel.at(declared) : panel,
        read.notices(),
        Stream.concat(read.warnings().stream(), curves.warnings().stream()).toList());
  }

  /** The panel of some curves' bonds, less the bad quotes. */
  public static YieldPanel of(Curves curves, Optional<List<Maturity>> maturities) {
    Set<BondQuote> bad = Set.copyOf(curves.badQuotes());
    return curves
        .at(maturities.orElseGet(() -> usual(curves)))
        .panel()
        .showing(curves.bonds().where(quote -> !bad.contains(quote)));
  }

  /** The usual maturities that most dates reach, or else some that span the bonds' lives. */
  private static List<Maturity> usual(Curves curves) {
    List<DateCurve> all = curves.byDate();
    List<Maturity> reached =
        USUAL.stream()
            .filter(
                own ->
                    2 * all.stream().filter(curve -> Curves.reaches(curve, own)).count()
                        > all.size())
            .toList();
    if (reached.size() >= FEWEST) {
      return reached;
    }
    double first =
        Quantiles.of(
            all.stream().mapToDouble(curve -> curve.quotes().get(0).yearsLeft()).toArray(), 0.5);
    double last =
        Quantiles.of(
            all.stream()
                .mapToDouble(curve -> curve.quotes().get(curve.quotes().size() - 1).yearsLeft())
                .toArray(),
            0.5);
    return IntStream.range(0, FEWEST)
        .mapToObj(
            k ->
                new Maturity(
                    Math.max(1, Math.rint(12 * (first + (last - first) * k / (FEWEST - 1))))))
        .distinct()
        .toList();
  }
}
