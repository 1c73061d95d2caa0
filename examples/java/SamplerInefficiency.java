import java.util.List;
import org.tenor.Tenor;
import org.tenor.data.Frequency;
import org.tenor.data.YieldPanel;
import org.tenor.model.Cir;
import org.tenor.model.Model;
import org.tenor.posterior.Posterior;
import org.tenor.posterior.Sampler;

/** The draws that each sampler needs for one independent draw, on the same simulated panel. */
@SuppressWarnings("DefaultPackage")
public final class SamplerInefficiency {
  private SamplerInefficiency() {}

  /** Takes the draws a chain. A chain that has not converged understates its inefficiency. */
  public static void main(String[] arguments) {
    int draws = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 20_000;
    Model cir = Cir.oneFactor().with("error-dynamics", "independent");
    YieldPanel panel =
        Tenor.simulate(cir)
            .set("mu=0.024,kappa=0.8,sigma=0.1,lambda=-0.5,error_sd=0.005")
            .periods(120, Frequency.MONTHLY)
            .seed(1)
            .run();

    System.out.printf("%-12s%8s%8s%8s%8s%n", "sampler", "mu", "kappa", "sigma", "lambda");
    for (Sampler sampler : Sampler.values()) {
      Posterior posterior =
          Tenor.sample(cir, panel).sampler(sampler).warmup(draws / 4).draws(draws).seed(7).run();
      System.out.printf("%-12s", sampler);
      for (String name : List.of("mu", "kappa", "sigma", "lambda")) {
        System.out.printf("%8.1f", posterior.summary(name).inefficiency());
      }
      System.out.println(posterior.converged() ? "" : "  not converged");
    }
  }
}
