package org.tenor.mcmc;

import java.util.List;
import org.tenor.base.Rng;
import org.tenor.mcmc.Tempering.Density;
import org.tenor.mcmc.Tempering.Particle;

/** Moves particles on the prior times a likelihood that is cut off at a cap. */
final class Walker implements Target {
  private final Density density;
  private final double cap;
  private Particle current;
  private Particle candidate;

  Walker(Density density, double cap, Particle start) {
    this.density = density;
    this.cap = cap;
    current = start;
    candidate = start;
  }

  Particle particle() {
    return current;
  }

  void moveTo(Particle particle) {
    current = particle;
  }

  @Override
  public double[] point() {
    return current.point();
  }

  @Override
  public double logDensity() {
    return height(current);
  }

  @Override
  public double propose(double[] point) {
    candidate = density.at(point.clone(), current.normals());
    return height(candidate);
  }

  @Override
  public void accept() {
    current = candidate;
  }

  /** A Crank-Nicolson step of the normals, whose own law then cancels. */
  Kernel renewal(Metropolis rule, StepSize size) {
    return new Kernel() {
      @Override
      public void step(Rng rng, boolean adapting) {
        double[] normals = rng.normals(new double[current.normals().length]);
        double kept = Math.sqrt(1 - size.value() * size.value());
        for (int k = 0; k < normals.length; k++) {
          normals[k] = kept * current.normals()[k] + size.value() * normals[k];
        }
        candidate = density.at(current.point(), normals);
        if (rule.accept(height(candidate) - height(current), rng)) {
          accept();
        }
        if (adapting) {
          size.adapt(rule.lastProbability());
        }
      }

      @Override
      public List<Metropolis> rules() {
        return List.of(rule);
      }
    };
  }

  private double height(Particle particle) {
    return particle.logPrior() + Math.min(cap, particle.logLikelihood());
  }
}
