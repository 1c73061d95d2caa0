/** Finds a curve among the series of a table, and makes a panel of zero yields of it. */
package org.tenor.data.yields;
