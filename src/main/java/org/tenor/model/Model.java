package org.tenor.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.Dating;
import org.tenor.data.YieldPanel;
import org.tenor.data.table.Input;

/** A family and the options that shape it, as in {@code Model.named("cir").factors(2)}. */
public final class Model {
  /** {@code --model}. */
  public static final Option<String> NAME =
      Option.text(
          "model",
          "NAME",
          "The family of models (default: the recommended model, gaussian or shadow).");

  /** {@code --factors}. */
  public static final Option<Integer> FACTORS =
      Option.integer(
          "factors", 1, 5, "Number of factors (default: 1 for cir and vasicek, else 3).");

  /** {@code --errors}. */
  public static final Option<ErrorForm> ERRORS =
      Option.choice(
          "errors",
          ErrorForm.class,
          "Form of the pricing errors (default: per-maturity for cir, vasicek and affine, else"
              + " common).");

  /** The dates that each factor needs. */
  public static final int FEWEST_DATES = 10;

  private static final List<ModelFamily> FAMILIES = Extras.registered(ModelFamily.class);

  /**
   * Where no family is named, the first of these and the others that has the given options serves.
   */
  private static final List<String> PREFERRED = List.of("gaussian", "shadow", "cir");

  private final ModelFamily family;
  private final boolean named;
  private final Options options;
  private final Resolution resolution;

  /** The one panel to which the resolution's guesses belong. */
  private final @Nullable YieldPanel guessedFrom;

  private Model(
      ModelFamily family,
      boolean named,
      Options given,
      Resolution resolution,
      @Nullable YieldPanel guessedFrom) {
    Options options = lessNoBound(family, given);
    refuseOthersOptions(family, options);
    options.check(optionsOf(List.of(family)), "--model " + family.name());
    this.family = family;
    this.named = named;
    // Until the family is settled, --bound none keeps a task from choosing one with a bound.
    this.options = named ? options : given;
    this.resolution = resolution;
    this.guessedFrom = guessedFrom;
  }

  /** A registered family with its defaults. */
  public static Model named(String name) {
    for (ModelFamily family : FAMILIES) {
      if (family.name().equals(name)) {
        return of(family);
      }
    }
    throw new InputException("--model %s: expected one of %s", name, String.join(", ", names()));
  }

  /** Any family with its defaults. */
  public static Model of(ModelFamily family) {
    return new Model(family, true, Options.NONE, Resolution.NONE, null);
  }

  /**
   * The recommended model: three Gaussian factors with persistent errors, and a lower bound if
   * yields have rested on a floor. A task settles it from its data and its other options, and the
   * result's own model says what that came to.
   */
  public static Model recommended() {
    return from(Options.NONE);
  }

  /**
   * The model that the options name, or else the {@link #recommended} one with those options.
   * Options that are not a model's are passed over.
   */
  public static Model from(Options options) {
    Options own = options.only(allOptions()).without(List.of(NAME));
    ModelFamily family =
        options.find(NAME).map(name -> named(name).family).orElseGet(() -> taking(own));
    return new Model(family, options.has(NAME), own, Resolution.NONE, null);
  }

  private static ModelFamily taking(Options options) {
    return Stream.concat(PREFERRED.stream().map(name -> named(name).family), FAMILIES.stream())
        .filter(
            family ->
                lessNoBound(family, options).without(optionsOf(List.of(family))).typed().isEmpty())
        .findFirst()
        .orElseGet(() -> named(PREFERRED.get(0)).family);
  }

  /** {@code --bound none} says nothing to a family that has no bound. */
  private static Options lessNoBound(ModelFamily family, Options options) {
    Map<String, String> typed = new LinkedHashMap<>(options.typed());
    if (family.options().stream().map(Option::name).noneMatch("bound"::equals)) {
      typed.remove("bound", "none");
    }
    return new Options(typed);
  }

  /** Whether its family was named, and so is not for a task to choose. */
  public boolean isNamed() {
    return named;
  }

  /** Itself if its family was named, and else this family with its options. */
  public Model orElse(String name) {
    return named ? this : new Model(named(name).family, true, options, resolution, guessedFrom);
  }

  /** The names of the registered families. */
  public static List<String> names() {
    return FAMILIES.stream().map(ModelFamily::name).toList();
  }

  /** The options of all registered families. */
  public static List<Option<?>> allOptions() {
    List<Option<?>> all = new ArrayList<>();
    all.add(Option.text(NAME.name(), String.join("|", names()), NAME.help()));
    all.addAll(optionsOf(FAMILIES));
    return all;
  }

  /** The options of every observable and refinement, and any other that can name a file. */
  public static List<Option<?>> anchorOptions() {
    List<Option<?>> anchors = Extras.anchorOptions();
    return allOptions().stream()
        .filter(option -> anchors.contains(option) || option.label().contains("FILE"))
        .toList();
  }

  /** The same model with an option set, named and written as on the command line. */
  public Model with(String option, Object value) {

    List<Table> unchanged = new ArrayList<>(resolution.inputs());
    extras().observables().stream()
        .filter(kind -> kind.options().stream().anyMatch(own -> own.name().equals(option)))
        .forEach(kind -> unchanged.removeIf(table -> table.name().equals(kind.name())));
    Resolution kept = new Resolution(Options.NONE, unchanged, resolution.warnings());
    Options changed = options.with(option, value);
    return new Model(named ? family : taking(changed), named, changed, kept, null);
  }

  /** The same model with several options set. It keeps the tables that they do not name anew. */
  public Model with(Options more) {
    Model changed = this;
    for (Map.Entry<String, String> option : more.typed().entrySet()) {
      changed = changed.with(option.getKey(), option.getValue());
    }
    return changed;
  }

  /** The same model for another panel, with what a problem guessed from its own. */
  public Model guessingAs(PanelModel known, YieldPanel panel) {
    Map<String, String> guesses = new LinkedHashMap<>(known.resolution().guesses().typed());
    guesses.remove(Dating.RULE.name());
    for (Readings series : known.model().readings(known.panel())) {
      guesses.keySet().removeAll(series.guesses().typed().keySet());
      guesses.putAll(series.lasting().typed());
    }
    return resolvedAs(new Resolution(new Options(guesses), resolution.inputs()), panel);
  }

  /** The model less some of its options. */
  public Model without(List<Option<?>> dropped) {
    return new Model(family, named, options.without(dropped), resolution, guessedFrom);
  }

  /** The same model as a run or a simulation resolved it on this panel. */
  public Model resolvedAs(Resolution known, YieldPanel panel) {
    return new Model(family, named, options, known, panel);
  }

  /** What it has beyond yields with independent normal errors. */
  public Extras extras() {
    return Extras.chosenBy(options);
  }

  /** Its options, with what has been guessed for it. */
  public Options settled() {
    return options.with(resolution.guesses());
  }

  /** The same model with a table for each observable, in their order, and no file left to read. */
  public Model read() {
    List<String> warnings = new ArrayList<>(resolution.warnings());
    List<Table> inputs = new ArrayList<>();
    for (Observable kind : extras().observables()) {
      inputs.add(
          resolution.inputs().stream()
              .filter(table -> table.name().equals(kind.name()))
              .findFirst()
              .orElseGet(() -> kind.read(options, warnings::add)));
    }
    return new Model(
        family,
        named,
        options,
        new Resolution(resolution.guesses(), inputs, warnings),
        guessedFrom);
  }

  /** What has been read and guessed for it so far. */
  public Resolution resolution() {
    return resolution;
  }

  /** Each observable's series at a panel's dates. */
  List<Readings> readings(YieldPanel panel) {
    List<Observable> kinds = extras().observables();
    List<Table> inputs = read().resolution.inputs();
    return IntStream.range(0, kinds.size())
        .mapToObj(k -> kinds.get(k).on(inputs.get(k), settled(), panel, inputs))
        .toList();
  }

  /** The same model with so many factors. */
  public Model factors(int count) {
    return with(FACTORS.name(), count);
  }

  /** The number of factors. */
  public int factors() {
    return options.get(FACTORS, family.defaultFactors());
  }

  /** The family. */
  public ModelFamily family() {
    return family;
  }

  /** The form of the pricing errors. */
  public ErrorForm errors() {
    return options.get(ERRORS, family.defaultErrors());
  }

  /** The options from which {@link #from} makes this model again. */
  public Options options() {
    if (!named) {
      return options;
    }
    return Options.NONE
        .with(NAME, family.name())
        .with(extras().observables().isEmpty() ? options.without(Input.SHARED) : options)
        .with(FACTORS, factors())
        .with(ERRORS, errors());
  }

  /** The model with the defaults that its family has for a posterior run. */
  public Model forSampling() {
    return new Model(
        family, named, family.samplingDefaults().with(options), resolution, guessedFrom);
  }

  /** The same with those of these options that it has not been given. */
  public Model withDefaults(Options defaults) {
    return new Model(family, named, defaults.with(options), resolution, guessedFrom);
  }

  /** The model as its family makes it for a panel, without refinements or further series. */
  public Specification unrefined(YieldPanel panel) {
    return family.specify(factors(), settled(), panel);
  }

  /** The model tied to a panel. */
  public PanelModel on(YieldPanel panel) {
    Model model = orElse(family.name()).resolvedOn(panel);
    Specification specification = model.unrefined(panel);
    for (Refinement refinement : extras().refinements()) {
      specification = refinement.apply(specification, model, panel);
    }
    return new PanelModel(model, panel, specification);
  }

  /** Guesses that were made from another panel are made again. */
  private Model resolvedOn(YieldPanel panel) {
    Resolution read = read().resolution;
    Options known = panel.equals(guessedFrom) ? read.guesses() : Options.NONE;
    Model unsettled = resolvedAs(new Resolution(known, read.inputs()), panel);
    Options guesses =
        unsettled.readings(panel).stream().map(Readings::guesses).reduce(known, Options::with);
    return resolvedAs(new Resolution(guesses, read.inputs(), read.warnings()), panel);
  }

  /** Refuses a panel from which the model cannot be estimated. */
  public void requireIdentified(YieldPanel panel) {
    long dates = IntStream.range(0, panel.size()).filter(panel::isObserved).count();
    int needed = FEWEST_DATES * factors();
    if (dates < needed) {
      throw new InputException(
          "too few dates: a %s model needs at least %d, and the data have %d", this, needed, dates);
    }
    if (factors() > panel.maturities().size()) {
      throw new InputException(
          "%d factors cannot be identified from %d maturities (%s): lower --factors, or add"
              + " maturities",
          factors(), panel.maturities().size(), Text.list(panel.maturities(), 12));
    }
    Degeneracy.refuse(this, panel);
    if (errors() == ErrorForm.CURVE && panel.maturities().size() < 3) {
      throw new InputException("--errors curve has three parameters, and needs three maturities");
    }
  }

  /** As in "2-factor cir". */
  @Override
  public String toString() {
    return factors() + "-factor " + family.name();
  }

  private static void refuseOthersOptions(ModelFamily family, Options options) {
    Options foreign = options.without(optionsOf(List.of(family)));
    for (Option<?> option : optionsOf(FAMILIES)) {
      if (foreign.has(option)) {
        List<String> owners =
            FAMILIES.stream()
                .filter(
                    other ->
                        other.options().stream().map(Option::name).anyMatch(option.name()::equals))
                .map(ModelFamily::name)
                .toList();
        throw new InputException(
            "--%s does not apply to --model %s: use --model %s",
            option.name(), family.name(), String.join(" or ", owners));
      }
    }
  }

  private static List<Option<?>> optionsOf(List<ModelFamily> families) {
    List<Option<?>> all = new ArrayList<>(List.of(FACTORS, ERRORS));
    all.addAll(Input.SHARED);
    // An option that a family declares stays that family's, whatever else reads it.
    List<Option<?>> declared = FAMILIES.stream().flatMap(f -> f.options().stream()).toList();
    Extras.allOptions().stream().filter(option -> !declared.contains(option)).forEach(all::add);
    for (ModelFamily family : families) {
      for (Option<?> option : family.options()) {
        if (all.stream().noneMatch(known -> known.name().equals(option.name()))) {
          all.add(option);
        }
      }
    }
    return all;
  }
}
