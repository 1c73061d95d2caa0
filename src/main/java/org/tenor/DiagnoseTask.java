package org.tenor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.data.table.Input;
import org.tenor.diagnostics.DrawFiles;
import org.tenor.diagnostics.Draws;
import org.tenor.diagnostics.Summary;
import org.tenor.diagnostics.Trajectories;
import org.tenor.diagnostics.Verdict;
import org.tenor.mcmc.Nuts;
import org.tenor.posterior.Posterior;
import org.tenor.posterior.SamplerOptions;
import org.tenor.run.OutputFolder;
import org.tenor.run.StoredRun;

/** {@code tenor diagnose}. */
public final class DiagnoseTask extends Task<DiagnoseTask> {
  /** The options of the command. */
  public static final List<Option<?>> OPTIONS = List.of(SamplerOptions.BANDWIDTH, Input.ENCODING);

  private final List<Path> paths;

  /** Each variable's summary, and the verdict. For a run folder the verdict covers the states. */
  public record Diagnosis(List<Summary> summaries, Verdict verdict) {}

  DiagnoseTask(List<Path> paths) {
    this.paths = List.copyOf(paths);
  }

  /** Diagnoses the draws, and writes {@code summary.csv} if the task has a folder. */
  public Diagnosis run() {
    own().check(OPTIONS, "diagnose");
    List<String> files = List.of("summary.csv");
    folder().ifPresent(OutputFolder::checkHoldsNoRun);
    folder().ifPresent(path -> OutputFolder.check(path, forced(), files));
    Diagnosis found = paths.size() == 1 && Files.isDirectory(paths.get(0)) ? ofFolder() : of(paths);
    if (folder().isPresent()) {
      try (OutputFolder out = OutputFolder.claim(folder().get(), forced(), files)) {
        out.write(Summary.table(found.summaries()));
      }
    }
    return found;
  }

  private Diagnosis ofFolder() {
    Path folder = paths.get(0);
    if (Stream.of("run.json", "draws").noneMatch(name -> Files.exists(folder.resolve(name)))) {
      return of(csvFilesIn(folder));
    }
    if (!(new StoredRun(folder).open(job().threads()).result() instanceof Posterior posterior)) {
      throw new InputException("%s is a fit, which has no draws to diagnose", folder);
    }
    Trajectories.warnings(posterior.draws(), Nuts.MOST_DOUBLINGS)
        .forEach(job().listener()::warning);
    Optional<Integer> bandwidth = own().find(SamplerOptions.BANDWIDTH);
    return new Diagnosis(
        bandwidth.isEmpty()
            ? posterior.summaries()
            : summaries(posterior.draws(), posterior.problem().variables()),
        posterior.verdict());
  }

  private Diagnosis of(List<Path> files) {
    for (Path file : files) {
      if (Files.isDirectory(file)) {
        throw new InputException("%s is a folder: give one run, or the files of its chains", file);
      }
    }
    DrawFiles.Output output = DrawFiles.read(files, own(), job().listener());
    Draws draws = output.draws();
    Trajectories.warnings(draws, output.depthLimit()).forEach(job().listener()::warning);
    List<String> names =
        draws.variables().stream().filter(n -> !n.endsWith("__") || n.equals("lp__")).toList();
    List<Summary> summaries = summaries(draws, names);
    List<Summary> judged = new ArrayList<>(summaries);
    judged.addAll(
        summaries(draws, draws.variables().stream().filter("divergent__"::equals).toList()));
    return new Diagnosis(summaries, Verdict.of(judged, List.of()));
  }

  private List<Summary> summaries(Draws draws, List<String> names) {
    int bandwidth = own().get(SamplerOptions.BANDWIDTH, 0);
    return job()
        .map(names.size(), k -> Summary.of(names.get(k), draws.of(names.get(k)), bandwidth));
  }

  private static List<Path> csvFilesIn(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> files = entries.filter(file -> file.toString().endsWith(".csv")).sorted().toList();
      if (files.isEmpty()) {
        throw new InputException("%s holds no run and no CSV files of draws", folder);
      }
      return files;
    } catch (IOException e) {
      throw new InputException("%s: cannot be read (%s)", folder, e);
    }
  }
}
