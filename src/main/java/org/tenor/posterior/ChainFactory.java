package org.tenor.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.base.Rng;
import org.tenor.mcmc.Mixture;
import org.tenor.posterior.moves.CoordinateRoles;
import org.tenor.posterior.moves.LatentState;

/** What all of a run's chains start from: the modes, and a path's approximation at the heaviest. */
final class ChainFactory {
  /** A mode within this many log units of the heaviest is proposed; Laplace's weights are rough. */
  private static final double MATTERS = 12;

  private static final int PROBES = 8;
  private static final double HARMLESS_NOISE = 0.2;

  private final SamplingPlan plan;
  private final List<Mode> modes;
  private final List<Mode> shapes;
  private final double[][] guide;
  private final int passes;

  ChainFactory(SamplingPlan plan, List<Mode> found) {
    this.plan = plan;
    modes = mattering(found);
    // Selection cannot learn its proposal in the warm-up, so that must be right from the start.
    shapes =
        plan.linearGaussian() && plan.prior().spiked().length > 0
            ? modes.stream().map(new PriorCut(plan.prior().slabs())::beyond).toList()
            : modes;
    guide = plan.path().guide(plan.prior().space().values(modes.get(0).point()));
    passes = plan.path().isScalar(plan.guess()) ? fewestPasses() : ModeFinder.AMPLE_PASSES;
  }

  /** The first proposal: a Student-t at each mode that matters. */
  Mixture mixture() {
    return mixture(modes);
  }

  static List<Mode> mattering(List<Mode> found) {
    return found.stream()
        .filter(mode -> mode.logMass() > found.get(0).logMass() - MATTERS)
        .toList();
  }

  static Mixture mixture(List<Mode> modes) {
    double heaviest = modes.get(0).logMass();
    return new Mixture(
        modes.stream().map(Mode::law).toList(),
        modes.stream().mapToDouble(mode -> Math.exp(mode.logMass() - heaviest)).toArray());
  }

  LatentState newState() {
    return newState(passes);
  }

  List<Mode> modes() {
    return modes;
  }

  /** The modes as they shape proposals. Their points need not be ones that the prior admits. */
  List<Mode> shapes() {
    return shapes;
  }

  CoordinateRoles roles() {
    return CoordinateRoles.of(plan.prior(), modes.get(0).point(), guide[0]);
  }

  PosteriorChain newChain(int number) {
    return plan.sampler().newChain(new ChainStart(plan, this, number, List.of()));
  }

  /** A chain that keeps another's draws, and warms up anew from the last of them. */
  PosteriorChain heirTo(ChainOutput earlier, int number) {
    PosteriorChain chain =
        plan.sampler().newChain(new ChainStart(plan, this, number, earlier.rows()));
    chain.inherit(earlier.rows(), earlier.paths());
    return chain;
  }

  /** The fewest Gauss-Newton passes that change the joint move's ratios by a harmless amount. */
  private int fewestPasses() {

    double[] settled = probe(ModeFinder.AMPLE_PASSES);
    for (int count = 1; count < ModeFinder.AMPLE_PASSES; count++) {
      double[] reached = probe(count);
      double[] gaps =
          IntStream.range(0, PROBES)
              .filter(k -> Double.isFinite(settled[k]))
              .mapToDouble(k -> reached[k] - settled[k])
              .toArray();
      if (gaps.length > 1 && Math.sqrt(StatUtils.variance(gaps)) < HARMLESS_NOISE) {
        return count;
      }
    }
    return ModeFinder.AMPLE_PASSES;
  }

  private double[] probe(int count) {
    LatentState state = newState(count);
    Rng rng = Rng.of(0);
    double[] normals = new double[state.path().length];
    double[] point = new double[plan.prior().space().dimension()];
    double[] densities = new double[PROBES];
    Arrays.setAll(
        densities,
        k -> {
          Mode mode = modes.get(k % modes.size());
          mode.law().displace(mode.point(), 0.7, point, rng);
          return state.startAt(point, rng.normals(normals)) ? state.logJoint() : Double.NaN;
        });
    return densities;
  }

  LatentState newState(int count) {
    return new LatentState(plan.prior(), plan.path(), count, guide, modes.get(0).point());
  }
}
