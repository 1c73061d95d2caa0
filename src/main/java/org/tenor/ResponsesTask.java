package org.tenor;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Term;
import org.tenor.analysis.premia.Responses;
import org.tenor.base.Option;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.workflow.Additions;

/** {@code tenor responses}: what each shock does to yields, premia and macro series. */
public final class ResponsesTask extends AnalysisTask<ResponsesTask> {
  static final String COMMAND = "responses";
  static final List<String> TABLES = List.of(Responses.SCHEMA.name());

  private static final Option<List<Maturity>> HORIZONS =
      Option.list(
          "horizons",
          text -> Maturity.parse(text.equals("0") ? "0m" : text),
          "How long after the shock (default: 0m to 10y).");
  private static final Option<List<String>> ORDERING =
      Option.list(
          "ordering",
          name -> name,
          "The states whose shocks come first, such as UNRATE,factor.1 (default: the macro series).");

  /** The options of the command. */
  public static final List<Option<?>> OPTIONS = withShared(HORIZONS, ORDERING);

  ResponsesTask(Subject subject) {
    super(subject);
  }

  @Override
  String command() {
    return COMMAND;
  }

  @Override
  List<Option<?>> known() {
    return OPTIONS;
  }

  @Override
  List<Term> terms(YieldPanel panel) {
    return own().get(MATURITIES, Term.maturitiesOf(panel));
  }

  @Override
  List<String> tableNames() {
    return TABLES;
  }

  @Override
  void analyse(Ensemble ensemble, Optional<YieldPanel> frequent, List<Term> terms, Additions into) {
    Frequency frequency = ensemble.panel().frequency();
    List<Maturity> usual =
        Stream.concat(
                Stream.of(new Maturity(0)),
                Term.horizons(
                        frequency, "1m", "2m", "3m", "6m", "9m", "1y", "18m", "2y", "3y", "4y",
                        "5y", "7y", "10y")
                    .stream()
                    .map(Term::end))
            .toList();
    List<Maturity> horizons = own().get(HORIZONS, usual).stream().distinct().sorted().toList();
    into.add(
        Responses.SCHEMA,
        new Responses(ensemble, terms, own().find(ORDERING)).at(horizons, into.job()));
  }
}
