package org.tenor;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tenor.analysis.checks.ModelFit;
import org.tenor.base.Job;
import org.tenor.data.Frequency;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Result;
import org.tenor.model.Model;
import org.tenor.run.FitCheck;

/** How often "Model fit" accuses the model that made the data. The argument is panels a case. */
public final class FalseAlarms {
  private static final String CIR = "mu=0.024,kappa=0.8,sigma=0.1,lambda=-0.5,error_sd=0.005";
  private static final String ONE =
      "lambda_q=0.99,sigma=0.004,k_inf=0.0003,phi=0.97,mu=0.002,error_sd=0.0006";
  private static final String THREE =
      "lambda_q.1=0.997,lambda_q.2=0.96,lambda_q.3=0.88,k_inf=0.0002,sigma.1.1=0.006,"
          + "sigma.2.1=0.0005,sigma.2.2=0.002,sigma.3.1=0,sigma.3.2=0,sigma.3.3=0.0008,"
          + "phi.1.1=0.98,phi.1.2=0,phi.1.3=0,phi.2.1=0,phi.2.2=0.95,phi.2.3=0,"
          + "phi.3.1=0,phi.3.2=0,phi.3.3=0.85,mu.1=0.002,mu.2=0.0005,mu.3=0,error_sd=0.0006";

  private record Case(Model model, String values, String method) {}

  private FalseAlarms() {}

  public static void main(String[] arguments) {
    int panels = Integer.parseInt(arguments[0]);
    Model cir = Model.named("cir").with("errors", "common").with("error-dynamics", "independent");
    Model three =
        Model.named("gaussian")
            .with("portfolios", "fixed")
            .with("error-dynamics", "independent")
            .with("risk-prior", "flat");
    Model one = three.factors(1);
    List<Case> cases =
        List.of(
            new Case(cir, CIR, "kalman"),
            new Case(cir, CIR, "posterior"),
            new Case(three, THREE, "jsz"),
            new Case(one, ONE, "posterior"),
            new Case(one.with("error-dynamics", "ar1"), ONE + ",error_rho=0.8", "kalman"),
            new Case(
                one.with("error-tails", "student").with("shocks", "stochastic"),
                ONE + ",error_df=5,volatility_rho=0.95,volatility_sd=0.12",
                "posterior"));
    for (Case truth : cases) {
      int alarms = 0;
      Map<String, Integer> kinds = new TreeMap<>();
      for (int seed = 1; seed <= panels; seed++) {
        List<FitCheck> found =
            FitCheck.findings(ModelFit.of(estimate(truth, seed), Job.quiet(seed)).checks()).stream()
                .filter(finding -> !finding.check().equals("unanchored-premium"))
                .toList();
        alarms += found.isEmpty() ? 0 : 1;
        found.forEach(finding -> kinds.merge(finding.check(), 1, Integer::sum));
      }
      System.out.printf(
          "%s %s, %s: %d of %d %s%n",
          truth.model, truth.model.extras(), truth.method, alarms, panels, kinds);
    }
  }

  private static Result estimate(Case truth, int seed) {
    YieldPanel panel =
        Tenor.simulate(truth.model)
            .set(truth.values)
            .periods(240, Frequency.MONTHLY)
            .maturities("3m,1y,2y,3y,5y,7y,10y")
            .seed(seed)
            .run();
    return truth.method.equals("posterior")
        ? Tenor.sample(truth.model, panel)
            .chains(1)
            .warmup(200)
            .draws(200)
            .threads(1)
            .seed(seed)
            .run()
        : Tenor.fit(truth.model, panel).option("method", truth.method).threads(1).seed(seed).run();
  }
}
