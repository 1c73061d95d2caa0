package org.tenor.workflow;

import java.util.List;
import java.util.Optional;
import org.tenor.base.Job;
import org.tenor.base.Table;
import org.tenor.run.LongTables;
import org.tenor.run.Recipe;
import org.tenor.run.Run;

/** The commands that analyse a run, for the workflows that are made of them. */
public interface Analyser {
  /** The recipe of each such command when it is given no option. */
  List<Recipe> defaults();

  /**
   * The run with the tables of a recipe.
   *
   * @param newer the copy of the newer yields that the recipe names, if the folder has one
   */
  Run follow(Recipe recipe, Optional<Table> newer, Run run, LongTables longTables, Job job);
}
