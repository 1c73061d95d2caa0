package org.tenor.analysis.forecast;

/** The first index of each analysis's random streams, apart from those of chains and replicates. */
final class Streams {
  static final long CARRY = -101;
  static final long FORECAST = -102;
  static final long LIFT_OFF = -103;
  static final long INTERIM = -111;
  static final long SCENARIO = -112;
  static final long SIMULATIONS = -113;
  static final long POLICY = -114;
  static final long ANNOUNCEMENTS = -115;

  private Streams() {}
}
