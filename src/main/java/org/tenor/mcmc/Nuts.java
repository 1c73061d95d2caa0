package org.tenor.mcmc;

import java.util.ArrayList;
import java.util.List;
import org.tenor.base.Rng;
import org.tenor.math.Columns;

/**
 * The No-U-Turn sampler of Hoffman and Gelman (2014), with the multinomial choice of a point and
 * the criterion on summed momenta of Betancourt (2017), appendix A.
 *
 * <p>A trajectory doubles, forwards or backwards, until it turns back. The warm-up tunes the step
 * size throughout, and refits the {@link Metric} as each window ends.
 */
public final class Nuts implements Kernel {
  /** The most doublings of a trajectory, which then has 1,023 steps. */
  public static final int MOST_DOUBLINGS = 10;

  /** Until the metric is learnt long trajectories are wasted, so each window allows one more. */
  private static final int FIRST_DOUBLINGS = 6;

  /** An error in the energy beyond this is a divergence. */
  private static final double DIVERGENCE = 1000;

  /** The log weight of a point beyond a wall: nothing beside any other, and still a number. */
  private static final double NO_WEIGHT = -1e300;

  /** A step that changes the energy by more than this is split, into at most so many parts. */
  private static final double TOLERANCE = 12;

  private static final int MOST_PARTS = 32;

  private static final double FIRST_STEP = 0.1;

  private final Metropolis rule;
  private final GradientTarget target;
  private final Metric metric;
  private final DualAveraging tuning;
  private final Phase forward;
  private final Phase backward;
  private final Phase origin;
  private final Stretch whole;
  private final Stretch fresh;
  private final List<Stretch> halves = new ArrayList<>();
  private long windows;
  private double firstEnergy;
  private double acceptances;
  private int links;
  private int steps;
  private boolean diverged;
  private Trajectory last = new Trajectory(1, 0, 0, 0, false, Double.NaN);

  /**
   * What one iteration did, as Stan reports it.
   *
   * @param acceptance the mean over the trajectory's points of the chance of accepting each
   * @param energy the Hamiltonian at the point that was chosen
   */
  public record Trajectory(
      double acceptance, double stepSize, int depth, int steps, boolean diverged, double energy) {
    /** Its components, in their order. */
    public double[] statistics() {
      return new double[] {acceptance, stepSize, depth, steps, diverged ? 1 : 0, energy};
    }
  }

  /** A kernel that learns a variance for each coordinate, and aims to accept 80%. */
  public Nuts(GradientTarget target) {
    this(new Metropolis("nuts"), target, new Metric(target.point.length, new double[0]), 0.8);
  }

  /**
   * A kernel that learns from a first metric.
   *
   * @param rule decides whether the chosen point moves to each doubling's new half
   * @param acceptance the mean to which the step is tuned; nearer one, steps are shorter and safer
   */
  public Nuts(Metropolis rule, GradientTarget target, Metric metric, double acceptance) {
    if (metric.dimension() != target.point.length || !(acceptance > 0 && acceptance < 1)) {
      throw new IllegalArgumentException(
          "the metric must have the target's dimension, and the acceptance lie between 0 and 1");
    }
    this.rule = rule;
    this.target = target;
    this.metric = metric;
    tuning = new DualAveraging(FIRST_STEP, acceptance);
    forward = new Phase();
    backward = new Phase();
    origin = new Phase();
    whole = new Stretch();
    fresh = new Stretch();
  }

  /** The last iteration. */
  public Trajectory last() {
    return last;
  }

  @Override
  public void step(Rng rng, boolean adapting) {
    if (!Double.isFinite(target.logDensity)) {
      throw new IllegalStateException("the chain stands where its log density is not finite");
    }
    double size = tuning.step(adapting);
    long most = adapting ? Math.min(MOST_DOUBLINGS, FIRST_DOUBLINGS + windows) : MOST_DOUBLINGS;
    begin(rng);
    int depth = 0;
    boolean ahead = true;
    for (boolean open = true; open && depth < most; depth++) {
      if (rng.uniform() < 0.5) {
        ahead = !ahead;
        whole.reverse();
      }
      if (!build(depth, ahead ? forward : backward, ahead ? size : -size, fresh, rng)) {
        break;
      }
      if (fresh.logWeight > NO_WEIGHT && rule.accept(fresh.logWeight - whole.logWeight, rng)) {
        whole.takeChoice(fresh);
      }
      open = whole.join(fresh);
    }
    copy(whole.choice.point, target.point);
    copy(whole.choice.gradient, target.gradient);
    target.logDensity = whole.choice.logDensity;
    last = new Trajectory(acceptances / links, size, depth, steps, diverged, whole.choice.energy);
    if (adapting) {
      tuning.adapt(last.acceptance());
      metric.observe(target.point, target.gradient);
    }
  }

  @Override
  public void endWindow() {
    windows++;
    metric.refit();
    tuning.restart();
  }

  @Override
  public List<Metropolis> rules() {
    return List.of(rule);
  }

  @Override
  public void archive(Archive archive) {
    windows = archive.count(windows);
    tuning.archive(archive);
    metric.archive(archive);
  }

  private void begin(Rng rng) {
    copy(target.point, forward.point);
    copy(target.gradient, forward.gradient);
    forward.logDensity = target.logDensity;
    rng.normals(forward.momentum);
    forward.energy = dot(forward.momentum, forward.momentum) / 2 - forward.logDensity;
    firstEnergy = forward.energy;
    backward.moveWith(forward);
    whole.beginAt(forward);
    acceptances = 0;
    links = 0;
    steps = 0;
    diverged = false;
  }

  /** Takes 2^depth steps from an end; false if they diverge, or turn back among themselves. */
  private boolean build(int depth, Phase end, double size, Stretch built, Rng rng) {
    if (depth == 0) {
      boolean reversible = advance(end, size);
      diverged = !(Math.abs(end.energy - firstEnergy) < Double.POSITIVE_INFINITY);
      diverged |= end.energy - firstEnergy > DIVERGENCE;
      built.beginAt(end);
      if (!end.admitted) {
        built.logWeight = NO_WEIGHT;
      }
      return reversible && !diverged;
    }
    while (halves.size() < depth) {
      halves.add(new Stretch());
    }
    Stretch second = halves.get(depth - 1);
    if (!build(depth - 1, end, size, built, rng) || !build(depth - 1, end, size, second, rng)) {
      return false;
    }
    if (rng.uniform() * (1 + Math.exp(built.logWeight - second.logWeight)) < 1) {
      built.takeChoice(second);
    }
    return built.join(second);
  }

  /**
   * One step, in the fewest of 1, 2, 4, … parts that keep the energy (Bou-Rabee, Carpenter, Kleppe
   * and Liu 2025), so that a trajectory can pass where the target narrows. False if the way back
   * would take fewer parts, which ends the trajectory.
   */
  private boolean advance(Phase end, double size) {
    origin.moveWith(end);
    boolean kept = leapfrogs(origin, end, size, 1);
    // The step size is tuned as if no step were split.
    double chance = Math.exp(firstEnergy - end.energy);
    acceptances += chance > 0 ? Math.min(1, chance) : 0;
    links++;
    int parts = 1;
    while (!kept && parts < MOST_PARTS) {
      parts *= 2;
      kept = leapfrogs(origin, end, size, parts);
    }
    for (int fewer = 1; fewer < parts && Double.isFinite(end.energy); fewer *= 2) {
      if (leapfrogs(end, origin, -size, fewer)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the energy is kept. */
  private boolean leapfrogs(Phase from, Phase end, double time, int parts) {
    end.moveWith(from);
    double size = time / parts;
    for (int part = 0; part < parts && Double.isFinite(end.logDensity); part++, steps++) {
      metric.kick(end.momentum, size / 2, end.point, end.gradient);
      metric.drift(end.point, size, end.momentum);
      end.logDensity = target.density.logDensity(end.point, end.gradient);
      metric.kick(end.momentum, size / 2, end.point, end.gradient);
    }
    end.energy = dot(end.momentum, end.momentum) / 2 - end.logDensity;
    end.admitted = Double.isFinite(end.energy) && target.density.admits();
    return Math.abs(end.energy - from.energy) < TOLERANCE;
  }

  private static double dot(double[] a, double[] b) {
    return Columns.dot(a, b);
  }

  private static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }

  /** A point of a trajectory. */
  private final class Phase {
    final double[] point = new double[metric.dimension()];
    final double[] gradient = new double[point.length];
    final double[] momentum = new double[point.length];
    double logDensity;
    double energy;
    boolean admitted;

    void moveWith(Phase other) {
      placeAt(other);
      copy(other.momentum, momentum);
    }

    /** Copies all but the momentum. */
    void placeAt(Phase other) {
      copy(other.point, point);
      copy(other.gradient, gradient);
      logDensity = other.logDensity;
      energy = other.energy;
    }
  }

  /** Successive points: the momenta at their ends and in sum, and the one that is chosen. */
  private final class Stretch {
    final double[] sum = new double[metric.dimension()];
    double[] start = new double[sum.length];
    double[] end = new double[sum.length];
    Phase choice = new Phase();
    double logWeight;

    void beginAt(Phase only) {
      copy(only.momentum, sum);
      copy(only.momentum, start);
      copy(only.momentum, end);
      choice.placeAt(only);
      logWeight = firstEnergy - only.energy;
    }

    void reverse() {
      double[] former = start;
      start = end;
      end = former;
    }

    void takeChoice(Stretch other) {
      Phase former = choice;
      choice = other.choice;
      other.choice = former;
    }

    /**
     * Appends the next stretch; false if the two turn back. Each is also tried with the nearest
     * point of the other, or a trajectory of just over a whole orbit would go unnoticed.
     */
    boolean join(Stretch next) {
      double[] turns = turns(next);
      boolean open = true;
      for (double turn : turns) {
        open &= turn > 0;
      }
      Columns.add(sum, 1, next.sum);
      copy(next.end, end);
      double larger = Math.max(logWeight, next.logWeight);
      logWeight = larger + Math.log(1 + Math.exp(-Math.abs(logWeight - next.logWeight)));
      return open;
    }

    /**
     * Each end's momentum along the summed ones: of both stretches, and of each with the other's
     * nearest point.
     */
    private double[] turns(Stretch next) {
      double first = 0;
      double last = 0;
      double firstOfOwn = 0;
      double lastOfOwn = 0;
      double firstOfNext = 0;
      double lastOfNext = 0;
      for (int i = 0; i < sum.length; i++) {
        double both = sum[i] + next.sum[i];
        double own = sum[i] + next.start[i];
        double later = next.sum[i] + end[i];
        first += start[i] * both;
        last += next.end[i] * both;
        firstOfOwn += start[i] * own;
        lastOfOwn += next.start[i] * own;
        firstOfNext += end[i] * later;
        lastOfNext += next.end[i] * later;
      }
      return new double[] {first, last, firstOfOwn, lastOfOwn, firstOfNext, lastOfNext};
    }
  }
}
