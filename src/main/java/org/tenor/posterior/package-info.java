/** Turns a model, a prior and a panel into kernels, and their draws into a posterior. */
package org.tenor.posterior;
