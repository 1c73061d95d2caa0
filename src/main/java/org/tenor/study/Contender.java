package org.tenor.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.data.PanelReader;
import org.tenor.estimate.Estimators;
import org.tenor.model.Model;
import org.tenor.posterior.SamplerOptions;

/**
 * One of a backtest's models, with the way in which it is estimated.
 *
 * @param name its family's, followed for a rival by what else sets it apart from the first
 * @param method an estimator's name, or {@code posterior}
 * @param options the estimator's or the sampler's
 */
record Contender(String name, Model model, String method, Options options) {
  /** The backtest's own model, and then its rivals. */
  static List<Contender> all(Options given) {
    Options first = given.without(Backtest.OPTIONS).without(List.of(PanelReader.FREQUENCY));
    List<Contender> all = new ArrayList<>(List.of(of(first, Options.NONE)));
    for (Options changes : given.get(Backtest.AGAINST, List.of())) {
      Contender rival = of(first, changes);
      if (all.stream().anyMatch(rival::isSameAs)) {
        throw new InputException("the backtest has the model '%s' twice", rival.name);
      }
      boolean taken = all.stream().anyMatch(other -> other.name.equals(rival.name));
      String name = taken ? written(changes) : rival.name;
      all.add(new Contender(name, rival.model, rival.method, rival.options));
    }
    // An option goes to the methods that read it. One that none reads is left to be refused.
    List<Option<?>> read = all.stream().flatMap(one -> one.reads().stream()).toList();
    return all.stream().map(one -> one.without(read)).toList();
  }

  /** Reads {@code shocks=stochastic; model=vasicek factors=2}. */
  static List<Options> parseRivals(String text) {
    List<Options> rivals = new ArrayList<>();
    for (String rival : text.split(";", -1)) {
      Options changes = Options.NONE;
      for (String change : rival.strip().split("\\s+(?=[a-z0-9-]+=)", -1)) {
        if (!change.matches("(?s)[a-z][a-z0-9-]*=.*")) {
          throw new IllegalArgumentException(
              "expected OPTION=VALUE, as in 'shocks=stochastic; model=vasicek factors=2'");
        }
        String[] parts = change.split("=", 2);
        changes = changes.with(parts[0], parts[1]);
      }
      rivals.add(changes);
    }
    return rivals;
  }

  /** A rival as {@link #parseRivals} reads it. */
  static String written(Options changes) {
    return changes.typed().entrySet().stream()
        .map(change -> change.getKey() + "=" + change.getValue())
        .collect(Collectors.joining(" "));
  }

  Contender with(Model other) {
    return new Contender(name, other, method, options);
  }

  boolean isSampled() {
    return method.equals(PanelExperiment.POSTERIOR);
  }

  private static Contender of(Options first, Options changes) {
    Model own = Model.from(first);
    String family = changes.get(Model.NAME, own.family().name());
    List<Option<?>> shaping = new ArrayList<>(own.family().options());
    shaping.addAll(List.of(Model.FACTORS, Model.ERRORS));
    Options kept = family.equals(own.family().name()) ? first : first.without(shaping);
    Map<String, String> typed = new LinkedHashMap<>(kept.with(changes).typed());
    changes.typed().forEach((option, value) -> typed.remove(option, ""));
    Options all = new Options(typed);
    Model model = Model.from(all);

    Map<String, String> apart = new LinkedHashMap<>(changes.without(List.of(Model.NAME)).typed());
    first.typed().forEach(apart::remove);
    String method = all.find(Estimators.METHOD).orElseGet(() -> usualMethod(model));
    return new Contender(
        (family + " " + written(new Options(apart))).strip(),
        method.equals(PanelExperiment.POSTERIOR) ? model.forSampling() : model,
        method,
        all.without(Model.allOptions()).without(List.of(Estimators.METHOD)));
  }

  private static String usualMethod(Model model) {
    return model.extras().areNormal()
        ? Estimators.choose(model, Options.NONE).name()
        : PanelExperiment.POSTERIOR;
  }

  private boolean isSameAs(Contender other) {
    return model.options().equals(other.model.options())
        && method.equals(other.method)
        && options.equals(other.options);
  }

  private List<Option<?>> reads() {
    return isSampled() ? SamplerOptions.ALL : Estimators.named(method).options();
  }

  private Contender without(List<Option<?>> othersRead) {
    return new Contender(
        name, model, method, options.without(othersRead).with(options.only(reads())));
  }
}
