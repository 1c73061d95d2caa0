package org.tenor.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.statespace.Measurement;
import org.tenor.statespace.Observations;
import org.tenor.statespace.StateSpace;

/**
 * A model, its pricing errors and the panel that it is to explain: what every estimator and sampler
 * is given. An array of values holds the model's parameters and then the errors'.
 */
public final class PanelModel {
  private final Model model;
  private final YieldPanel panel;
  private final Specification specification;
  private final ErrorForm errors;
  private final List<Parameter> parameters;
  private final int firstError;
  private final double[] maturities;
  private final double[][] yields;
  private final Observations observations;

  /** Ties them together; {@link Model#on} is the usual way. */
  public PanelModel(Model model, YieldPanel panel, Specification specification) {
    this.model = model;
    this.panel = panel;
    this.specification = specification;
    this.errors = model.errors();
    this.maturities = Maturity.years(panel.maturities());
    this.yields = panel.yields();
    this.observations = new Observations(yields);
    List<Parameter> all = new ArrayList<>(specification.parameters());
    this.firstError = all.size();
    all.addAll(errors.parameters(maturities.length));
    this.parameters = List.copyOf(all);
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

  /** The names of the parameters and of the derived quantities. */
  public List<String> variables() {
    return Stream.concat(names().stream(), specification.derivedNames().stream()).toList();
  }

  /** The values of {@link #variables}. */
  public double[] withDerived(double[] values) {
    double[] derived = specification.derived(values);
    double[] all = Arrays.copyOf(values, parameters.size() + derived.length);
    System.arraycopy(derived, 0, all, parameters.size(), derived.length);
    return all;
  }

  /** The model's own values, followed by those that give every maturity's error the same sd. */
  public double[] withErrors(double[] own, double sd) {
    double[] level = errors.level(maturities.length, sd);
    double[] values = Arrays.copyOf(own, parameters.size());
    System.arraycopy(level, 0, values, firstError, level.length);
    return values;
  }

  /** The variance of each maturity's error. */
  public double[] errorVariances(double[] values) {
    double[] variances = new double[maturities.length];
    for (int j = 0; j < variances.length; j++) {
      variances[j] = errors.variance(values, firstError, j, maturities[j]);
    }
    return variances;
  }

  /** The state-space form at the given values. */
  public StateSpace stateSpace(double[] values) {
    TermStructure curve = specification.at(values);
    return new StateSpace(
        curve.dynamics().transition(), curve.yields(maturities), errorVariances(values));
  }

  /** The yields, {@code [date][maturity]}, along a path of the factors. */
  public double[][] fitted(Scenario scenario) {
    Measurement pricing = specification.at(scenario.values()).yields(maturities);
    return Arrays.stream(scenario.path()).map(pricing::values).toArray(double[][]::new);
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
}
