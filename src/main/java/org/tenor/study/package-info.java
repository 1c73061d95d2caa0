/** Monte Carlo studies, calibration and backtests: units of work, on threads or on a cluster. */
package org.tenor.study;
