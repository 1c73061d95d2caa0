/** Reads users' files: bytes to sheets of cells, cells to dated series, series to a panel. */
package org.tenor.data.yields;
