package org.tenor.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.math.Dense;
import org.tenor.math.Derivatives;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;

/** A classical estimate, with its standard errors and the factors that go with it. */
public final class Fit implements Result {
  private final Builder parts;
  private double @Nullable [][] fitted;

  private Fit(Builder parts) {
    this.parts = parts;
  }

  /** Starts a fit from the estimated values and factors. */
  public static Builder builder(Estimator estimator, FitRequest request, Scenario estimate) {
    return new Builder(estimator, request, estimate);
  }

  @Override
  public PanelModel problem() {
    return parts.request.problem();
  }

  @Override
  public String method() {
    return parts.estimator.name();
  }

  @Override
  public Options options() {
    return parts.request.options();
  }

  @Override
  public long seed() {
    return parts.request.job().seed();
  }

  @Override
  public double seconds() {
    return parts.seconds;
  }

  @Override
  public boolean converged() {
    return parts.converged;
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(parts.warnings);
  }

  @Override
  public Scenario centre() {
    return parts.estimate;
  }

  @Override
  public List<Scenario> scenarios(int count, Job job) {
    return parts.estimator.replicates(this, count, job);
  }

  @Override
  public Table states() {
    return StateTable.SCHEMA.table(account().states());
  }

  @Override
  public Account account() {
    return new FitAccount(this);
  }

  @Override
  public synchronized double[][] fitted() {
    if (fitted == null) {
      fitted = problem().fitted(centre());
    }
    return fitted;
  }

  /** The log-likelihood, if the method has one. */
  public OptionalDouble logLikelihood() {
    return parts.logLikelihood;
  }

  /** The covariance of the estimated values, with zeros for one that was held. */
  public Optional<SimpleMatrix> covariance() {
    return Optional.ofNullable(parts.covariance);
  }

  /** The factors' covariance at each date, {@code [date][flat]}. */
  public Optional<double[][]> pathCovariances() {
    return Optional.ofNullable(parts.pathCovariances);
  }

  /** The method's own figures, such as a test statistic. */
  public List<Statistic> statistics() {
    return List.copyOf(parts.statistics);
  }

  /** How the estimate was made, in plain words; nothing here is a fault. */
  public List<String> notes() {
    return List.copyOf(parts.notes);
  }

  /** The method's own tables. */
  public List<Table> tables() {
    return List.copyOf(parts.tables);
  }

  /**
   * The rows of {@code estimates.csv}: parameters, derived quantities with errors by the delta
   * method, {@code rmse_bp}, and the method's own figures, which replace any row of their name.
   */
  public List<Statistic> estimates() {
    List<String> names = problem().variables();
    double[] values = problem().withDerived(centre().values());
    double[] errors =
        covariance()
            .map(
                known ->
                    Derivatives.standardErrors(problem()::withDerived, centre().values(), known))
            .orElse(Dense.filled(values.length, Double.NaN));
    List<Statistic> rows = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      rows.add(new Statistic(names.get(i), values[i], errors[i]));
    }
    rows.add(new Statistic("rmse_bp", account().rmseBp()));
    for (Statistic own : parts.statistics) {
      int place = rows.stream().map(Statistic::variable).toList().indexOf(own.variable());
      if (place < 0) {
        rows.add(own);
      } else {
        rows.set(place, own);
      }
    }
    return rows;
  }

  /** One row of {@link #estimates}; throws {@link IllegalArgumentException} for no such name. */
  public Statistic estimate(String variable) {
    return estimates().stream()
        .filter(row -> row.variable().equals(variable))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("the fit has no variable " + variable));
  }

  Fit finished(List<String> modelWarnings, double seconds) {
    parts.warnings.addAll(0, modelWarnings);
    parts.seconds = seconds;
    return this;
  }

  /** Collects what an estimator found. */
  public static final class Builder {
    private final Estimator estimator;
    private final FitRequest request;
    private final Scenario estimate;
    private final List<Statistic> statistics = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<Table> tables = new ArrayList<>();
    private @Nullable SimpleMatrix covariance;
    private double @Nullable [][] pathCovariances;

    private OptionalDouble logLikelihood = OptionalDouble.empty();
    private boolean converged = true;
    private double seconds;

    private Builder(Estimator estimator, FitRequest request, Scenario estimate) {
      this.estimator = estimator;
      this.request = request;
      this.estimate = estimate;
    }

    /** Sets {@link Fit#covariance}. */
    public Builder covariance(SimpleMatrix matrix) {
      covariance = matrix;
      return this;
    }

    /** Sets {@link Fit#pathCovariances}. */
    public Builder pathCovariances(double[][] covariances) {
      pathCovariances = covariances;
      return this;
    }

    /** Sets {@link Fit#logLikelihood}. */
    public Builder logLikelihood(double value) {
      logLikelihood = OptionalDouble.of(value);
      return this;
    }

    /** Sets {@link Fit#converged}. If it is false, give a warning too. */
    public Builder converged(boolean reached) {
      converged = reached;
      return this;
    }

    /** Sets the time taken, for a fit that is read back. */
    public Builder seconds(double taken) {
      seconds = taken;
      return this;
    }

    /** Adds a figure. */
    public Builder statistic(Statistic statistic) {
      statistics.add(statistic);
      return this;
    }

    /** Adds a warning, which says what to do next. */
    public Builder warning(String text) {
      warnings.add(text);
      return this;
    }

    /** Adds a note. */
    public Builder note(String text) {
      notes.add(text);
      return this;
    }

    /** Adds a table, which the run folder keeps and the report shows. */
    public Builder table(Table table) {
      tables.add(table);
      return this;
    }

    /** The fit. The builder is not to be used again. */
    public Fit build() {
      return new Fit(this);
    }
  }
}
