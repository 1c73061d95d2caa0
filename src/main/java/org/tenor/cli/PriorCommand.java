package org.tenor.cli;

import java.util.List;
import org.tenor.SampleTask;
import org.tenor.Tenor;
import org.tenor.base.Option;
import org.tenor.data.Frequency;
import org.tenor.model.Model;
import org.tenor.prior.Priors;

final class PriorCommand implements Command {
  @Override
  public Help help() {
    return new Help(
        "prior",
        "",
        "Print a model's default prior, as a file to edit.",
        "tenor prior --model cir --factors 2 > prior.toml");
  }

  @Override
  public List<Option<?>> options() {
    return Command.all(Model.allOptions(), List.of(frequency(), SampleTask.PRIOR));
  }

  @Override
  public int run(Invocation call) {
    Priors changes =
        call.options().find(SampleTask.PRIOR).map(SampleTask::priors).orElse(Priors.NONE);
    Frequency frequency = call.options().get(frequency(), Frequency.MONTHLY);
    call.terminal().println(Tenor.prior(call.model(), frequency, changes).stripTrailing());
    return Main.DONE;
  }

  private static Option<Frequency> frequency() {
    return Option.choice(
        "frequency", Frequency.class, "The step of a discrete-time model (default: monthly).");
  }
}
