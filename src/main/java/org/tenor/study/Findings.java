package org.tenor.study;

import java.util.List;
import org.tenor.base.Table;

/** What a study or a backtest found. */
public sealed interface Findings permits StudyFindings, BacktestFindings {
  /** What was run. */
  Plan plan();

  /** The tables that the folder keeps beside the units' own rows. */
  List<Table> tables();

  /** What the user should know before trusting them. */
  List<String> warnings();
}
