/**
 * The shadow-rate, quadratic and hybrid models of Andreasen and Meldrum (2014), which keep the
 * short rate above a bound. Rates are decimals per year; roots, matrices and shocks are per step.
 */
package org.tenor.model.lowerbound;
