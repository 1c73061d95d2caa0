package org.tenor.posterior;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.PanelReader;
import org.tenor.diagnostics.Draws;
import org.tenor.estimate.Account;
import org.tenor.estimate.Account.Interval;
import org.tenor.estimate.StateTable;
import org.tenor.estimate.Statistic;
import org.tenor.model.ModelPrior;
import org.tenor.model.Scenario;

/** What a posterior says of itself. */
record PosteriorAccount(Posterior result) implements Account {
  @Override
  public String title() {
    return "Posterior of the " + result.problem().model() + " model";
  }

  @Override
  public String command(Options model, Options own) {
    Options all = model.with("prior", "prior.toml").with(own);
    return "tenor sample "
        + PanelReader.stored(result.problem().panel())
        + " "
        + Text.arguments(all);
  }

  @Override
  public String convergence() {
    return result.verdict().text().lines().findFirst().orElseThrow();
  }

  @Override
  public boolean hasFailed() {
    return !result.provenance().options().has(SamplerOptions.DRAWS) && !result.converged();
  }

  @Override
  public List<String> problems() {
    return result.verdict().problems();
  }

  @Override
  public Optional<Scenario> estimate() {
    return Optional.empty();
  }

  @Override
  public List<Scenario> atHand(int count) {
    return result.scenarios(count, Job.quiet(result.seed()));
  }

  @Override
  public Optional<Draws> draws() {
    return Optional.of(result.draws());
  }

  @Override
  public List<Interval> intervals() {
    return Stream.concat(
            result.summaries().stream()
                .map(
                    s ->
                        new Interval(
                            s.variable(),
                            Double.isNaN(s.mean()) ? s.q50() : s.mean(),
                            s.sd(),
                            s.q5(),
                            s.q95())),
            Stream.of(Interval.of(new Statistic("rmse_bp", rmseBp()))))
        .toList();
  }

  @Override
  public List<StateTable.Row> states() {
    return result.stateSummary().rows();
  }

  @Override
  public ModelPrior prior() {
    return result.prior();
  }
}
