/** Dynamics and bond pricing, with a subpackage for each family. Knows no estimator. */
package org.tenor.model;
