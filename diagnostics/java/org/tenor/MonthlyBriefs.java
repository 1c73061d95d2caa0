package org.tenor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.tenor.analysis.Term;
import org.tenor.analysis.compare.Rivals;
import org.tenor.analysis.premia.Premia;
import org.tenor.base.Text;
import org.tenor.run.Run;

/**
 * The figures of docs/monthly-round.md. Each brief goes into FOLDER, and its line into {@code
 * results.txt} there. A second call makes only what that file lacks.
 *
 * <pre>
 * FOLDER panels FILE[@FROM]…        a brief of each file
 * FOLDER afresh FILE FIRST LAST     a brief of each month, with its own seed, beside the one before
 * FOLDER update FILE FIRST LAST     the same, each by an update of the one before
 * </pre>
 */
public final class MonthlyBriefs {
  private final Path folder;
  private final Path results;

  private MonthlyBriefs(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    this.results = folder.resolve("results.txt");
    Files.writeString(results, "", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  public static void main(String[] arguments) throws IOException {
    MonthlyBriefs briefs = new MonthlyBriefs(Path.of(arguments[0]));
    if (arguments[1].equals("panels")) {
      for (String file : List.of(arguments).subList(2, arguments.length)) {
        briefs.whole(file.split("@", -1));
      }
    } else {
      briefs.months(
          arguments[1].equals("update"),
          Path.of(arguments[2]),
          YearMonth.parse(arguments[3]),
          YearMonth.parse(arguments[4]));
    }
  }

  private void whole(String[] fileAndStart) throws IOException {
    Path file = Path.of(fileAndStart[0]);
    BriefTask task = Tenor.brief(file).seed(1);
    if (fileAndStart.length > 1) {
      task.option("from", fileAndStart[1]);
    }
    once(stem(file), () -> describe(into(task, stem(file)).run().run()));
  }

  private void months(boolean byUpdate, Path file, YearMonth first, YearMonth last)
      throws IOException {
    String before = stem(file) + "-" + first;
    once(before, () -> describe(afresh(file, first, stem(file) + "-" + first)));
    for (YearMonth next = first.plusMonths(1); !next.isAfter(last); next = next.plusMonths(1)) {
      YearMonth month = next;
      String name = stem(file) + "-" + month + (byUpdate ? "-update" : "");
      Path earlier = folder.resolve(before);
      once(
          name,
          () -> {
            Run run = byUpdate ? updated(earlier, file, month, name) : afresh(file, month, name);
            return describe(run) + " | " + revision(Tenor.open(earlier), run);
          });
      before = name;
    }
  }

  private Run afresh(Path file, YearMonth month, String name) {
    BriefTask task = Tenor.brief(file).option("to", month.toString());
    return into(task.seed(100L * month.getYear() + month.getMonthValue()), name).run().run();
  }

  private Run updated(Path earlier, Path file, YearMonth month, String name) {
    return into(Tenor.update(earlier).option("data", file).option("to", month.toString()), name)
        .run();
  }

  private <T extends Task<T>> T into(T task, String name) {
    return task.into(folder.resolve(name)).force().threads(1);
  }

  private void once(String name, Supplier<String> work) throws IOException {
    if (Files.readAllLines(results).stream().noneMatch(line -> line.startsWith(name + " | "))) {
      double began = cpuSeconds();
      String found = work.get();
      String line = Text.format("%s | %s | %.0f CPU s%n", name, found, cpuSeconds() - began);
      Files.writeString(results, line, StandardOpenOption.APPEND);
      System.out.print(line);
    }
  }

  private static String describe(Run run) {
    List<Rivals.Row> all = run.rows(Rivals.SCHEMA);
    Term term = Term.leading(all.stream().map(Rivals.Row::maturity).toList());
    List<Rivals.Row> rows = all.stream().filter(row -> row.maturity().equals(term)).toList();
    Rivals.Row own = rows.get(0);
    return Text.format(
        "%s, %s | %s premium %.2f (%.2f, %.2f) | %d rivals, with bands from %.2f to %.2f",
        run.result().problem().model(),
        run.result().converged() ? "converged" : "NOT CONVERGED",
        term,
        own.premium(),
        own.q5(),
        own.q95(),
        rows.size() - 1,
        rows.stream().mapToDouble(Rivals.Row::q5).filter(Double::isFinite).min().orElseThrow(),
        rows.stream().mapToDouble(Rivals.Row::q95).filter(Double::isFinite).max().orElseThrow());
  }

  /** At the maturity where it is largest, from the two tables and not from revisions.csv. */
  private static String revision(Run earlier, Run later) {
    Map<List<Object>, Double> now =
        later.rows(Premia.SCHEMA).stream()
            .collect(Collectors.toMap(MonthlyBriefs::key, Premia.Row::premium));
    Map.Entry<Term, Double> worst =
        earlier.rows(Premia.SCHEMA).stream()
            .collect(
                Collectors.groupingBy(
                    Premia.Row::maturity,
                    Collectors.averagingDouble(
                        row -> Math.pow(now.get(key(row)) - row.premium(), 2))))
            .entrySet()
            .stream()
            .max(Map.Entry.comparingByValue())
            .orElseThrow();
    return Text.format(
        "revised by %.1f bp RMS at %s", 100 * Math.sqrt(worst.getValue()), worst.getKey());
  }

  private static List<Object> key(Premia.Row row) {
    return List.of(row.date(), row.maturity());
  }

  private static String stem(Path file) {
    return file.getFileName().toString().replaceFirst("\\.[^.]*$", "");
  }

  private static double cpuSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }
}
