import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Locale;
import org.tenor.Tenor;
import org.tenor.data.YieldPanel;
import org.tenor.data.curves.CurveMethod;
import org.tenor.data.curves.Curves;
import org.tenor.data.curves.DateCurve;
import org.tenor.estimate.Fit;
import org.tenor.model.Model;

/** Each date's curve from coupon bonds, and then a dynamic model of the bonds themselves. */
@SuppressWarnings("DefaultPackage")
public final class BondCurves {
  private BondCurves() {}

  public static void main(String[] args) {
    Path bonds = Path.of("examples/data/us-treasury-bonds.csv");

    Curves curves = Tenor.curve(bonds).method(CurveMethod.SVENSSON).run();
    DateCurve last = curves.byDate().get(curves.byDate().size() - 1);
    DateCurve.Interval forward = last.rate(DateCurve.Kind.FORWARD, 5);
    System.out.printf(
        Locale.ROOT,
        "On %s the forward rate five years ahead was %.2f%% (%.2f%% to %.2f%%).%n",
        last.date(),
        100 * forward.mean(),
        100 * forward.q5(),
        100 * forward.q95());

    YieldPanel panel = YieldPanel.read(bonds).between(LocalDate.of(2003, 1, 1), last.date());
    Fit fit = Tenor.fit(Model.named("gaussian").factors(2), panel).seed(7).run();
    System.out.print(
        Tenor.premia(fit)
            .maturities("10y")
            .run()
            .table("premia")
            .where("date", last.date().toString())
            .toCsv());
  }
}
