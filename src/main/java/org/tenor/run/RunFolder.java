package org.tenor.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Listener;
import org.tenor.base.LongTable;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.diagnostics.Summary;
import org.tenor.estimate.Fit;
import org.tenor.estimate.Result;
import org.tenor.posterior.Journal;
import org.tenor.posterior.Posterior;
import org.tenor.posterior.SamplingPlan;

/**
 * Writes a run folder. {@code run.json} goes last, so a folder that says it is finished is whole.
 */
public final class RunFolder implements LongTables, AutoCloseable {
  /** The page of a brief. */
  public static final String BRIEF = "brief.html";

  private static final String REPORT = "report.html";
  private static final List<String> RESULTS =
      List.of(REPORT, "summary.csv", "states.csv", "fitted.csv");

  private static final List<String> LONG_TABLES = List.of("simulations", "premium_paths");

  /** The names that a run may write at the top of its folder. */
  public static final List<String> NAMES =
      List.of(
          RunJson.NAME,
          FitFile.NAME,
          StoredRun.PRIOR,
          REPORT,
          "data.csv",
          "summary.csv",
          "estimates.csv",
          "states.csv",
          "fitted.csv",
          "modes.csv",
          "draws",
          "paths",
          "checkpoint",
          SavedProblem.FOLDER);

  private final OutputFolder folder;
  private final Listener listener;
  private Manifest manifest;

  /** What the recipes that are not yet in {@code run.json} were given, by its file's name. */
  private final Map<String, Optional<Table>> inputs = new TreeMap<>();

  /** Long tables that {@code run.json} does not know of yet, which go if the command fails. */
  private final List<String> unrecorded = new ArrayList<>();

  private RunFolder(OutputFolder folder, Manifest manifest, Listener listener) {
    this.folder = folder;
    this.manifest = manifest;
    this.listener = listener;
  }

  /**
   * Begins a posterior run's folder, with all that {@code tenor resume} needs.
   *
   * @param sequel records whatever else the command needs to be resumed, such as its recipe
   */
  public static RunFolder create(
      Path path,
      boolean force,
      SamplingPlan design,
      Source source,
      Listener listener,
      Consumer<RunFolder> sequel) {
    RunFolder run = claim(path, force, Manifest.starting(design, source), listener);
    try {
      SavedProblem.writeData(run.folder, design.problem());
      run.folder.writeText(StoredRun.PRIOR, out -> out.write(design.prior().priors().toToml()));
      sequel.accept(run);
      run.writeInputs();
      run.manifest.write(run.folder);
      return run;
    } catch (RuntimeException e) {
      run.close();
      throw e;
    }
  }

  /** Takes the folder for a fit. */
  public static RunFolder create(
      Path path, boolean force, Fit fit, Source source, Listener listener) {
    return claim(path, force, Manifest.starting(fit, source), listener);
  }

  private static RunFolder claim(Path path, boolean force, Manifest manifest, Listener listener) {
    OutputFolder.check(path, force, NAMES);
    if (RunJson.head(path).filter(head -> Manifest.COMMANDS.contains(head.command())).isPresent()) {
      keepUsersTablesIn(path, listener);
    }
    return new RunFolder(OutputFolder.claim(path, force, NAMES), manifest, listener);
  }

  private static void keepUsersTablesIn(Path path, Listener listener) {
    try (RunFolder old = reopen(path, listener)) {
      Stream.concat(
              old.manifest.analyses().stream(),
              old.manifest.recipes().stream().flatMap(recipe -> recipe.tables().stream()))
          .distinct()
          .forEach(old::keepIfUsers);
    } catch (InputException damaged) {
      // A damaged run may be replaced too, and a busy one is refused when it is claimed.
    }
  }

  /** A file that is not the table which tenor wrote holds the user's work, under tenor's name. */
  private void keepIfUsers(String table) {
    if (folder.owns(table + ".csv") && !wrote(table)) {
      listener.warning(
          Text.format(
              "%s.csv is not as tenor wrote it, so it is kept as %s.",
              table, folder.setAside(table)));
    }
  }

  private boolean wrote(String table) {
    return LONG_TABLES.contains(table)
        ? manifest.recipes().stream()
            .anyMatch(
                asked ->
                    asked.tables().contains(table) && asked.options().typed().containsKey("paths"))
        : manifest.wrote(new FolderReader(folder.path()), table);
  }

  /** Takes an existing run's folder, to resume it or add to it. Read it after this, not before. */
  public static RunFolder reopen(Path path, Listener listener) {
    // Read once to refuse what is no run, and again when no other process can be changing it.
    Manifest.read(path);
    OutputFolder folder = OutputFolder.reopen(path);
    try {
      return new RunFolder(folder, Manifest.read(path), listener);
    } catch (RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  /** Where the run is saved as it goes. Once the chains move, its summaries are withdrawn. */
  public Journal journal(SamplingPlan design) {
    return new FolderJournal(
        folder, design, !manifest.hasTodaysKernels(), () -> withdrawResults(design));
  }

  private void withdrawResults(SamplingPlan design) {
    manifest = manifest.restarted(design);
    manifest.write(folder);
    RESULTS.forEach(folder::remove);
  }

  /** Whether the tables and the report, which the draws can give again, are all there. */
  public boolean hasResults() {
    return RESULTS.stream()
        .filter(name -> manifest.command().equals(Manifest.SAMPLE) || !name.equals("summary.csv"))
        .allMatch(name -> Files.exists(folder.path().resolve(name)));
  }

  /** Writes the result's own tables. {@link #finish} must follow. */
  public void writeTables(Run run) {
    Result result = run.result();
    if (result instanceof Posterior posterior) {
      folder.write(Summary.table(posterior.summaries()));
      folder.write(posterior.modes());
      run.baseline().ifPresent(fit -> FitFile.write(folder, fit));
    } else if (result instanceof Fit fit) {
      SavedProblem.writeData(folder, fit.problem());
      FitFile.write(folder, fit);
    }
    folder.write(result.states());
    folder.write(ResultTables.fitted(result));
  }

  @Override
  public void write(LongTable table, Job job) {
    keepIfUsers(table.name());
    if (!wrote(table.name())) {
      unrecorded.add(table.name() + ".csv");
    }
    folder.writeText(table.name() + ".csv", out -> table.write(out, job));
  }

  @Override
  public void removeLong(List<String> names) {
    names.stream()
        .filter(LONG_TABLES::contains)
        .filter(this::wrote)
        .forEach(name -> folder.remove(name + ".csv"));
  }

  /** Whether the page of a brief is there. */
  public boolean hasBrief() {
    return Files.exists(folder.path().resolve(BRIEF));
  }

  /** Writes the page of a brief. */
  public void writeBrief(String html) {
    folder.writeText(BRIEF, out -> out.write(html));
  }

  /**
   * Notes how a command was asked for, and any table that it was given, for the next {@code
   * run.json}.
   */
  public void record(Recipe recipe, Optional<Table> input) {
    inputs.put(recipe.input() + ".csv", input);
    manifest = manifest.with(recipe);
  }

  private void writeInputs() {
    inputs.forEach(
        (file, input) ->
            input.ifPresentOrElse(
                table -> folder.writeText(file, table::write), () -> folder.remove(file)));
    inputs.clear();
  }

  /** Writes the run's analyses, its report and its manifest; drops analyses that it has no more. */
  public void finish(Run run, String report) {
    List<String> names = run.analyses().stream().map(Table::name).toList();
    List<String> dropped =
        manifest.analyses().stream().filter(name -> !names.contains(name)).toList();
    folder.checkOwn(names.stream().map(name -> name + ".csv").toList());
    dropped.forEach(this::keepIfUsers);
    for (Table table : run.analyses()) {
      // An earlier attempt may have written the table, and failed before run.json.
      if (folder.owns(table.name() + ".csv") && !Manifest.holds(folder.path(), table)) {
        keepIfUsers(table.name());
      }
    }
    run.analyses().forEach(folder::write);
    folder.writeText(REPORT, out -> out.write(report));
    writeInputs();
    manifest.write(folder, run);
    unrecorded.clear();
    dropped.forEach(name -> folder.remove(name + ".csv"));
  }

  @Override
  public void close() {
    // A run that was refused before its first checkpoint leaves nothing to resume.
    if (!Files.exists(folder.path().resolve(ChainFiles.MODES))
        && !Files.exists(folder.path().resolve(REPORT))) {
      folder.abandon();
    }
    try (folder) {
      unrecorded.forEach(folder::remove);
    }
  }
}
