import java.util.List;
import org.tenor.Tenor;
import org.tenor.data.Frequency;
import org.tenor.data.YieldPanel;
import org.tenor.diagnostics.Summary;
import org.tenor.estimate.Fit;
import org.tenor.estimate.Statistic;
import org.tenor.model.Cir;
import org.tenor.model.Model;
import org.tenor.posterior.Posterior;

/** The posterior beside the Kalman quasi-ML estimate, on a panel whose true values are known. */
@SuppressWarnings("DefaultPackage")
public final class PosteriorAgainstMl {
  private static final String TRUTH = "mu=0.024,kappa=0.8,sigma=0.1,lambda=-0.5,error_sd=0.005";

  private PosteriorAgainstMl() {}

  /** Prints both, with the posterior sd and the standard error. */
  public static void main(String[] arguments) {
    Model cir = Cir.oneFactor();
    YieldPanel panel = Tenor.simulate(cir).set(TRUTH).periods(120, Frequency.MONTHLY).seed(1).run();
    Posterior posterior = Tenor.sample(cir, panel).seed(7).run();
    Fit ml = Tenor.fit(cir, panel).seed(7).run();

    System.out.println(posterior.verdict().text() + "\nThe truth is " + TRUTH);
    for (String name : List.of("mu", "kappa", "sigma", "lambda")) {
      Summary bayes = posterior.summary(name);
      Statistic classical = ml.estimate(name);
      System.out.printf(
          "%-7s posterior %7.4f (%.4f)   ML %7.4f (%.4f)%n",
          name, bayes.mean(), bayes.sd(), classical.estimate(), classical.se());
    }
  }
}
