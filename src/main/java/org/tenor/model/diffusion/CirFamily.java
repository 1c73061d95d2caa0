package org.tenor.model.diffusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;
import org.tenor.math.Range;
import org.tenor.model.Parameter;
import org.tenor.model.Parameter.Role;
import org.tenor.model.Specification;
import org.tenor.model.TermStructure;
import org.tenor.model.diffusion.IndependentFactors.Factor;
import org.tenor.model.diffusion.ParameterList.Slots;
import org.tenor.prior.Priors;

/**
 * Independent square-root factors, dx = (mu − kappa x + lambda_root √x) dt + sigma √x dW, priced
 * with kappa_q = kappa + lambda: Sanford and Martin's equations 29 to 32, with sigma free.
 */
public final class CirFamily extends DiffusionFamily {
  /** For the service loader. */
  public CirFamily() {}

  @Override
  public String name() {
    return "cir";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(SHIFT, RiskPrice.OPTION);
  }

  @Override
  public Specification specify(int factors, Options options, YieldPanel panel) {
    return new Form(
        checked(factors), options.get(SHIFT, false), asksFor(RiskPrice.SEMI, options), panel);
  }

  /** Several factors share the level of rates, so each is smaller than a single one. */
  @Override
  public Priors defaultPriors(Specification specification) {
    boolean several = specification instanceof Form form && form.n > 1;
    return Priors.named(several ? "cir-factors" : "cir").orElseThrow();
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
    private final Slots root;
    private final Slots shift;

    Form(int n, boolean shifted, boolean semi, YieldPanel panel) {
      this.n = n;
      this.panel = panel;
      shape = PanelShape.of(panel);
      ParameterList list = new ParameterList();
      mu = list.vector("mu", n, Role.PRICING, Range.POSITIVE);
      kappa = list.vector("kappa", n, Role.PHYSICAL, Range.POSITIVE);
      sigma = list.vector("sigma", n, Role.PRICING, Range.POSITIVE);
      lambda = list.next(n);
      list.vector("lambda", n, Role.PRICING, this::lambdaRange);
      shift = list.vector("delta0", shifted ? 1 : 0, Role.PRICING, Range.around(0, 0.02));
      root = list.vector("lambda_root", semi ? n : 0, Role.PHYSICAL, this::rootRange);
      parameters = list.toList();
    }

    /**
     * The coordinate is kappa_q, which the cross-section pins and which orders the factors. A
     * single factor's is measured from mu / level, since a short panel pins only that ratio.
     */
    private Range lambdaRange(double[] values, int i) {
      double own = kappa.get(values, i);
      if (n == 1 && shift.count() == 0) {
        return Range.around(mu.get(values, 0) / Math.max(0.01, shape.longMean()) - own, 0.2);
      }
      return i == 0 ? Range.around(-own, 0.2) : Range.above(kappaQ(values, i - 1) - own);
    }

    /** Centred where the drift vanishes at the factor's share of the sample's mean rate. */
    private Range rootRange(double[] values, int i) {
      double level = Math.max(0.002, (shape.shortMean() - shift.get(values, 0)) / n);
      double drift = mu.get(values, i) - kappa.get(values, i) * level;
      return Range.around(-drift / Math.sqrt(level), 0.1);
    }

    private double kappaQ(double[] values, int i) {
      return kappa.get(values, i) + lambda.get(values, i);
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
                mu.get(values, i),
                kappa.get(values, i),
                root.get(values, i),
                mu.get(values, i),
                kappaQ(values, i),
                sigma.get(values, i));
      }
      return IndependentFactors.squareRoot(
          factors, shift.get(values, 0), root.count() > 0, panel.frequency().step());
    }

    @Override
    public List<String> derivedNames() {
      return IndependentFactors.names(n, "theta", "kappa_q", "half_life");
    }

    /** With a semi-affine drift, theta is where it vanishes, and the half-life is the one there. */
    @Override
    public double[] derived(double[] values) {
      double[] derived = new double[3 * n];
      for (int i = 0; i < n; i++) {
        double own = kappa.get(values, i);
        double pull = root.get(values, i);
        double rest = (pull + Math.sqrt(pull * pull + 4 * own * mu.get(values, i))) / (2 * own);
        derived[i] = pull == 0 ? mu.get(values, i) / own : rest * rest;
        derived[n + i] = kappaQ(values, i);
        derived[2 * n + i] = Math.log(2) / (own - pull / (2 * rest));
      }
      return derived;
    }

    @Override
    public List<double[]> starts() {
      double floor = shift.count() == 0 ? 0 : Math.min(0, shape.lowest()) - 0.01;
      List<double[]> starts = new ArrayList<>();
      for (double pace : n == 1 ? new double[] {1} : new double[] {1, 0.4, 2.5}) {
        double share = (shape.level() - floor) / n;
        double[] start = new double[parameters.size()];
        for (int i = 0; i < n; i++) {
          double speed = pace * IndependentFactors.SPEEDS.get(n - 1).get(i);
          mu.set(start, i, (speed + 0.05) * share);
          kappa.set(start, i, speed + 0.1);
          sigma.set(start, i, shape.volatility() / Math.sqrt(n * share));
          lambda.set(start, i, -0.1);
        }
        shift.set(start, 0, floor);
        starts.add(start);
      }
      return starts;
    }

    /** A few yields just below zero are what pricing errors would give; a run of them is not. */
    @Override
    public Optional<String> objection() {
      double[] lowest =
          Arrays.stream(panel.yields())
              .mapToDouble(row -> Arrays.stream(row).filter(y -> y < 0).min().orElse(0))
              .toArray();
      long stretched =
          IntStream.range(2, lowest.length)
              .filter(t -> Math.max(lowest[t], Math.max(lowest[t - 1], lowest[t - 2])) < -5e-4)
              .count();
      if (shift.count() > 0 || stretched < Math.min(20, 0.02 * lowest.length)) {
        return Optional.empty();
      }
      return Optional.of(
          Text.format(
              "cir cannot go below zero, and %d dates have negative yields, down to %.2f%%: leave out --model for gaussian, or use --model vasicek or --shift",
              Arrays.stream(lowest).filter(y -> y < 0).count(),
              100 * Arrays.stream(lowest).min().orElseThrow()));
    }
  }
}
