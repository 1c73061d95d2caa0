package example;

import java.nio.file.Path;
import java.time.LocalDate;
import org.tenor.Tenor;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Fit;
import org.tenor.model.Model;
import org.tenor.posterior.Posterior;

/** Samples and fits this project's own model, which tenor finds through META-INF/services. */
public final class Main {
  private Main() {}

  /** Takes a file of yields, and the report to write. */
  public static void main(String[] arguments) {
    YieldPanel panel =
        YieldPanel.read(Path.of(arguments[0])).between(LocalDate.of(2010, 1, 1), LocalDate.MAX);
    Model merton = Model.named("merton");

    Posterior posterior = Tenor.sample(merton, panel).seed(7).run();
    Fit recent = Tenor.fit(merton, panel).method("discounted").option("memory", 24).run();

    System.out.println(posterior.verdict().text());
    System.out.printf(
        "sigma: %.4f over all dates, %.4f lately%n",
        posterior.summary("sigma").mean(), recent.estimate("sigma").estimate());
    Tenor.report(posterior, recent).writeTo(Path.of(arguments[1]));
  }
}
