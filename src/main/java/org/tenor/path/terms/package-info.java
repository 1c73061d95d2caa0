/**
 * The posterior as a sum of terms, each with its log density, its derivatives and its curvature,
 * and the one Gaussian approximation that they add up to. A method named {@code ...Back} carries
 * derivatives from the outputs of its namesake to its inputs, and a name that begins with {@code
 * by} is the log density's derivative by that thing.
 */
package org.tenor.path.terms;
