/** Vector autoregressions and their bias corrections, GARCH, and long-run variances. */
package org.tenor.timeseries;
