/** Draws in, numbers out: summaries, effective sample sizes, R-hat and the verdict. */
package org.tenor.diagnostics;
