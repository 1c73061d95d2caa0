/** Hamilton and Wu's minimum chi-square, with zero restrictions on the prices of risk. */
package org.tenor.estimate.minchi2;
