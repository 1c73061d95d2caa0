/** The run folder: draws, tables and checkpoints. */
package org.tenor.run;
