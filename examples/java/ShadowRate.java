import java.nio.file.Path;
import java.time.LocalDate;
import org.tenor.Tenor;
import org.tenor.analysis.LiftOff;
import org.tenor.base.Table;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Fit;
import org.tenor.model.Model;

/** The US shadow rate at the lower bound, and the time to lift-off as it looked in 2012. */
@SuppressWarnings("DefaultPackage")
public final class ShadowRate {
  private ShadowRate() {}

  /** Prints the rate for each December from 2008, and then the time to lift-off. */
  public static void main(String[] arguments) {
    YieldPanel panel =
        YieldPanel.read(Path.of("examples/data/us-treasury-zero.csv"))
            .between(LocalDate.of(1990, 1, 1), LocalDate.of(2012, 12, 31));
    // A third factor can bend the short end by itself, which leaves the shadow rate near zero.
    Fit fit = Tenor.fit(Model.named("shadow").factors(2), panel).seed(7).run();
    fit.warnings().forEach(System.err::println);
    System.out.printf("pricing errors: %.1f bp%n", fit.estimate("rmse_bp").estimate());

    Table shadow = fit.states().where("variable", "shadow_rate");
    for (int row = shadow.size() - 49; row < shadow.size(); row += 12) {
      System.out.printf(
          "%s  shadow rate %5.2f%% (%.2f to %.2f)%n",
          shadow.text(row, "date"),
          shadow.number(row, "mean"),
          shadow.number(row, "q5"),
          shadow.number(row, "q95"));
    }
    System.out.println(LiftOff.describe(Tenor.forecast(fit).seed(7).run().table(LiftOff.TABLE)));
  }
}
