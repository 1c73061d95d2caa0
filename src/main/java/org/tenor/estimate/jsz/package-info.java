/** Joslin, Singleton and Zhu's maximum likelihood for the Gaussian model. */
package org.tenor.estimate.jsz;
