package org.tenor.statespace;

/** Receives the filtered mean and variance of each of the first few states, date by date. */
public interface Marginals {
  /** Takes in one state at one date. */
  void add(int date, int state, double mean, double variance);
}
