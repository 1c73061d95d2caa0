package org.tenor.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tenor.base.Table;
import org.tenor.data.YieldPanel;
import org.tenor.diagnostics.Summary;
import org.tenor.estimate.Fit;
import org.tenor.estimate.Result;
import org.tenor.posterior.Posterior;

/** A run's tables, as its folder and its workbook have them. */
public final class ResultTables {
  private ResultTables() {}

  /** The result's own, then the analyses, and then what it was estimated from. */
  public static List<Table> of(Run run) {
    Result result = run.result();
    List<Table> tables = new ArrayList<>();
    if (result instanceof Posterior posterior) {
      tables.add(Summary.table(posterior.summaries()));
    }
    Optional<Fit> fit = result instanceof Fit own ? Optional.of(own) : run.baseline();
    fit.ifPresent(classical -> tables.add(estimates(classical)));
    tables.addAll(List.of(result.states(), fitted(result)));
    tables.addAll(run.analyses());
    fit.ifPresent(classical -> tables.addAll(classical.tables()));
    if (result instanceof Posterior posterior) {
      tables.add(posterior.modes());
    }
    tables.add(result.problem().panel().toTable());
    SavedProblem.inputsOf(result.problem())
        .forEach(input -> tables.add(input.named("input_" + input.name())));
    return tables;
  }

  static Table estimates(Fit fit) {
    Table estimates = new Table("estimates", "variable", "estimate", "se");
    fit.estimates().forEach(row -> estimates.add(row.variable(), row.estimate(), row.se()));
    return estimates;
  }

  static Table fitted(Result result) {
    YieldPanel panel = result.problem().panel();
    List<String> maturities = panel.maturities().stream().map(Object::toString).toList();
    double[][] fitted = result.fitted();
    Table table = new Table("fitted", "date", "maturity", "observed", "fitted", "residual");
    for (int t = 0; t < fitted.length; t++) {
      String date = panel.dates().get(t).toString();
      for (int j = 0; j < maturities.size() && panel.isObserved(t); j++) {
        double observed = Math.rint(1e14 * panel.yieldAt(t, j)) / 1e12;
        double model = 100 * fitted[t][j];
        table.add(date, maturities.get(j), observed, model, observed - model);
      }
    }
    return table;
  }
}
