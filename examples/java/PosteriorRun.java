import java.nio.file.Path;
import java.time.LocalDate;
import org.tenor.Tenor;
import org.tenor.data.YieldPanel;
import org.tenor.diagnostics.Summary;
import org.tenor.posterior.Posterior;

/** The posterior of the recommended model on the US yields of the 1990s, and its report. */
@SuppressWarnings("DefaultPackage")
public final class PosteriorRun {
  private PosteriorRun() {}

  /** Prints the verdict and the parameters, and writes target/report.html. */
  public static void main(String[] arguments) {
    YieldPanel panel =
        YieldPanel.read(Path.of("examples/data/us-treasury-zero.csv"))
            .between(LocalDate.of(1990, 1, 1), LocalDate.of(1999, 12, 31));
    Posterior posterior = Tenor.sample(panel).seed(7).run();

    System.out.println(posterior.verdict().text());
    posterior.warnings().forEach(System.out::println);
    for (String name : posterior.problem().names()) {
      Summary s = posterior.summary(name);
      System.out.printf("%-15s %9.5f  (%.5f to %.5f)%n", s.variable(), s.q50(), s.q5(), s.q95());
    }
    Tenor.report(posterior).writeTo(Path.of("target/report.html"));
  }
}
