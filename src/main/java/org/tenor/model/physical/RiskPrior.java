package org.tenor.model.physical;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;
import org.tenor.math.Dense;
import org.tenor.model.Model;
import org.tenor.model.Parameter;
import org.tenor.model.Refined;
import org.tenor.model.Refinement;
import org.tenor.model.Specification;
import org.tenor.model.TermStructure;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;

/**
 * {@code --risk-prior}: the prior of the physical dynamics, which yields alone barely show. Besides
 * {@link PersistentPrior}, it can be on the prices of risk in place of {@code mu} and {@code phi},
 * so that the physical dynamics borrow from the risk-neutral ones. Each price is then centred on
 * zero, with a scale taken from the flat prior of the entry that it shifts.
 */
public final class RiskPrior implements Refinement {
  /** The priors. */
  public enum Kind {
    /** The level is near a random walk. */
    PERSISTENT,
    /** The physical dynamics have a wide prior of their own. */
    FLAT,
    /** Each price of risk is small. */
    SHRINK,
    /** Each is either zero or free, with even odds (Bauer 2018). */
    SELECT
  }

  private static final String INCLUDED = "_included.";

  /** {@code --risk-prior}. */
  public static final Option<Kind> OPTION =
      Option.choice(
          "risk-prior",
          Kind.class,
          "The prior of the physical dynamics: a level near a random walk, a wide one, prices of risk pulled towards zero, or some of them zero (default: persistent for gaussian, shadow, afns and nelson-siegel).");

  /** One sd of a factor then moves a shock's yearly Sharpe ratio by about a quarter. */
  private static final double SHRUNK = 0.2;

  @Override
  public List<Option<?>> options() {
    return List.of(OPTION);
  }

  @Override
  public boolean isChosen(Options options) {
    return options.get(OPTION, Kind.FLAT) != Kind.FLAT;
  }

  /** Whether the options put a prior on the prices of risk, which anchors a premium. */
  public static boolean isAnchor(Options options) {
    return List.of(Kind.SHRINK, Kind.SELECT).contains(options.get(OPTION, Kind.FLAT));
  }

  @Override
  public boolean isPrior() {
    return true;
  }

  @Override
  public Refined apply(Specification base, Model model, YieldPanel panel) {
    Kind kind = model.options().get(OPTION, Kind.FLAT);
    Priors flat = Refined.defaultPriors(model.family(), base);
    if (kind == Kind.PERSISTENT) {
      return PersistentPrior.of(base, flat, model, panel.frequency())
          .orElseThrow(() -> unsuited(kind, model));
    }
    List<Price> prices = new ArrayList<>();
    for (int place = 0; place < base.parameters().size(); place++) {
      Parameter parameter = base.parameters().get(place);
      Optional<Prior> own = flat.find(parameter.name()).filter(p -> p.family() == Family.NORMAL);
      if (parameter.tie().isPresent()
          && own.isPresent()
          && parameter.name().matches("(mu|phi)\\..*")) {
        prices.add(new Price(place, parameter.tie().get(), own.get().number("sd")));
      }
    }
    if (prices.isEmpty()) {
      throw unsuited(kind, model);
    }
    return new Priced(base, prices, kind == Kind.SELECT);
  }

  private static InputException unsuited(Kind kind, Model model) {
    return new InputException(
        "--risk-prior %s does not apply to a %s model: use --model gaussian or shadow, or --prior",
        Text.word(kind), model);
  }

  /** A price of risk: the value at a place, less its tie's origin. */
  private record Price(int place, Parameter.Tie tie, double sd) {
    Prior prior(boolean selected) {
      return selected
          ? new Prior(Family.SPIKE_AND_SLAB, sd, 0.5)
          : new Prior(Family.NORMAL, 0, Double.parseDouble(Text.rounded(SHRUNK * sd, 3)));
    }

    boolean isIncluded(double[] values) {
      return Family.isInSlab((values[place] - tie.origin().applyAsDouble(values)) / sd);
    }
  }

  private static final class Priced extends Refined {
    private final List<Price> prices;
    private final boolean selected;

    Priced(Specification base, List<Price> prices, boolean selected) {
      super(base, List.of());
      this.prices = prices;
      this.selected = selected;
    }

    @Override
    public TermStructure at(double[] values) {
      return base().at(values);
    }

    @Override
    public List<String> derivedNames() {
      Stream<String> flags = flagged().map(price -> price.tie.name().replaceFirst("\\.", INCLUDED));
      return Stream.concat(base().derivedNames().stream(), flags).toList();
    }

    @Override
    public double[] derived(double[] values) {
      return Dense.flatten(
          base().derived(values),
          flagged().mapToDouble(price -> price.isIncluded(values) ? 1 : 0).toArray());
    }

    @Override
    protected Priors defaultPriors(Priors ofBase) {
      Priors all = ofBase;
      for (Price price : prices) {
        all = all.with(price.tie.name(), price.prior(selected));
      }
      return all;
    }

    private Stream<Price> flagged() {
      return selected ? prices.stream() : Stream.empty();
    }
  }

  /** Whether a variable is one where a price of risk is included, and zero where not. */
  public static boolean isIndicator(String variable) {
    return variable.contains(INCLUDED);
  }
}
