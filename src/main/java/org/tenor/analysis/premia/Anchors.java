package org.tenor.analysis.premia;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Term;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import org.tenor.base.Schema;
import org.tenor.estimate.Result;
import org.tenor.model.Extras;
import org.tenor.model.Model;
import org.tenor.model.ModelPrior;
import org.tenor.model.Scenario;
import org.tenor.model.physical.RiskPrior;
import org.tenor.observe.LongRunView;
import org.tenor.observe.Surveys;
import org.tenor.posterior.Laplace;

/**
 * What anchors the expected short rates, and how much of the premium's band each source removes.
 */
public final class Anchors {
  /** {@code anchors.csv}. */
  public static final Schema<Row> SCHEMA = new Schema<>("anchors", Row.class);

  private static final long STREAM = -121;
  private static final int DRAWS = 300;
  private static final int FEWEST_DRAWS = 40;

  /** The mean width of the premium's 90% band, in basis points, without a source and with all. */
  public record Row(
      String source, Term maturity, double withoutBp, double withBp, double removedBp) {}

  private record Source(String name, List<Option<?>> options) {}

  private Anchors() {}

  /** The names of the model's anchors. */
  public static List<String> names(Model model) {
    return sources(model).stream().map(Source::name).toList();
  }

  /**
   * A row for each source, and one for all together. Every band is Laplace's, so that they can be
   * compared.
   */
  public static List<Row> of(Result result, Term term, Job job) {
    List<Source> sources = new ArrayList<>(sources(result.problem().model()));
    if (sources.isEmpty()) {
      return List.of();
    }
    if (sources.size() > 1) {
      sources.add(
          new Source("all", sources.stream().<Option<?>>flatMap(s -> s.options.stream()).toList()));
    }
    Job seeded = new Job(Rng.derive(job.seed(), STREAM), job.threads(), job.listener());
    double with = band(result, List.of(), term, seeded);
    List<Row> rows = new ArrayList<>();
    for (Source source : sources) {
      job.listener().progress("weighing the anchors", rows.size(), sources.size());
      double without = band(result, source.options, term, seeded);
      rows.add(new Row(source.name, term, without, with, without - with));
    }
    return rows;
  }

  /** The mean width of the rows' bands, in basis points. */
  public static double widthBp(List<Premia.Row> premia) {
    return 100
        * premia.stream()
            .mapToDouble(row -> row.premiumQ95() - row.premiumQ5())
            .average()
            .orElse(Double.NaN);
  }

  private static List<Source> sources(Model model) {
    Options options = model.options();
    List<Source> sources = new ArrayList<>();
    if (new Surveys().isChosen(options)) {
      sources.add(new Source("surveys", new Surveys().options()));
    }
    if (new LongRunView().isChosen(options)) {
      sources.add(new Source("long-run rate", new LongRunView().options()));
    }
    if (RiskPrior.isAnchor(options)) {
      sources.add(new Source("prior on the prices of risk", new RiskPrior().options()));
    }
    return sources;
  }

  private static double band(Result result, List<Option<?>> dropped, Term term, Job job) {
    ModelPrior own = result.account().prior();
    List<Option<?>> unseen = new ArrayList<>(dropped);
    unseen.addAll(result.problem().model().extras().notNormal());
    ModelPrior prior = own.carriedTo(Extras.without(result.problem(), unseen));
    double[] values = prior.valuesFrom(own, result.centre().values());
    boolean linear = Ensemble.isLinear(prior.problem().specification().at(values));
    List<Scenario> draws = Laplace.ofDynamics(prior, values, linear ? DRAWS : DRAWS / 3, job);
    return draws.size() < FEWEST_DRAWS
        ? Double.NaN
        : widthBp(
            Premia.of(new Ensemble(prior.problem(), Optional.empty(), draws), List.of(term), job));
  }
}
