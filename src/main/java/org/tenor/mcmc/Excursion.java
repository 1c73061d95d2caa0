package org.tenor.mcmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.tenor.base.Rng;

/**
 * Moves on a cheap stand-in for the target, whose end is then accepted or rejected as one proposal.
 * It is exact however poor the stand-in is, and the warm-up shortens it where that is poor.
 */
public final class Excursion implements Kernel {
  private static final double WANTED_RATE = 0.4;

  private final Metropolis rule;
  private final Target target;
  private final StandIn standIn;
  private final Sweep forwards;
  private final Sweep backwards;
  private final StepSize trust = new StepSize(1, 1, WANTED_RATE);

  /**
   * An excursion of so many rounds of the moves, each of which must be reversible for the stand-in.
   */
  public Excursion(
      Metropolis rule, Target target, StandIn standIn, List<Kernel> moves, DoubleSupplier rounds) {
    this.rule = rule;
    this.target = target;
    this.standIn = standIn;
    List<Kernel> reversed = new ArrayList<>(moves);
    Collections.reverse(reversed);
    DoubleSupplier trusted = () -> Math.max(1, trust() * rounds.getAsDouble());
    forwards = Sweep.of(moves).times(trusted);
    backwards = Sweep.of(reversed).times(trusted);
  }

  /** The share of its rounds that it takes: one where the stand-in is good. */
  public double trust() {
    return trust.value();
  }

  @Override
  public void step(Rng rng, boolean adapting) {
    double before = standIn.propose(target.point());
    if (!Double.isFinite(before)) {
      return;
    }
    standIn.accept();
    // A sweep is not reversible, but a toss between it and its mirror image is.
    (rng.uniform() < 0.5 ? forwards : backwards).step(rng, adapting);
    if (Arrays.equals(standIn.point(), target.point())) {
      return;
    }
    double current = target.logDensity();
    double logRatio = target.propose(standIn.point()) - current + before - standIn.logDensity();
    boolean accepted = rule.accept(logRatio, rng);
    if (adapting) {
      trust.adapt(rule.lastProbability());
      standIn.observe(target.point(), logRatio);
    }
    if (accepted) {
      target.accept();
    }
  }

  @Override
  public void endWindow() {
    forwards.endWindow();
    standIn.refit();
  }

  @Override
  public List<Metropolis> rules() {
    return Stream.concat(Stream.of(rule), forwards.rules().stream()).toList();
  }

  @Override
  public void archive(Archive archive) {
    trust.archive(archive);
    archive.section("stand-in", standIn);
    forwards.archive(archive);
  }
}
