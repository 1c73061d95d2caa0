package org.tenor.run;

import java.io.IOException;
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
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A fit as {@code fit.json}, from which it opens whole, and as the tables that users read. */
final class FitFile {
  static final String NAME = "fit.json";

  private FitFile() {}

  static void write(OutputFolder folder, Fit fit) {
    ObjectNode tree =
        Json.object()
            .put("method", fit.method())
            .put("seed", fit.seed())
            .put("converged", fit.converged())
            .put("seconds", fit.seconds())
            .set("options", Json.of(fit.options()))
            .set("warnings", Json.of(fit.warnings()))
            .set("notes", Json.of(fit.notes()))
            .set("tables", Json.of(fit.tables().stream().map(Table::name).toList()))
            .set("parameters", Json.of(fit.problem().names()))
            .set("values", Json.of(fit.centre().values()))
            .set("path", Json.of(fit.centre().path()));
    fit.logLikelihood().ifPresent(value -> tree.set("log_likelihood", Json.of(value)));
    fit.covariance().ifPresent(matrix -> tree.set("covariance", Json.of(matrix.toArray2())));
    fit.pathCovariances().ifPresent(all -> tree.set("path_covariances", Json.of(all)));
    for (Statistic row : fit.statistics()) {
      tree.withObjectProperty("statistics")
          .set(row.variable(), Json.of(new double[] {row.estimate(), row.se()}));
    }
    Table estimates = new Table("estimates", "variable", "estimate", "se");
    fit.estimates().forEach(row -> estimates.add(row.variable(), row.estimate(), row.se()));
    folder.write(estimates);
    fit.tables().forEach(folder::write);
    Json.write(folder, NAME, tree);
  }

  static Fit read(FolderReader reader, Model model, YieldPanel panel) {
    return reader.read(NAME, file -> parse(Json.read(file), reader, model, panel));
  }

  private static Fit parse(JsonNode tree, FolderReader reader, Model model, YieldPanel panel)
      throws IOException {
    Estimator estimator = Estimators.named(tree.required("method").stringValue());
    Options options = Json.options(tree.required("options"));
    PanelModel problem = estimator.prepare(model, panel, options);
    Scenario estimate =
        new Scenario(Json.numbers(tree.required("values")), Json.rows(tree.required("path")));
    if (!Json.texts(tree.required("parameters")).equals(problem.names())
        || estimate.values().length != problem.names().size()
        || estimate.path().length != panel.size()) {
      throw new IOException("it does not match the model and the data");
    }
    Job job = Job.quiet(tree.required("seed").longValue());
    Fit.Builder fit =
        Fit.builder(estimator, new FitRequest(problem, options, job, Optional.empty()), estimate)
            .converged(tree.required("converged").booleanValue())
            .seconds(tree.required("seconds").doubleValue());
    Json.texts(tree.required("warnings")).forEach(fit::warning);
    Json.texts(tree.required("notes")).forEach(fit::note);
    Json.texts(tree.required("tables")).forEach(name -> fit.table(reader.table(name)));
    tree.optional("log_likelihood").ifPresent(node -> fit.logLikelihood(Json.number(node)));
    tree.optional("covariance")
        .ifPresent(node -> fit.covariance(new SimpleMatrix(Json.rows(node))));
    tree.optional("path_covariances").ifPresent(node -> fit.pathCovariances(Json.rows(node)));
    tree.path("statistics")
        .forEachEntry(
            (name, pair) ->
                fit.statistic(
                    new Statistic(name, Json.number(pair.get(0)), Json.number(pair.get(1)))));
    return fit.build();
  }
}
