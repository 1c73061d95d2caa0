package org.tenor.data;

/** How a file writes a yield of five percent a year. */
public enum Units {
  /** As 5. */
  PERCENT,
  /** As 0.05. */
  DECIMAL,
  /** As 500. */
  BP
}
