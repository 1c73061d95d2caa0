package org.tenor.posterior;

import java.util.List;
import java.util.Optional;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Rng;
import org.tenor.math.Dense;
import org.tenor.mcmc.Tempering;
import org.tenor.mcmc.Tempering.Particle;
import org.tenor.model.ModelPrior;
import org.tenor.path.PathPlan;
import org.tenor.posterior.moves.LatentState;

/** The clusters of a population that {@link Tempering} has carried to the joint move's target. */
public final class TemperedSearch {
  private static final int PASSES = 2;
  private static final int MOST_TRIES = 10_000;

  private TemperedSearch() {}

  /** Each cluster as a mode, heaviest first. */
  public static List<Mode> find(SamplingPlan plan, Job job) {
    ModelPrior prior = plan.prior();
    PathPlan layout = plan.path().coarse();
    double[] guess = plan.guess();
    double[][] guide = layout.guide(guess);
    List<Mode> modes =
        Tempering.run(
                () ->
                    density(
                        new LatentState(prior, layout, PASSES, guide, prior.space().point(guess))),
                rng -> draw(prior, rng),
                layout.newSites().count() * plan.problem().states(),
                new Job(plan.seed(), job.threads(), job.listener()))
            .stream()
            .map(one -> new Mode(one.mean(), one.covariance(), Math.log(one.weight())))
            .toList();
    if (modes.isEmpty()) {
      throw ModeFinder.noPath(plan);
    }
    return modes;
  }

  /** The likelihood is the importance weight of the path that the normals give. */
  private static Tempering.Density density(LatentState state) {
    return (point, normals) -> {
      if (!state.startAt(point, normals)) {
        return new Particle(point, normals, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
      }
      double squares = Dense.dot(normals, 0, normals, normals.length);
      return new Particle(
          point, normals, state.logPrior(), state.logJoint() - state.logPrior() + squares / 2);
    };
  }

  private static double[] draw(ModelPrior prior, Rng rng) {
    for (int attempt = 0; attempt < MOST_TRIES; attempt++) {
      Optional<double[]> values = prior.tryDraw(rng);
      if (values.isPresent()) {
        return prior.space().point(values.get());
      }
    }
    throw new InputException(
        "%s: the model admits none of %,d draws from it: use --sampler joint",
        prior.priors().source(), MOST_TRIES);
  }
}
