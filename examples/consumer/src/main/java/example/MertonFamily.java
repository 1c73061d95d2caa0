package example;

import org.tenor.base.InputException;
import org.tenor.base.Options;
import org.tenor.data.YieldPanel;
import org.tenor.model.ModelFamily;
import org.tenor.model.Specification;
import org.tenor.prior.Priors;

/** {@code --model merton}: the short rate is a random walk with drift, dr = mu dt + sigma dW. */
public final class MertonFamily implements ModelFamily {
  @Override
  public String name() {
    return "merton";
  }

  @Override
  public Specification specify(int factors, Options options, YieldPanel panel) {
    if (factors != 1) {
      throw new InputException("--model merton has one factor");
    }
    return new MertonSpecification(1.0 / panel.frequency().perYear());
  }

  @Override
  public Priors defaultPriors(Specification specification) {
    return Priors.parse(
        "merton",
        """
        mu    = { family = "normal", mean = 0, sd = 0.01 }
        mu_q  = { family = "normal", mean = 0, sd = 0.01 }
        sigma = { family = "lognormal", median = 0.01, log_sd = 1 }
        """);
  }
}
