package org.tenor.posterior;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tenor.base.Job;
import org.tenor.diagnostics.Mixing;

/**
 * What {@code --sampler NAME} names: the kernels that make up a chain's iteration. It is found
 * through {@link java.util.ServiceLoader}.
 */
public interface SamplingMethod {
  /** The name that users type. */
  String name();

  /** A chain, with each kernel that tunes itself saved under a name of its own. */
  PosteriorChain newChain(ChainStart start);

  /** The iterations of tuning unless {@code --warmup} says otherwise. */
  int warmup(SamplingPlan plan);

  /** Whether what a warm-up learnt still serves on a slightly longer sample. */
  default boolean tuningOutlivesData() {
    return false;
  }

  /** What a plan lacks for this sampler, in words that follow "needs"; empty if it suits. */
  default Optional<String> lack(SamplingPlan plan) {
    return plan.prior().spiked().length > 0
        ? Optional.of("a prior that selects no prices of risk")
        : Optional.empty();
  }

  /** A plan that it lacks nothing of, with the coordinates and the path as it wants them. */
  default SamplingPlan suited(SamplingPlan plan) {
    return plan;
  }

  /** The names of what it reports of each draw, after the model's variables. */
  default List<String> columns() {
    return List.of();
  }

  /** The draws a chain after which a run that decides its own length is first judged. */
  default int fewestDraws(SamplingPlan plan) {
    return 1000;
  }

  /** The draws a chain at which such a run gives up. */
  default int mostDraws() {
    return 40_000;
  }

  /** The modes from which its chains start, heaviest first. */
  default List<Mode> modes(SamplingPlan plan, Job job) {
    return ModeFinder.suits(plan) ? new ModeFinder(plan, job).find() : PathSearch.find(plan, job);
  }

  /**
   * Whether a chain's draws come from each mode in its share. If not, all chains start in the
   * heaviest.
   */
  boolean crossesModes(SamplingPlan plan);

  /** The effective sample size at which a run that decides its own length may stop. */
  default double wantedEss(SamplingPlan plan) {
    return Mixing.LEAST_ESS;
  }

  /** What its moves' acceptance rates say of why chains have not converged. */
  default List<String> advice(SamplingPlan plan, Map<String, Double> rates) {
    return List.of();
  }
}
