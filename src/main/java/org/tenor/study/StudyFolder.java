package org.tenor.study;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tenor.base.InputException;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.run.OutputFolder;
import org.tenor.run.RunJson;
import org.tenor.run.migrate.ModelColumn;

/**
 * The folder of a study or a backtest. Its {@code run.json} says how many units are finished and
 * how long their table is, so rows that a crash left beyond that are cut off on resuming.
 */
public final class StudyFolder extends Ledger implements AutoCloseable {

  private static final String REPORT = "report.html";
  private static final List<String> COMMANDS = List.of(Study.COMMAND, Backtest.COMMAND);
  private static final long SAVE_EVERY_NANOS = 1_000_000_000L;
  private static final int MOST_UNSAVED = 1 << 20;
  private static final List<String> INPUTS = List.of(Study.FILE, Backtest.DATA, Backtest.PRIOR);
  private static final List<String> SUMMARIES =
      List.of(REPORT, "summary.csv", "errors.csv", "calibration.csv", "problems.csv", "costs.csv");

  /** What {@link RunJson} holds; {@code sha256} has the digest of each input, by its name. */
  private record Saved(
      String command,
      String source,
      long seed,
      boolean finished,
      int unitsDone,
      long tableBytes,
      Map<String, String> options,
      Map<String, String> sha256,
      List<String> warnings,
      @JsonSetter(nulls = Nulls.AS_EMPTY) List<Costs.Spent> costs,
      boolean takesDefaults) {}

  private final OutputFolder folder;
  private final String table;
  private final StringBuilder unsaved = new StringBuilder();
  private Plan plan;
  private long bytes;
  private long savedAt = System.nanoTime();
  private boolean finished;

  private StudyFolder(OutputFolder folder, Plan plan, Work work) {
    this.folder = folder;
    this.plan = plan;
    this.table = work.emptyTable().name() + ".csv";
  }

  /** Begins a folder, with all that {@code tenor resume} needs. */
  public static StudyFolder create(Path path, boolean force, Plan plan, Work work) {
    List<String> names = new ArrayList<>(List.of(RunJson.NAME, work.emptyTable().name() + ".csv"));
    names.addAll(plan.files().keySet());
    names.addAll(SUMMARIES);
    StudyFolder created = new StudyFolder(OutputFolder.claim(path, force, names), plan, work);
    try {
      plan.files().forEach((name, text) -> created.folder.writeText(name, out -> out.write(text)));
      created.unsaved.append(work.emptyTable().toCsv());
      created.save();
      return created;
    } catch (RuntimeException e) {
      created.close();
      throw e;
    }
  }

  /** Whether the folder is a study's or a backtest's. */
  public static boolean holdsOne(Path path) {
    return RunJson.head(path).filter(head -> COMMANDS.contains(head.command())).isPresent();
  }

  /** Takes a folder as its last save left it. */
  public static StudyFolder reopen(Path path) {
    if (!holdsOne(path)) {
      throw new InputException("%s holds no study or backtest", path);
    }
    OutputFolder folder = OutputFolder.reopen(path);
    try {
      return restore(folder, RunJson.read(path, Saved.class, COMMANDS));
    } catch (IOException | RuntimeException e) {
      folder.close();
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new InputException("%s cannot be resumed: %s", path, cause);
    }
  }

  private static StudyFolder restore(OutputFolder folder, Saved saved) throws IOException {
    Map<String, String> files = new LinkedHashMap<>();
    for (String name : saved.sha256.keySet()) {
      if (INPUTS.contains(name) || KnownInputs.FILE.matcher(name).matches()) {
        Path file = folder.path().resolve(name);
        String text = Files.isRegularFile(file) ? Files.readString(file) : "";
        if (!Text.sha256(text).equals(saved.sha256.get(name))) {
          throw new IOException(name + " has changed since the run began");
        }
        files.put(name, text);
      }
    }
    Plan plan =
        new Plan(
            saved.command, saved.options, saved.seed, files, saved.source, saved.takesDefaults);
    Work work = plan.open();
    StudyFolder restored = new StudyFolder(folder, plan, work);
    restored.done = saved.unitsDone;
    restored.bytes = saved.tableBytes;
    restored.finished = saved.finished;
    saved.costs.forEach(restored.costs::add);
    File rows = folder.path().resolve(restored.table).toFile();
    if (rows.length() < restored.bytes) {
      throw new IOException(restored.table + " has lost rows that were finished");
    }
    if (rows.length() > restored.bytes) {
      if (restored.finished) {
        throw new IOException(restored.table + " has changed since the run finished");
      }
      try (RandomAccessFile file = new RandomAccessFile(rows, "rw")) {
        file.setLength(restored.bytes);
      }
    }
    if (!restored.finished && ModelColumn.isMissing(rows.toPath(), work.emptyTable().columns())) {
      String model = saved.options.getOrDefault("model", "");
      folder.writeText(restored.table, out -> ModelColumn.add(rows.toPath(), model, out));
      restored.bytes = rows.length();
      restored.writeManifest(List.of());
    }
    return restored;
  }

  /** The plan. */
  public Plan plan() {
    return plan;
  }

  /** Whether the summaries and the report are written. */
  public boolean isFinished() {
    return finished;
  }

  /** Changes options that say how many units there are, and withdraws the earlier summaries. */
  public void lengthen(Options more) {
    if (plan.command().equals(Backtest.COMMAND)) {
      more.check(List.of(), "a backtest");
    }
    Plan longer = plan.with(more);
    Work work = longer.open();
    if (work.units() < done) {
      throw new InputException(
          "%s already has %d replications, and --replications only lengthens a study",
          folder.path(), done);
    }
    if (work.units() != plan.open().units()) {
      plan = longer;
      finished = false;
      writeManifest(List.of());
      SUMMARIES.forEach(folder::remove);
    }
  }

  /** Writes the summaries and the report; {@code run.json} goes last. */
  public void finish(Findings findings, String report) {
    findings.tables().forEach(folder::write);
    folder.writeText(REPORT, out -> out.write(report));
    finished = true;
    writeManifest(findings.warnings());
  }

  @Override
  public void close() {
    folder.close();
  }

  @Override
  void append(String rows) {
    unsaved.append(rows);
    if (unsaved.length() > MOST_UNSAVED || System.nanoTime() - savedAt > SAVE_EVERY_NANOS) {
      save();
    }
  }

  @Override
  void save() {
    if (unsaved.length() == 0) {
      return;
    }
    // Emptied first: after a failed write, a second try would repeat some rows.
    String rows = unsaved.toString();
    unsaved.setLength(0);
    folder.appendText(table, out -> out.write(rows));
    bytes += rows.getBytes(StandardCharsets.UTF_8).length;
    writeManifest(List.of());
    savedAt = System.nanoTime();
  }

  @Override
  Reader read() throws IOException {
    return Files.newBufferedReader(folder.path().resolve(table));
  }

  private void writeManifest(List<String> warnings) {
    Map<String, String> digests = new LinkedHashMap<>(plan.files());
    digests.replaceAll((name, text) -> Text.sha256(text));
    RunJson.write(
        folder,
        new Saved(
            plan.command(),
            plan.source(),
            plan.seed(),
            finished,
            done,
            bytes,
            plan.typed(),
            digests,
            warnings,
            costs.all(),
            plan.takesDefaults()));
  }
}
