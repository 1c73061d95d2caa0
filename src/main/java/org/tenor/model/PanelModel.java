package org.tenor.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.math.Dense;
import org.tenor.statespace.CellLaw;
import org.tenor.statespace.Cells;
import org.tenor.statespace.ErrorLaw;
import org.tenor.statespace.Filter;
import org.tenor.statespace.KalmanFilter;
import org.tenor.statespace.LinearTransition;
import org.tenor.statespace.LinkedFilter;
import org.tenor.statespace.Measurement;
import org.tenor.statespace.Observations;
import org.tenor.statespace.StateSpace;
import org.tenor.statespace.Transition;
import org.tenor.timeseries.Persistence;

/**
 * A model, the panel and other series that it is to explain, and their errors: what every estimator
 * and sampler is given. An array of values holds the model's parameters, then the pricing errors',
 * then those of each further series.
 */
public final class PanelModel {
  private final Model model;
  private final YieldPanel panel;
  private final Specification specification;

  private final List<Readings> readings = new ArrayList<>();
  private final Stacked parts = new Stacked();
  private final List<Parameter> parameters;
  private final int firstError;
  private final Extras extras;
  private final boolean derivesLongRun;
  private final double[] maturities;
  private final double[][] yields;
  private final Observations observations;
  private volatile @Nullable Cells cells;

  /** Ties them together; {@link Model#on} is the usual way. */
  public PanelModel(Model model, YieldPanel panel, Specification specification) {
    this.model = model.read();
    this.panel = panel;
    this.specification = specification;
    this.extras = model.extras();
    this.maturities = Maturity.years(panel.maturities());
    this.yields = panel.yields();
    this.observations = new Observations(yields);
    readings.add(new NominalYields(model, panel));
    readings.addAll(this.model.readings(panel));
    panel.bonds().ifPresent(bonds -> readings.add(new BondReadings(panel, bonds, model.errors())));
    parts.add(specification.parameters());
    readings.forEach(series -> parts.add(series.parameters()));
    this.firstError = specification.parameters().size();
    this.parameters = parts.all();
    if (readings.size() > 1) {
      TermStructure curve = Specification.typical(specification);
      readings.forEach(series -> series.require(model, curve));
    }
    derivesLongRun = extras.refinements().stream().allMatch(Refinement::keepsStationary);
  }

  /** What was read and guessed to make it, from which {@link Model#resolvedAs} makes it again. */
  public Resolution resolution() {
    Resolution own = model.resolution();
    return new Resolution(
        own.guesses().with(specification.guesses()), own.inputs(), own.warnings());
  }

  /** Where the panel or the other series are at odds with the model, in plain words. */
  public List<String> warnings() {
    List<String> all = new ArrayList<>(specification.warnings());
    all.addAll(model.resolution().warnings());
    readings.forEach(series -> all.addAll(series.warnings()));
    return all;
  }

  /** Whether the two explain the same numbers, so that their likelihoods can be compared. */
  public boolean observesAs(PanelModel other) {
    return panel.dates().equals(other.panel.dates())
        && Arrays.equals(maturities, other.maturities)
        && readings.stream()
            .map(Readings::cells)
            .toList()
            .equals(other.readings.stream().map(Readings::cells).toList());
  }

  /** The series of one kind, if it observes them. */
  public <R extends Readings> Optional<R> readings(Class<R> kind) {
    return readings.stream().filter(kind::isInstance).map(kind::cast).findFirst();
  }

  /** Whether it sees nothing but the yields, with independent normal errors. */
  public boolean isPlain() {
    return extras.leaveCellsPlain() && panel.bonds().isEmpty();
  }

  /** The number of states at a date: the factors, and then any others, such as a volatility. */
  public int states() {
    return model.factors() + Refined.addedStates(specification);
  }

  /** The model. */
  public Model model() {
    return model;
  }

  /** The panel. */
  public YieldPanel panel() {
    return panel;
  }

  /** The model's own part. */
  public Specification specification() {
    return specification;
  }

  /** The model's parameters, and then the errors'. */
  public List<Parameter> parameters() {
    return parameters;
  }

  /** The position of the errors' first parameter. */
  public int firstError() {
    return firstError;
  }

  /** The maturities in years. The array is shared: do not change it. */
  public double[] maturities() {
    return maturities;
  }

  /** The yields, {@code [date][maturity]}, NaN where missing. Shared: do not change them. */
  public double[][] yields() {
    return yields;
  }

  /** The yields as the filters read them. */
  public Observations observations() {
    return observations;
  }

  /** The parameters' names. */
  public List<String> names() {
    return parameters.stream().map(Parameter::name).toList();
  }

  /** All that a prior can name: the parameters, and then their ties. */
  public List<String> priorNames() {
    Stream<String> ties =
        parameters.stream().flatMap(own -> own.ties().stream()).map(Parameter.Tie::name);
    return Stream.concat(names().stream(), ties).toList();
  }

  /** The names of the parameters and of the derived quantities. */
  public List<String> variables() {
    return Stream.concat(names().stream(), derivedNames().stream()).toList();
  }

  /** The names of the quantities that are reported beside the parameters. */
  public List<String> derivedNames() {
    List<String> names = new ArrayList<>(specification.derivedNames());
    if (derivesLongRun) {
      names.add(LongRun.NAME);
    }
    return names;
  }

  /** The values of {@link #variables}. */
  public double[] withDerived(double[] values) {
    double[] derived = specification.derived(values);
    if (derivesLongRun) {
      derived = Dense.flatten(derived, new double[] {LongRun.rate(specification.at(values))});
    }
    double[] all = Arrays.copyOf(values, parameters.size() + derived.length);
    System.arraycopy(derived, 0, all, parameters.size(), derived.length);
    return all;
  }

  /** The model's own values, followed by those that give every maturity's error the same sd. */
  public double[] withErrors(double[] own, double sd) {
    double[] starts =
        Dense.flatten(readings.stream().map(Readings::start).toArray(double[][]::new));
    double[] level = model.errors().level(maturities.length, sd);
    double[] values = Arrays.copyOf(own, parameters.size());
    System.arraycopy(starts, 0, values, firstError, starts.length);
    System.arraycopy(level, 0, values, firstError, level.length);
    return values;
  }

  /** The stationary variance of each maturity's error. */
  public double[] errorVariances(double[] values) {
    return pricingErrors(values).variances();
  }

  /** The law of the yields' errors. */
  public ErrorLaw pricingErrors(double[] values) {
    return readings.get(0).errors(parts.part(1, values));
  }

  /**
   * Which of the yields' errors' sds a value is; empty for any other, if the errors have a curve,
   * and if they are those of bonds.
   */
  public OptionalInt errorScale(int index) {
    return panel.bonds().isPresent() ? OptionalInt.empty() : maturityOfScale(index);
  }

  private OptionalInt maturityOfScale(int index) {
    int scales = model.errors() == ErrorForm.PER_MATURITY ? maturities.length : 1;
    return model.errors() != ErrorForm.CURVE && index >= firstError && index < firstError + scales
        ? OptionalInt.of(index - firstError)
        : OptionalInt.empty();
  }

  /** The same, if its square has an inverse-gamma likelihood given the factors. */
  public OptionalInt conjugateScale(int index) {
    return extras.errorModels().isEmpty() ? errorScale(index) : OptionalInt.empty();
  }

  /** The yields' state-space form, were their errors independent and nothing else observed. */
  public StateSpace stateSpace(double[] values) {
    TermStructure curve = specification.at(values);
    return new StateSpace(
        curve.dynamics().transition(), curve.yields(maturities), errorVariances(values));
  }

  /** The Kalman filter of all that is observed. */
  public Filter filter(double[] values) {
    return filter(values, pricingErrors(values));
  }

  /** The same with another law of the pricing errors, such as one with exact maturities. */
  public Filter filter(double[] values, ErrorLaw errors) {
    TermStructure curve = specification.at(values);
    Transition transition = curve.dynamics().transition();
    return isPlain()
        ? KalmanFilter.of(
            new StateSpace(transition, curve.yields(maturities), errors.variances()), observations)
        : new LinkedFilter(transition, cellLaw(curve, values, errors));
  }

  /**
   * The law of all that is observed, given the states. The yields are its first group, and any
   * bonds its last.
   */
  public CellLaw cellLaw(TermStructure curve, double[] values) {
    return cellLaw(curve, values, pricingErrors(values));
  }

  private CellLaw cellLaw(TermStructure curve, double[] values, ErrorLaw pricing) {
    List<Measurement> measurements = new ArrayList<>();
    List<ErrorLaw> errors = new ArrayList<>();
    for (int group = 0; group < readings.size(); group++) {
      measurements.add(measurement(group, curve));
      errors.add(group == 0 ? pricing : errors(group, values));
    }
    return new CellLaw(cells(), measurements, errors);
  }

  /** The yields, each observable's series, and last any bonds. */
  List<Readings> readings() {
    return readings;
  }

  /** One group's part of the {@link #cellLaw}: its series as a function of the states. */
  public Measurement measurement(int group, TermStructure curve) {
    return readings.get(group).measurement(curve);
  }

  /** One group's part of the {@link #cellLaw}: the law of its errors. */
  public ErrorLaw errors(int group, double[] values) {
    return readings.get(group).errors(parts.part(group + 1, values), pricingErrors(values));
  }

  /** A plain problem seldom asks for them. */
  private Cells cells() {
    Cells known = cells;
    if (known == null) {
      ErrorLaw pricing = readings.get(0).errors(readings.get(0).start());
      List<Cells.Group> groups =
          readings.stream()
              .map(
                  series ->
                      new Cells.Group(
                          series.cells(), series.errors(series.start(), pricing).persists()))
              .toList();
      known = new Cells(panel.size(), groups);
      cells = known;
    }
    return known;
  }

  /** The yields, {@code [date][maturity]}, along a path of the factors. */
  public double[][] fitted(Scenario scenario) {
    Measurement pricing = specification.at(scenario.values()).yields(maturities);
    return Arrays.stream(scenario.path()).map(pricing::values).toArray(double[][]::new);
  }

  /** Whether the dynamics {@link Persistence#explodes explode} from a scenario's last date. */
  public boolean explodesAt(Scenario scenario) {
    Transition step = specification.at(scenario.values()).dynamics().transition();
    double[] matrix =
        LinearTransition.at(step, scenario.path()[scenario.path().length - 1]).matrix();
    return Persistence.explodes(matrix, step.dimension(), panel.frequency().perYear());
  }

  /** The observed yields less the fitted ones, {@code [date][maturity]}; NaN where missing. */
  public double[][] residuals(double[][] fitted) {
    double[][] residuals = new double[yields.length][];
    Arrays.setAll(residuals, t -> Dense.plus(yields[t], -1, fitted[t]));
    return residuals;
  }

  /** The root mean square, in basis points, of the observed yields less the fitted ones. */
  public double rmseBp(double[][] fitted) {
    double sum = 0;
    long cells = 0;
    for (int t = 0; t < yields.length; t++) {
      for (int j = 0; j < maturities.length; j++) {
        if (!Double.isNaN(yields[t][j])) {
          sum += Math.pow(yields[t][j] - fitted[t][j], 2);
          cells++;
        }
      }
    }
    return 1e4 * Math.sqrt(sum / cells);
  }

  /**
   * A variable's name, with the maturity or the series that it belongs to if only a number says.
   */
  public String label(String name) {
    int place = maturityOfScale(names().indexOf(name)).orElse(-1);
    String owner =
        place >= 0 && model.errors() == ErrorForm.PER_MATURITY
            ? panel.maturities().get(place).toString()
            : "";
    for (Readings series : readings) {
      int own = series.parameters().stream().map(Parameter::name).toList().indexOf(name);
      owner = own >= 0 && owner.isEmpty() ? series.label(own) : owner;
    }
    return owner.isEmpty() ? name : name + " (" + owner + ")";
  }
}
