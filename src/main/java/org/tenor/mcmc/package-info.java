/**
 * The engine: kernels, Gibbs sweeps, Metropolis-Hastings, adaptation and chains. Knows nothing of
 * yields.
 */
package org.tenor.mcmc;
