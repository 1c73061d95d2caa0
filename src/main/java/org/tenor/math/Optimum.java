package org.tenor.math;

/**
 * Where a search for a maximum ended.
 *
 * @param converged false if it ran out of iterations while it was still climbing
 */
public record Optimum(double[] point, double value, boolean converged) {}
