package org.tenor.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.tenor.posterior.ChainOutput;
import org.tenor.posterior.Journal;
import org.tenor.posterior.Mode;
import org.tenor.posterior.PosteriorChain;
import org.tenor.posterior.SamplingPlan;

/**
 * Saves a run as it goes. A chain's draws and paths reach the disk before the checkpoint that
 * counts them, so after a crash the files hold at least what the checkpoint says, and the rest is
 * dropped.
 */
final class FolderJournal implements Journal {
  private static final int UNKNOWN = -1;

  private final OutputFolder folder;
  private final FolderReader reader;
  private final SamplingPlan plan;
  private final boolean inherits;
  private final StanCsv csv;

  /**
   * Each chain's draws as they were read, where its file has the columns of another sampler than
   * the plan's. They are written back so, and later draws leave those columns empty.
   */
  private final Map<Integer, List<double[]>> asRead = new ConcurrentHashMap<>();

  private final Runnable beforeChange;

  /** The rows in each chain's file, once this journal has written that file itself. */
  private final int[] written;

  private final long[] digests;

  /**
   * Takes up a run where its folder left it.
   *
   * @param inherits whether other kernels wrote the checkpoints, so that only their draws serve
   * @param beforeChange runs once all has been read and found sound, before any chain moves
   */
  FolderJournal(OutputFolder folder, SamplingPlan plan, boolean inherits, Runnable beforeChange) {
    this.folder = folder;
    this.plan = plan;
    this.inherits = inherits;
    this.beforeChange = beforeChange;
    reader = new FolderReader(folder.path());
    csv =
        IntStream.range(0, plan.chains())
            .filter(k -> reader.has(Checkpoint.name(k)) && reader.has(StanCsv.name(k)))
            .mapToObj(k -> reader.read(StanCsv.name(k), file -> StanCsv.of(file, plan.problem())))
            .findFirst()
            .orElseGet(() -> StanCsv.of(plan));
    written = new int[plan.chains()];
    digests = new long[plan.chains()];
    Arrays.fill(written, UNKNOWN);
  }

  @Override
  public Optional<List<Mode>> modes() {
    return !inherits && (reader.has(ChainFiles.MODES) || reader.has(Checkpoint.name(0)))
        ? Optional.of(ChainFiles.readModes(reader, plan))
        : Optional.empty();
  }

  @Override
  public void saveModes(List<Mode> modes) {
    ChainFiles.writeModes(folder, modes);
  }

  @Override
  public Optional<ChainOutput> inherited(int number) {
    return inherits && reader.has(Checkpoint.name(number))
        ? Optional.of(read(number))
            .map(
                files ->
                    new ChainOutput(
                        files.rows(), files.paths(), files.rows().size(), Map.of(), 0, 0))
        : Optional.empty();
  }

  /** A chain's files, with each draw in the plan's columns. */
  private ChainFiles read(int number) {
    ChainFiles files = ChainFiles.read(reader, plan.problem(), csv, number);
    if (csv.columns().equals(plan.columns())) {
      return files;
    }
    asRead.put(number, files.rows());
    return new ChainFiles(
        files.checkpoint(), moved(files.rows(), csv.columns(), plan.columns()), files.paths());
  }

  private List<double[]> asFiled(int number, List<double[]> rows) {
    if (csv.columns().equals(plan.columns())) {
      return rows;
    }
    List<double[]> all = new ArrayList<>(asRead.getOrDefault(number, List.of()));
    all.addAll(moved(rows.subList(all.size(), rows.size()), plan.columns(), csv.columns()));
    return all;
  }

  private static List<double[]> moved(List<double[]> rows, List<String> from, List<String> to) {
    int[] places = to.stream().mapToInt(from::indexOf).toArray();
    return rows.stream()
        .map(row -> IntStream.of(places).mapToDouble(k -> k < 0 ? Double.NaN : row[k]).toArray())
        .toList();
  }

  @Override
  public void restore(List<PosteriorChain> chains) {
    for (int number = 0; number < chains.size(); number++) {
      if (inherits) {
        // Before run.json names today's kernels, every checkpoint must be theirs.
        checkpoint(number, chains.get(number), false);
      } else if (reader.has(Checkpoint.name(number))) {
        PosteriorChain chain = chains.get(number);
        ChainFiles files = read(number);
        reader.read(
            Checkpoint.name(number),
            file -> {
              chain.restore(files.checkpoint().state(), files.rows(), files.paths());
              return chain;
            });
      }
    }
    beforeChange.run();
  }

  @Override
  public void checkpoint(int number, PosteriorChain chain, boolean finished) {
    ChainOutput output = chain.output();
    List<double[]> rows = asFiled(number, output.rows());
    int from = written[number];
    written[number] = UNKNOWN;
    if (finished || from == UNKNOWN) {
      folder.writeText(
          StanCsv.name(number),
          out -> {
            csv.writeHead(out, plan, number, rows.size());
            csv.writeRows(out, rows);
            if (finished) {
              csv.writeFoot(out, output);
            }
          });
      digests[number] = csv.digest(0, rows);
    } else {
      List<double[]> fresh = rows.subList(from, rows.size());
      folder.appendText(StanCsv.name(number), out -> csv.writeRows(out, fresh));
      digests[number] = csv.digest(digests[number], fresh);
    }
    written[number] = rows.size();
    folder.writeBytes(PathFile.name(number), out -> PathFile.write(out, output.paths()));
    byte[] bytes = new Checkpoint(rows.size(), digests[number], chain.save()).toBytes();
    folder.writeBytes(Checkpoint.name(number), out -> out.write(bytes));
  }
}
