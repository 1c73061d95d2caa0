package org.tenor.workflow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.estimate.Result;
import org.tenor.posterior.Posterior;
import org.tenor.run.LongTables;
import org.tenor.run.Recipe;
import org.tenor.run.Run;
import org.tenor.run.RunFolder;
import org.tenor.run.StoredRun;

/** Makes again what commands have added to a stored run, in the way that they were asked for. */
public record Recipes(StoredRun stored, Analyser analyser, Job job) {
  /**
   * The finished run, with any table that was deleted or changed made again. One that cannot be is
   * left out, with a warning.
   */
  public Run restored() {
    Run run = stored.open(job.threads());
    List<String> lost = new ArrayList<>(stored.lacking(run));
    List<Recipe> recipes = new ArrayList<>(stored.recipes());
    // A run of format 1 recorded none, and gets the defaults.
    recipes.addAll(analyser.defaults());
    for (Recipe recipe : recipes) {
      List<String> names = recipe.tables().stream().filter(lost::contains).toList();
      if (!names.isEmpty()) {
        lost.removeAll(names);
        run = with(run, attempt(recipe, run, Optional.empty()).analyses(), names);
      }
    }
    return lost.isEmpty()
        ? run
        : with(run, RunAssembly.checks(run.result(), Optional.empty(), job), lost);
  }

  /** Writes a brief's page again, if the folder has lost it. */
  public void restorePage(Run run, RunFolder folder) {
    if (!folder.hasBrief()) {
      brief().ifPresent(recipe -> attempt(recipe, run, Optional.of(folder)));
    }
  }

  /**
   * A posterior that has been finished or lengthened, with all that its commands make of it. A
   * table that cannot be made again stays as it was, with a warning.
   */
  public Run completed(Posterior posterior, RunFolder folder) {
    Job seeded = seeded(posterior);
    Run checked =
        brief().isPresent()
            ? Briefing.checked(posterior, stored.source(), seeded)
            : RunAssembly.of(posterior, stored.source(), seeded);
    List<Table> earlier =
        stored.analyses().stream()
            .filter(table -> checked.analysis(table.name()).isEmpty())
            .toList();
    Run run = checked.with(earlier);
    for (int k = stored.recipes().size() - 1; k >= 0; k--) {
      run = attempt(stored.recipes().get(k), run, Optional.of(folder));
    }
    Set<Table> unchanged = Collections.newSetFromMap(new IdentityHashMap<>());
    unchanged.addAll(earlier);
    List<String> stale =
        new ArrayList<>(
            run.analyses().stream()
                .filter(unchanged::contains)
                .map(t -> t.name() + ".csv")
                .toList());
    if (brief().isEmpty() && folder.hasBrief()) {
      stale.add(0, RunFolder.BRIEF);
    }
    if (!stale.isEmpty()) {
      job.listener()
          .warning(
              "These files still rest on the shorter run, until their commands are given again: "
                  + String.join(", ", stale)
                  + ".");
    }
    return run;
  }

  private Optional<Recipe> brief() {
    return stored.recipes().stream()
        .filter(recipe -> recipe.command().equals(Briefing.COMMAND))
        .findFirst();
  }

  private Job seeded(Result result) {
    return new Job(result.seed(), job.threads(), job.listener());
  }

  private Run attempt(Recipe recipe, Run run, Optional<RunFolder> folder) {
    try {
      return follow(recipe, run, folder);
    } catch (InputException refusal) {
      job.listener().warning(recipe.command() + " cannot be run again: " + refusal.getMessage());
      return run;
    }
  }

  /** Without a folder, only the tables that the run holds are made. */
  private Run follow(Recipe recipe, Run run, Optional<RunFolder> folder) {
    Job seeded = seeded(run.result());
    return switch (recipe.command()) {
      case Revision.COMMAND -> Revision.recorded(recipe, stored.input(recipe)).addedTo(run, seeded);
      case Briefing.COMMAND ->
          Briefing.in(stored, analyser).orElseThrow().addedTo(run, folder, seeded);
      default ->
          analyser.follow(
              recipe,
              stored.input(recipe),
              run,
              folder.isPresent() ? folder.get() : LongTables.DISCARDED,
              job);
    };
  }

  private Run with(Run run, List<Table> made, List<String> names) {
    Run whole = run.with(made.stream().filter(table -> names.contains(table.name())).toList());
    for (String name : names) {
      if (whole.analysis(name).isPresent()) {
        job.listener()
            .notice(Text.format("%s.csv was missing or changed, and is made again.", name));
      } else {
        job.listener()
            .warning(Text.format("%s.csv was missing or changed, and is left out.", name));
      }
    }
    return whole;
  }
}
