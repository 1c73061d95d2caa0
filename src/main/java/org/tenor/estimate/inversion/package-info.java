/**
 * {@code --method exact-ml} and {@code pedersen}: likelihoods of factors that are inverted from
 * exactly priced yields.
 */
package org.tenor.estimate.inversion;
