package org.tenor.posterior;

/**
 * A mode as a run keeps it: by its parameters' values, which mean the same under every sampler.
 *
 * @param logMass against the heaviest mode
 * @param shareOfDraws of those that are nearer to it than to any other
 */
public record Peak(double[] values, double logMass, double shareOfDraws) {}
