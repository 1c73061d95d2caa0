package org.tenor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.tenor.analysis.Comparison;
import org.tenor.analysis.Comparison.Entry;
import org.tenor.analysis.Term;
import org.tenor.analysis.compare.Comparisons;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.estimate.Result;
import org.tenor.report.ComparisonPage;
import org.tenor.run.OutputFolder;
import org.tenor.run.Run;
import org.tenor.run.StoredRun;
import org.tenor.workflow.Trust;

/** {@code tenor compare}. Its seed is the first run's unless one is set. */
public final class CompareTask extends Task<CompareTask> {
  /** The options of the command, which choose the term premia that it draws. */
  public static final List<Option<?>> OPTIONS =
      List.of(
          Option.list(
              "maturities", Term::parseLength, "Yields whose premia to draw (default: 10y)."),
          PremiaTask.FORWARD,
          Trust.UNCONVERGED);

  private static final String REPORT = "report.html";

  private final List<String> names;
  private final IntFunction<Run> runs;

  private CompareTask(List<String> names, IntFunction<Run> runs) {
    this.names = names;
    this.runs = runs;
  }

  /** Each run is named for its folder, or for its whole path if two folders share a name. */
  static CompareTask ofFolders(List<Path> folders) {
    List<String> brief =
        folders.stream().map(f -> "" + f.toAbsolutePath().normalize().getFileName()).toList();
    int threads = Runtime.getRuntime().availableProcessors();
    return new CompareTask(
        areDistinct(brief) ? brief : folders.stream().map(Path::toString).toList(),
        k -> new StoredRun(folders.get(k)).open(threads));
  }

  /** Each run is named for its method. */
  static CompareTask of(List<Result> results) {
    return new CompareTask(
        results.stream().map(Result::method).toList(), k -> Run.of(results.get(k)));
  }

  /** Compares the runs, and writes the tables and the page if the task has a folder. */
  public Comparison run() {
    own().check(OPTIONS, "compare");
    if (names.isEmpty()) {
      throw new InputException("there are no runs to compare");
    }
    List<String> files =
        Stream.concat(Comparison.TABLES.stream().map(name -> name + ".csv"), Stream.of(REPORT))
            .toList();
    Optional<Path> folder = folder();
    folder.ifPresent(OutputFolder::checkHoldsNoRun);
    folder.ifPresent(path -> OutputFolder.check(path, forced(), files));
    List<Entry> entries = new ArrayList<>();
    List<String> doubts = new ArrayList<>();
    for (int place = 0; place < names.size(); place++) {
      String name = name(place);
      Run run = runs.apply(place);
      Trust.in(run, name, own()).forEach(doubt -> doubts.add(name + ": " + doubt));
      entries.add(new Entry(name, run.result()));
    }
    Comparison comparison =
        Comparisons.of(
            entries, PremiaTask.named(own()), doubts, job(entries.get(0).result().seed()));
    if (folder.isPresent()) {
      String page = ComparisonPage.of(comparison).html();
      try (OutputFolder out = OutputFolder.claim(folder.get(), forced(), files)) {
        comparison.tables().forEach(out::write);
        out.writeText(REPORT, writer -> writer.write(page));
      }
    }
    return comparison;
  }

  private String name(int run) {
    return areDistinct(names) ? names.get(run) : names.get(run) + " (" + (run + 1) + ")";
  }

  private static boolean areDistinct(List<String> names) {
    return names.stream().distinct().count() == names.size();
  }
}
