/** The {@link org.tenor.estimate.Estimator} interface, and a subpackage for each method. */
package org.tenor.estimate;
