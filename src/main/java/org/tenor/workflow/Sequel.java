package org.tenor.workflow;

import org.tenor.base.Job;
import org.tenor.posterior.Posterior;
import org.tenor.run.Run;
import org.tenor.run.RunFolder;
import org.tenor.run.Source;

/** What a command adds to its posterior, in a way that the run's folder can finish. */
interface Sequel {
  /** Notes in a new folder all that {@code tenor resume} needs to add it. */
  void recordIn(RunFolder folder, long seed);

  /** The whole run of a posterior. */
  Run completed(Posterior posterior, Source source, RunFolder folder, Job job);
}
