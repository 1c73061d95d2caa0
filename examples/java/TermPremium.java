import java.nio.file.Path;
import java.time.LocalDate;
import org.tenor.Tenor;
import org.tenor.base.Table;
import org.tenor.data.YieldPanel;
import org.tenor.model.Model;
import org.tenor.posterior.Posterior;

/** The ten-year term premium of a three-factor Gaussian model, with its 90% band. */
@SuppressWarnings("DefaultPackage")
public final class TermPremium {
  private TermPremium() {}

  /** Prints it for every fifth December. Takes the draws a chain. */
  public static void main(String[] arguments) {
    YieldPanel panel =
        YieldPanel.read(Path.of("examples/data/us-treasury-zero.csv"))
            .between(LocalDate.of(1990, 1, 1), LocalDate.MAX);
    int draws = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 2000;
    Posterior posterior =
        Tenor.sample(Model.named("gaussian"), panel).warmup(draws / 2).draws(draws).seed(7).run();
    System.out.println(posterior.verdict().text());

    Table premia = Tenor.premia(posterior).maturities("10y").run().table("premia");
    for (int row = 11; row < premia.size(); row += 60) {
      System.out.printf(
          "%s  yield %5.2f%%  premium %5.2f%% (%.2f to %.2f)%n",
          premia.text(row, "date"),
          premia.number(row, "fitted"),
          premia.number(row, "premium"),
          premia.number(row, "premium_q5"),
          premia.number(row, "premium_q95"));
    }
  }
}
