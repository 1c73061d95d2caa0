package org.tenor.mcmc;

import java.util.function.ToDoubleFunction;

/** A target that is a plain function of the point. */
public final class DensityTarget implements Target, Archive.Part {
  private final ToDoubleFunction<double[]> density;
  private final double[] point;
  private final double[] candidate;
  private double logDensity;
  private double candidateDensity;

  /** The log density, and the point at which the chain starts. */
  public DensityTarget(ToDoubleFunction<double[]> logDensity, double[] start) {
    this.density = logDensity;
    this.point = start.clone();
    this.candidate = start.clone();
    this.logDensity = logDensity.applyAsDouble(point);
  }

  @Override
  public double[] point() {
    return point;
  }

  @Override
  public double logDensity() {
    return logDensity;
  }

  @Override
  public double propose(double[] proposed) {
    System.arraycopy(proposed, 0, candidate, 0, point.length);
    candidateDensity = density.applyAsDouble(candidate);
    return candidateDensity;
  }

  @Override
  public void accept() {
    System.arraycopy(candidate, 0, point, 0, point.length);
    logDensity = candidateDensity;
  }

  @Override
  public void archive(Archive archive) {
    archive.numbers(point);
    logDensity = archive.number(logDensity);
  }
}
