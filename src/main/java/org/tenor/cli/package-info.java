/** The command line: options in, one call of {@link org.tenor.Tenor}, text out. */
package org.tenor.cli;
