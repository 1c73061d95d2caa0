package org.tenor.posterior;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tenor.TestData;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import org.tenor.estimate.TestFits;
import org.tenor.mcmc.Target;
import org.tenor.model.Model;
import org.tenor.model.ModelPrior;
import org.tenor.posterior.moves.LatentState;
import org.tenor.prior.Priors;

/** One joint proposal on 520 weeks: pricing, the path's approximation, the path and its density. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class PathBenchmark {
  @Param({"model cir", "augment 0", "augment 3"})
  public String words;

  private Target target;

  @Setup
  public void startAtTheMode() {
    Options options = TestFits.options(words);
    ModelPrior prior =
        new ModelPrior(
            Model.from(options).orElse("cir").on(TestData.simulatedWeekly()), Priors.NONE);
    SamplingPlan plan = SamplingPlan.of(prior, options.without(Model.allOptions()), 1);
    LatentState state =
        new ChainFactory(plan, new ModeFinder(plan, Job.quiet(1)).find()).newState();
    state.startAt(state.point(), Rng.of(1).normals(new double[state.path().length]));
    target = state.joint();
  }

  @Benchmark
  public double jointProposal() {
    return target.propose(target.point());
  }
}
