package org.tenor.mcmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tenor.base.Job;
import org.tenor.base.Rng;
import org.tenor.math.Dense;
import org.tenor.math.ImportanceWeights;
import org.tenor.mcmc.Clusters.Cluster;

/**
 * Carries a population from the prior to the posterior by waste-free sequential Monte Carlo, and
 * covers it with clusters. No mode has to be guessed, and no search climbs.
 *
 * <p>The stages raise a cap on the likelihood, not its power: where the errors' sd is free, a small
 * rise in the power shrinks the target many times over, and the population misses it.
 */
public final class Tempering {
  private static final long STREAM = -7;
  private static final int WALKERS_A_COORDINATE = 36;
  private static final int KEPT_A_WALKER = 4;
  private static final int CLUSTERS = 5;

  /** The walkers' work is cut into so many units, whatever the threads. */
  private static final int TEAMS = 8;

  /** Each stage's weights are worth this share of the population. */
  private static final double WORTH = 0.4;

  private static final int STAGES_WITHOUT_CAP = 3;
  private static final int MOST_STAGES = 300;

  /** A population whose mean log density rose more over those stages still creeps up a ridge. */
  private static final double RISING = 0.4;

  /** Where fewer fresh proposals are accepted, a walker takes more rounds for each particle. */
  private static final double ENOUGH_JUMPS = 0.25;

  private static final int MOST_ROUNDS = 3;

  private final List<Density> workspaces;
  private final Job job;
  private final List<Double> heightsWithoutCap = new ArrayList<>();
  private List<Particle> population = List.of();
  private double cap = Double.NEGATIVE_INFINITY;
  private int stage;
  private double jumpRate = 1;

  /** A posterior whose likelihood may also read standard normals, over which it is a mean. */
  public interface Density {
    /** The densities at a point. The arrays are its to keep. */
    Particle at(double[] point, double[] normals);
  }

  /** A member of the population. Its log densities are −∞ where the model has no law. */
  public record Particle(double[] point, double[] normals, double logPrior, double logLikelihood) {}

  private record Walk(List<Particle> particles, double jumpRate) {}

  private Tempering(Supplier<Density> workspace, Job job) {
    workspaces = IntStream.range(0, TEAMS).mapToObj(team -> workspace.get()).toList();
    this.job = job;
  }

  /**
   * The posterior's clusters, heaviest first; none if hardly any draw from the prior has a density.
   *
   * @param workspace makes a density for one thread
   * @param prior draws a point
   * @param normals how many normals the likelihood reads
   */
  public static List<Cluster> run(
      Supplier<Density> workspace, Function<Rng, double[]> prior, int normals, Job job) {
    Tempering run = new Tempering(workspace, job);
    int walkers = WALKERS_A_COORDINATE * Math.max(TEAMS, prior.apply(job.rng(STREAM)).length);
    run.drawFromPrior(prior, normals, walkers * KEPT_A_WALKER);
    if (run.population.size() < walkers) {
      return List.of();
    }
    while (!run.hasSettled() && run.stage < MOST_STAGES) {
      run.advance(walkers);
    }
    int[] all = IntStream.range(0, run.population.size()).toArray();
    return run.clusters(all, new double[all.length], job.rng(STREAM, MOST_STAGES + 1));
  }

  private void drawFromPrior(Function<Rng, double[]> prior, int normals, int count) {
    List<List<Particle>> drawn =
        job.map(
            TEAMS,
            team -> {
              Rng rng = job.rng(STREAM, 0, team);
              Density density = workspaces.get(team);
              return IntStream.range(0, count / TEAMS)
                  .mapToObj(k -> density.at(prior.apply(rng), rng.normals(new double[normals])))
                  .filter(particle -> Double.isFinite(particle.logLikelihood()))
                  .toList();
            });
    population = drawn.stream().flatMap(List::stream).toList();
  }

  /**
   * A mixture fitted to the very particles that it moves draws them together, stage after stage. So
   * the last stage's walkers are split in two, and each half's offspring use the other's.
   */
  private void advance(int walkers) {
    double raised = nextCap();
    double[] logWeights = logWeights(raised);
    cap = raised;
    Rng rng = job.rng(STREAM, ++stage);
    List<Mixture> forHalf = List.of(mixture(1, logWeights, rng), mixture(0, logWeights, rng));
    int[] parents = ImportanceWeights.of(logWeights).resample(walkers, rng.uniform());
    List<Walk> walks = job.map(TEAMS, team -> walk(team, parents, forHalf));
    population = walks.stream().flatMap(walk -> walk.particles().stream()).toList();
    jumpRate = walks.stream().mapToDouble(Walk::jumpRate).average().orElseThrow();
    if (cap == Double.POSITIVE_INFINITY) {
      heightsWithoutCap.add(
          population.stream()
              .mapToDouble(particle -> particle.logPrior() + particle.logLikelihood())
              .average()
              .orElseThrow());
    }
  }

  private boolean hasSettled() {
    int count = heightsWithoutCap.size();
    return count >= STAGES_WITHOUT_CAP
        && heightsWithoutCap.get(count - 1) - heightsWithoutCap.get(count - STAGES_WITHOUT_CAP)
            < RISING;
  }

  private Walk walk(int team, int[] parents, List<Mixture> forHalf) {
    Rng rng = job.rng(STREAM, stage, team);
    Walker walker = new Walker(workspaces.get(team), cap, population.get(0));
    Metropolis jumps = new Metropolis("jump");
    StepSize reach = new StepSize(1, 1, 0.35);
    Sweep renewal =
        Sweep.of(walker.renewal(new Metropolis("normals"), reach))
            .times(() -> reach.value() > 0.9 ? 0.25 : 1);
    List<Sweep> sweeps = new ArrayList<>();
    for (Mixture mixture : forHalf) {
      sweeps.add(
          Sweep.of(
                  new MetropolisHastings(jumps, walker, Proposals.independence(mixture)),
                  new MetropolisHastings(
                      new Metropolis("near"), walker, Proposals.autoregressive(mixture)),
                  renewal)
              .times(Math.min(MOST_ROUNDS, Math.ceil(ENOUGH_JUMPS / jumpRate))));
    }
    List<Particle> particles = new ArrayList<>();
    for (int k = team; k < parents.length; k += TEAMS) {
      Job.stopIfInterrupted();
      walker.moveTo(population.get(parents[k]));
      for (int kept = 0; kept < KEPT_A_WALKER; kept++) {
        sweeps.get(half(parents[k])).step(rng, true);
        particles.add(walker.particle());
      }
    }
    return new Walk(particles, jumps.rate());
  }

  private static int half(int particle) {
    return particle / KEPT_A_WALKER % 2;
  }

  private Mixture mixture(int half, double[] logWeights, Rng rng) {
    int[] members = IntStream.range(0, population.size()).filter(k -> half(k) == half).toArray();
    List<Cluster> clusters = clusters(members, logWeights, rng);
    return new Mixture(
        clusters.stream().map(one -> new SkewedStudent(one.mean(), one.covariance(), 6)).toList(),
        clusters.stream().mapToDouble(Cluster::weight).toArray());
  }

  private List<Cluster> clusters(int[] members, double[] logWeights, Rng rng) {
    return Clusters.fit(
        Arrays.stream(members).mapToObj(k -> population.get(k).point()).toArray(double[][]::new),
        ImportanceWeights.of(Dense.part(logWeights, members)),
        CLUSTERS,
        rng);
  }

  /** The lowest of the particles' likelihoods at which the weights would lose too much, if any. */
  private double nextCap() {
    if (keepsWorth(Double.POSITIVE_INFINITY)) {
      return Double.POSITIVE_INFINITY;
    }
    double[] heights = population.stream().mapToDouble(Particle::logLikelihood).sorted().toArray();
    int low = 0;
    int high = heights.length - 1;
    while (high - low > 1) {
      int middle = (low + high) / 2;
      if (heights[middle] <= cap || keepsWorth(heights[middle])) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return heights[high];
  }

  private boolean keepsWorth(double raised) {
    return ImportanceWeights.of(logWeights(raised)).effective() > WORTH * population.size();
  }

  private double[] logWeights(double raised) {
    return population.stream()
        .mapToDouble(Particle::logLikelihood)
        .map(height -> Math.min(raised, height) - (stage == 0 ? 0 : Math.min(cap, height)))
        .toArray();
  }
}
