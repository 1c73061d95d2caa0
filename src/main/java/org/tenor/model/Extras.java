package org.tenor.model;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.data.YieldPanel;

/**
 * What a model's options add to yields with independent normal errors, and to its family's
 * dynamics.
 *
 * @param options the ones that ask for them
 */
public record Extras(
    List<Refinement> refinements,
    List<ErrorModel> errorModels,
    List<Observable> observables,
    Options options) {
  private static final List<Refinement> REFINEMENTS = registered(Refinement.class);
  private static final List<ErrorModel> ERROR_MODELS = registered(ErrorModel.class);
  private static final List<Observable> OBSERVABLES = registered(Observable.class);

  static Extras chosenBy(Options options) {
    List<ErrorModel> errors = ERROR_MODELS.stream().filter(e -> e.isChosen(options)).toList();
    List<Observable> series = OBSERVABLES.stream().filter(o -> o.isChosen(options)).toList();
    List<Refinement> laws = REFINEMENTS.stream().filter(r -> r.isChosen(options)).toList();
    return new Extras(laws, errors, series, options.only(optionsOf(laws, errors, series)));
  }

  /** The options of all that are registered. */
  public static List<Option<?>> allOptions() {
    return optionsOf(REFINEMENTS, ERROR_MODELS, OBSERVABLES);
  }

  /** Those of the observables and the refinements. */
  static List<Option<?>> anchorOptions() {
    return optionsOf(REFINEMENTS, List.of(), OBSERVABLES);
  }

  static <T> List<T> registered(Class<T> service) {
    return ServiceLoader.load(service).stream().map(ServiceLoader.Provider::get).toList();
  }

  /** Whether there are none. */
  public boolean isEmpty() {
    return refinements.isEmpty() && leaveCellsPlain();
  }

  /** Whether nothing but the yields is observed, with independent normal errors. */
  public boolean leaveCellsPlain() {
    return errorModels.isEmpty() && observables.isEmpty();
  }

  /**
   * Whether two moments say all of shocks and errors, so that the Kalman filter sees each
   * parameter.
   */
  public boolean areNormal() {
    return errorModels.stream().allMatch(ErrorModel::keepsNormal)
        && refinements.stream().allMatch(Refinement::keepsNormal);
  }

  /** Whether a likelihood can show all of them: none is a prior, and all are normal. */
  public boolean areClassical() {
    return areNormal() && refinements.stream().noneMatch(Refinement::isPrior);
  }

  /**
   * The options of the observables and the refinements, but for a prior and a bound, without which
   * the modes lie elsewhere.
   */
  public List<Option<?>> beyondErrors() {
    List<Refinement> laws = refinements.stream().filter(law -> !law.isPrior()).toList();
    return optionsOf(laws, List.of(), observables).stream()
        .filter(option -> !option.name().equals("bound"))
        .toList();
  }

  /** The options of those that the Kalman filter cannot see. */
  public List<Option<?>> notNormal() {
    return optionsOf(
        refinements.stream().filter(law -> !law.keepsNormal()).toList(),
        errorModels.stream().filter(law -> !law.keepsNormal()).toList(),
        List.of());
  }

  /** The problem without the extras that only a posterior can estimate; itself if it has none. */
  public static PanelModel classical(PanelModel problem) {
    Extras all = problem.model().extras();
    List<Option<?>> dropped = new ArrayList<>(all.notNormal());
    all.refinements.stream()
        .filter(Refinement::isPrior)
        .forEach(law -> dropped.addAll(law.options()));
    return without(problem, dropped);
  }

  /** The problem of its yields alone, with independent normal errors. */
  public static PanelModel ofYieldsAlone(PanelModel problem) {
    List<Option<?>> dropped = new ArrayList<>(problem.model().extras().beyondErrors());
    dropped.addAll(optionsOf(List.of(), ERROR_MODELS, List.of()));
    return without(problem, dropped);
  }

  /** The problem without some of its options, and with all else as it was resolved. */
  public static PanelModel without(PanelModel problem, List<Option<?>> dropped) {
    return dropped.isEmpty()
        ? problem
        : problem
            .model()
            .without(dropped)
            .resolvedAs(problem.resolution(), problem.panel())
            .on(problem.panel());
  }

  /** For a refinement, the series of one of the model's observables. */
  public static <R extends Readings> R readings(Model model, YieldPanel panel, Class<R> kind) {
    return model.readings(panel).stream()
        .filter(kind::isInstance)
        .map(kind::cast)
        .findFirst()
        .orElseThrow();
  }

  /** As they are typed. */
  @Override
  public String toString() {
    return options.typed().entrySet().stream()
        .map(option -> "--" + option.getKey() + " " + option.getValue())
        .collect(Collectors.joining(" "));
  }

  private static List<Option<?>> optionsOf(
      List<Refinement> laws, List<ErrorModel> errors, List<Observable> series) {
    return Stream.of(
            errors.stream().map(ErrorModel::options),
            laws.stream().map(Refinement::options),
            series.stream().map(Observable::options))
        .flatMap(each -> each)
        .<Option<?>>flatMap(List::stream)
        .distinct()
        .toList();
  }
}
