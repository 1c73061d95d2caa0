package org.tenor.study;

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
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.base.Toml;
import org.tenor.base.Version;
import org.tenor.run.OutputFolder;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * The folder of a study or a backtest. Its {@code run.json} says how many units are finished and
 * how long their table is, so rows that a crash left beyond that are cut off on resuming.
 */
public final class StudyFolder extends Ledger implements AutoCloseable {
  private static final String MANIFEST = "run.json";
  private static final String REPORT = "report.html";
  private static final int FORMAT = 1;
  private static final long SAVE_EVERY_NANOS = 1_000_000_000L;
  private static final int MOST_UNSAVED = 1 << 20;
  private static final List<String> INPUTS = List.of(Study.FILE, Backtest.DATA, Backtest.PRIOR);
  private static final List<String> SUMMARIES =
      List.of(REPORT, "summary.csv", "errors.csv", "calibration.csv", "problems.csv", "costs.csv");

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
    List<String> names = new ArrayList<>(List.of(MANIFEST, work.emptyTable().name() + ".csv"));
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
    try {
      String command = manifest(path).path("command").asString("");
      return command.equals(Study.COMMAND) || command.equals(Backtest.COMMAND);
    } catch (IOException | RuntimeException e) {
      return false;
    }
  }

  /** Takes a folder as its last save left it. */
  public static StudyFolder reopen(Path path) {
    if (!holdsOne(path)) {
      throw new InputException("%s holds no study or backtest", path);
    }
    OutputFolder folder = OutputFolder.reopen(path);
    try {
      return restore(folder, manifest(path));
    } catch (IOException | RuntimeException e) {
      folder.close();
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new InputException("%s cannot be resumed: %s", path, cause);
    }
  }

  private static StudyFolder restore(OutputFolder folder, JsonNode tree) throws IOException {
    if (tree.required("format").intValue() > FORMAT) {
      throw new IOException("it is from a newer tenor");
    }
    Map<String, String> files = new LinkedHashMap<>();
    for (String name : INPUTS) {
      JsonNode digest = tree.required("sha256").path(name);
      if (!digest.isMissingNode()) {
        Path file = folder.path().resolve(name);
        String text = Files.isRegularFile(file) ? Files.readString(file) : "";
        if (!Text.sha256(text).equals(digest.stringValue())) {
          throw new IOException(name + " has changed since the run began");
        }
        files.put(name, text);
      }
    }
    Plan plan =
        new Plan(
            tree.required("command").stringValue(),
            Toml.options(tree.required("options")).typed(),
            tree.required("seed").longValue(),
            files,
            tree.required("source").stringValue());
    StudyFolder restored = new StudyFolder(folder, plan, plan.open());
    restored.done = tree.required("units_done").intValue();
    restored.bytes = tree.required("table_bytes").longValue();
    restored.finished = tree.required("finished").booleanValue();
    for (JsonNode cost : tree.path("costs")) {
      restored.costs.add(
          cost.required("case").stringValue(),
          cost.required("estimator").stringValue(),
          cost.required("fits").longValue(),
          cost.required("cpu_seconds").doubleValue());
    }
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
    ObjectNode tree =
        JsonNodeFactory.instance
            .objectNode()
            .put("format", FORMAT)
            .put("version", Version.current())
            .put("command", plan.command())
            .put("source", plan.source())
            .put("seed", plan.seed())
            .put("finished", finished)
            .put("units_done", done)
            .put("table_bytes", bytes);
    plan.typed().forEach(tree.putObject("options")::put);
    ObjectNode digests = tree.putObject("sha256");
    plan.files().forEach((name, text) -> digests.put(name, Text.sha256(text)));
    warnings.forEach(tree.putArray("warnings")::add);
    Table spent = costs.table();
    for (int row = 0; row < spent.size(); row++) {
      tree.withArrayProperty("costs")
          .addObject()
          .put("estimator", spent.text(row, "estimator"))
          .put("case", spent.text(row, "case"))
          .put("fits", (long) spent.number(row, "fits"))
          .put("cpu_seconds", spent.number(row, "cpu_seconds"));
    }
    folder.writeText(MANIFEST, out -> out.append(tree.toPrettyString()).append('\n'));
  }

  private static JsonNode manifest(Path path) throws IOException {
    return JsonMapper.shared().readTree(Files.readAllBytes(path.resolve(MANIFEST)));
  }
}
