import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.tenor.Tenor;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;
import org.tenor.model.Model;
import org.tenor.posterior.Posterior;
import org.tenor.report.Chart;
import org.tenor.report.Colour;
import org.tenor.report.Html;
import org.tenor.report.Page;

/** Charts the posterior ten-year premium from 1990 against the New York Fed's ACM series. */
@SuppressWarnings("DefaultPackage")
public final class PremiumAgainstNewYorkFed {
  private PremiumAgainstNewYorkFed() {}

  /** Takes the monthly yields, a CSV file with date and ACMTP10, and the page to write. */
  public static void main(String[] arguments) throws IOException {
    YieldPanel panel =
        YieldPanel.read(Path.of(arguments[0])).between(LocalDate.of(1990, 1, 1), LocalDate.MAX);
    Posterior posterior = Tenor.sample(Model.named("gaussian"), panel).seed(1).run();
    Table premia = Tenor.premia(posterior).maturities("10y").run().table("premia");
    List<LocalDate> dates = premia.distinct("date").stream().map(LocalDate::parse).toList();
    double[] ours = premia.numbers("premium");
    double[] low = premia.numbers("premium_q5");
    double[] high = premia.numbers("premium_q95");
    double[] theirs = published(Path.of(arguments[1]), dates);

    int[] both = IntStream.range(0, ours.length).filter(t -> !Double.isNaN(theirs[t])).toArray();
    double[] x = Arrays.stream(both).mapToDouble(t -> ours[t]).toArray();
    double[] y = Arrays.stream(both).mapToDouble(t -> theirs[t]).toArray();
    long inside =
        Arrays.stream(both).filter(t -> low[t] <= theirs[t] && theirs[t] <= high[t]).count();
    String finding =
        Text.format(
            "%d months: correlation %.3f, mean gap %+.0f bp, inside the band in %.0f%% of months",
            both.length,
            new PearsonsCorrelation().correlation(x, y),
            100 * StatUtils.meanDifference(x, y),
            100.0 * inside / both.length);
    System.out.println(posterior.verdict().text() + "\n" + finding);

    double[] years = Chart.years(dates);
    Html chart =
        new Chart("Term premium in the 10y yield", "percent a year", Chart.Size.WIDE)
            .overTime()
            .line("tenor: posterior mean", Colour.BLUE, years, ours)
            .band("90% band", Colour.BLUE, years, low, high)
            .line("New York Fed (ACM)", Colour.ORANGE, years, theirs)
            .draw();
    new Page("The US ten-year term premium", finding, chart).writeTo(Path.of(arguments[2]));
  }

  private static double[] published(Path file, List<LocalDate> dates) throws IOException {
    Map<YearMonth, Double> byMonth = new HashMap<>();
    try (Reader in = Files.newBufferedReader(file)) {
      Table table = Table.read("published", in);
      for (int row = 0; row < table.size(); row++) {
        YearMonth month = YearMonth.from(LocalDate.parse(table.text(row, "date")));
        byMonth.put(month, table.number(row, "ACMTP10"));
      }
    }
    return dates.stream()
        .mapToDouble(date -> byMonth.getOrDefault(YearMonth.from(date), Double.NaN))
        .toArray();
  }
}
