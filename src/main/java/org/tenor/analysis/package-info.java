/** Term premia, forecasts, comparisons and checks against the data, from any run. */
package org.tenor.analysis;
