package org.tenor.model.diffusion;

import java.util.Collections;
import java.util.List;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.data.YieldPanel;
import org.tenor.model.Specification;

/** Dai and Singleton's A_m(N): Sanford and Martin, sections 2 and 6. See {@link AffineForm}. */
public final class AffineFamily extends DiffusionFamily {
  private static final Option<Integer> VOLATILITY_FACTORS =
      Option.integer("volatility-factors", 0, 4, "The m of affine's A_m(N) (default: 1).");

  private static final Option<List<Double>> SIGNS =
      Option.list(
          "volatility-signs",
          AffineFamily::sign,
          "For each of affine's volatility factors, 1 if it raises long rates or -1 if it lowers"
              + " them (default: 1).");

  private static final Option<Boolean> CANONICAL =
      Option.flag("canonical", "Also report affine's parameters in Dai and Singleton's form.");

  /** For the service loader. */
  public AffineFamily() {}

  @Override
  public String name() {
    return "affine";
  }

  @Override
  public int defaultFactors() {
    return 3;
  }

  @Override
  public List<Option<?>> options() {
    return List.of(VOLATILITY_FACTORS, SIGNS, RiskPrice.OPTION, CANONICAL);
  }

  @Override
  public Specification specify(int factors, Options options, YieldPanel panel) {
    int m = options.get(VOLATILITY_FACTORS, 1);
    List<Double> signs = options.get(SIGNS, Collections.nCopies(m, 1.0));
    if (m > checked(factors)) {
      throw new InputException("--volatility-factors %d is more than --factors %d", m, factors);
    }
    if (signs.size() != m) {
      throw new InputException("--volatility-signs needs %d, one for each volatility factor", m);
    }
    RiskPrice price = options.get(RiskPrice.OPTION, RiskPrice.COMPLETE);
    return new AffineForm(factors, signs, price, options.get(CANONICAL, false), panel);
  }

  private static double sign(String text) {
    if (Math.abs(Option.parseNumber(text)) != 1) {
      throw new IllegalArgumentException("expected 1 or -1");
    }
    return Option.parseNumber(text);
  }
}
