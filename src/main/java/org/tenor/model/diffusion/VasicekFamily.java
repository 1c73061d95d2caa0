package org.tenor.model.diffusion;

import java.util.ArrayList;
import java.util.List;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.data.YieldPanel;
import org.tenor.math.Range;
import org.tenor.model.Parameter;
import org.tenor.model.Parameter.Role;
import org.tenor.model.Specification;
import org.tenor.model.TermStructure;
import org.tenor.model.diffusion.IndependentFactors.Factor;
import org.tenor.model.diffusion.ParameterList.Slots;

/**
 * Independent Gaussian factors, dx = (mu − kappa x) dt + sigma dW, priced with the intercept mu −
 * lambda0 and kappa_q = kappa + lambda. With several factors or a shift, delta0 is free and the
 * risk-neutral intercepts are zero, so that mu = lambda0: Duffee and Stanton's equation 25.
 */
public final class VasicekFamily extends DiffusionFamily {
  /** For the service loader. */
  public VasicekFamily() {}

  @Override
  public String name() {
    return "vasicek";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(SHIFT, RiskPrice.OPTION);
  }

  @Override
  public Specification specify(int factors, Options options, YieldPanel panel) {
    boolean shifted = factors > 1 || options.get(SHIFT, false);
    return new Form(checked(factors), shifted, asksFor(RiskPrice.ESSENTIAL, options), panel);
  }

  private static final class Form implements Specification {
    private final int n;
    private final YieldPanel panel;
    private final PanelShape shape;
    private final List<Parameter> parameters;
    private final Slots mu;
    private final Slots kappa;
    private final Slots sigma;
    private final Slots lambda;
    private final Slots shift;
    private final Slots lambda0;

    Form(int n, boolean shifted, boolean essential, YieldPanel panel) {
      this.n = n;
      this.panel = panel;
      this.shape = PanelShape.of(panel);
      ParameterList list = new ParameterList();
      kappa = list.next(n);
      Role kappaRole = essential ? Role.PHYSICAL : Role.PRICING;
      list.vector("kappa", n, kappaRole, (v, i) -> kappaRange(v, essential ? 0 : i));
      sigma = list.vector("sigma", n, Role.PRICING, Range.POSITIVE);
      lambda = list.next(essential ? n : 0);
      list.vector("lambda", lambda.count(), Role.PRICING, this::lambdaRange);
      shift = list.vector("delta0", shifted ? 1 : 0, Role.PRICING, (v, i) -> shiftRange(v));
      mu = list.vector("mu", shifted ? 0 : 1, Role.PHYSICAL, (v, i) -> intercept(v, 0));
      lambda0 =
          shifted
              ? list.vector("lambda0", n, Role.PHYSICAL, this::intercept)
              : list.vector("lambda0", 1, Role.PRICING, (v, i) -> riskPriceRange(v));
      parameters = list.toList();
    }

    private Range kappaRange(double[] values, int i) {
      return Range.above(i == 0 ? 0 : kappa.get(values, i - 1));
    }

    /** Beside a shift, the slowest risk-neutral root must not be zero: delta0 would be lost. */
    private Range lambdaRange(double[] values, int i) {
      double own = kappa.get(values, i);
      if (i == 0 && mu.count() > 0) {
        return Range.around(-own, 0.2);
      }
      return Range.above((i == 0 ? 0 : kappaQ(values, i - 1)) - own);
    }

    /** The data pin kappa_q · (delta0 − the level of rates), not delta0 itself. */
    private Range shiftRange(double[] values) {
      return Range.around(shape.longMean(), 0.003 / kappaQ(values, 0));
    }

    /** Centred where the risk-neutral mean is the sample's long yield. */
    private Range riskPriceRange(double[] values) {
      return Range.around(mu(values, 0) - kappaQ(values, 0) * shape.longMean(), 0.005);
    }

    /** Centred where the physical mean of the short rate is the sample's. */
    private Range intercept(double[] values, int i) {
      double level = i == 0 ? shape.shortMean() - shift.get(values, 0) : 0;
      return Range.around(kappa.get(values, i) * level, 0.005);
    }

    private double kappaQ(double[] values, int i) {
      return kappa.get(values, i) + lambda.get(values, i);
    }

    private double mu(double[] values, int i) {
      return (mu.count() == 0 ? lambda0 : mu).get(values, i);
    }

    @Override
    public List<Parameter> parameters() {
      return parameters;
    }

    @Override
    public TermStructure at(double[] values) {
      Factor[] factors = new Factor[n];
      for (int i = 0; i < n; i++) {
        factors[i] =
            new Factor(
                mu(values, i),
                kappa.get(values, i),
                0,
                mu(values, i) - lambda0.get(values, i),
                kappaQ(values, i),
                sigma.get(values, i));
      }
      return IndependentFactors.gaussian(factors, shift.get(values, 0), panel.frequency().step());
    }

    @Override
    public List<String> derivedNames() {
      String intercept = mu.count() == 0 ? "mu" : "mu_q";
      return IndependentFactors.names(n, intercept, "theta", "kappa_q", "half_life");
    }

    @Override
    public double[] derived(double[] values) {
      double[] derived = new double[4 * n];
      for (int i = 0; i < n; i++) {
        derived[i] = mu(values, i) - (mu.count() == 0 ? 0 : lambda0.get(values, i));
        derived[n + i] = mu(values, i) / kappa.get(values, i);
        derived[2 * n + i] = kappaQ(values, i);
        derived[3 * n + i] = Math.log(2) / kappa.get(values, i);
      }
      return derived;
    }

    @Override
    public List<double[]> starts() {
      List<double[]> starts = new ArrayList<>();
      for (double pace : n == 1 ? new double[] {1} : new double[] {1, 0.4, 2.5}) {
        double[] start = new double[parameters.size()];
        shift.set(start, 0, shape.longMean() + 0.02);
        for (int i = 0; i < n; i++) {
          kappa.set(start, i, pace * IndependentFactors.SPEEDS.get(n - 1).get(i));
          sigma.set(start, i, shape.volatility());
          mu.set(start, i, intercept(start, i).centre());
          lambda0.set(start, i, mu.count() == 0 ? intercept(start, i).centre() : -0.003);
        }
        starts.add(start);
      }
      return starts;
    }
  }
}
