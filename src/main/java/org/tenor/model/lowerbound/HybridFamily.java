package org.tenor.model.lowerbound;

import java.util.List;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.data.YieldPanel;
import org.tenor.model.Specification;
import org.tenor.prior.Priors;

/** {@code --model hybrid}: a quadratic shadow rate, Andreasen and Meldrum's section 6.1. */
public final class HybridFamily implements BoundedFamily {
  private static final int PAPERS_PATHS = 500;

  @Override
  public String name() {
    return "hybrid";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Bound.OPTION, PATHS);
  }

  @Override
  public Specification specify(int factors, Options options, YieldPanel panel) {
    return new HybridSpecification(
        factors, Bound.of(options, panel), options.get(PATHS, PAPERS_PATHS));
  }

  @Override
  public Priors defaultPriors(Specification specification) {
    return SquareSpecification.priors(specification);
  }
}
