package org.tenor.run;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ejml.simple.SimpleMatrix;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Estimator;
import org.tenor.estimate.Estimators;
import org.tenor.estimate.Fit;
import org.tenor.estimate.FitRequest;
import org.tenor.estimate.Statistic;
import org.tenor.model.Extras;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;

/**
 * A fit as {@code fit.json}, from which it opens whole, and as the tables that users read.
 *
 * @param statistics the estimate and standard error of each of the method's own figures
 */
record FitFile(
    String method,
    long seed,
    boolean converged,
    double seconds,
    Options options,
    List<String> warnings,
    List<String> notes,
    List<String> tables,
    List<String> parameters,
    double[] values,
    double[][] path,
    Optional<Double> logLikelihood,
    Optional<double[][]> covariance,
    Optional<double[][]> pathCovariances,
    @JsonSetter(nulls = Nulls.AS_EMPTY) Map<String, double[]> statistics) {
  static final String NAME = "fit.json";

  static void write(OutputFolder folder, Fit fit) {
    Map<String, double[]> statistics = new LinkedHashMap<>();
    fit.statistics()
        .forEach(s -> statistics.put(s.variable(), new double[] {s.estimate(), s.se()}));
    FitFile file =
        new FitFile(
            fit.method(),
            fit.seed(),
            fit.converged(),
            fit.seconds(),
            fit.options(),
            fit.warnings(),
            fit.notes(),
            fit.tables().stream().map(Table::name).toList(),
            fit.problem().names(),
            fit.centre().values(),
            fit.centre().path(),
            logLikelihood(fit),
            fit.covariance().map(SimpleMatrix::toArray2),
            fit.pathCovariances(),
            statistics);
    folder.write(ResultTables.estimates(fit));
    fit.tables().forEach(folder::write);
    Json.write(folder, NAME, file);
  }

  static Optional<Double> logLikelihood(Fit fit) {
    return fit.logLikelihood().stream().filter(Double::isFinite).boxed().findAny();
  }

  static Fit read(FolderReader reader, Model model, YieldPanel panel) {
    return reader.read(NAME, file -> Json.read(file, FitFile.class).toFit(reader, model, panel));
  }

  private Fit toFit(FolderReader reader, Model model, YieldPanel panel) throws IOException {
    Estimator estimator = Estimators.named(method);
    // Beside a posterior, a method that reads only plain yields has left the rest out.
    Model fitted =
        estimator.reads(model.extras()) ? model : Extras.ofYieldsAlone(model.on(panel)).model();
    PanelModel problem = estimator.prepare(fitted, panel, options);
    if (!parameters.equals(problem.names())
        || values.length != parameters.size()
        || path.length != panel.size()) {
      throw new IOException("it does not match the model and the data");
    }
    FitRequest request = new FitRequest(problem, options, Job.quiet(seed), Optional.empty());
    Fit.Builder fit = Fit.builder(estimator, request, new Scenario(values, path));
    warnings.forEach(fit::warning);
    notes.forEach(fit::note);
    tables.forEach(name -> fit.table(reader.table(name)));
    logLikelihood.ifPresent(fit::logLikelihood);
    covariance.map(SimpleMatrix::new).ifPresent(fit::covariance);
    pathCovariances.ifPresent(fit::pathCovariances);
    statistics.forEach((name, pair) -> fit.statistic(new Statistic(name, pair[0], pair[1])));
    return fit.converged(converged).seconds(seconds).build();
  }
}
