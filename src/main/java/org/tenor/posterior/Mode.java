package org.tenor.posterior;

/**
 * A mode of the parameters' posterior, in the sampler's coordinates.
 *
 * @param covariance the inverse curvature there, flat
 * @param logMass its mass by Laplace's approximation, up to a constant common to all modes
 */
public record Mode(double[] point, double[] covariance, double logMass) {}
