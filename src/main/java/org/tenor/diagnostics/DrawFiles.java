package org.tenor.diagnostics;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tenor.base.InputException;
import org.tenor.base.Listener;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.table.Input;
import org.tenor.data.table.Limits;

/** Reads anyone's draws from Stan CSV or any plain table. */
public final class DrawFiles {
  /** Draws, and the greatest depth that their files allowed a tree of NUTS. */
  public record Output(Draws draws, int depthLimit) {}

  private DrawFiles() {}

  /**
   * Reads one chain from each file, or several where it has a {@code chain} column. Saved warm-up
   * and columns that only count the rows are dropped, and variables are matched by name.
   */
  public static Draws read(List<Path> files) {
    return read(files, Listener.SILENT);
  }

  /** The same; the listener hears of columns of text, which are left out. */
  public static Draws read(List<Path> files, Listener listener) {
    return read(files, Options.NONE, listener).draws();
  }

  /** The same with a command's options, of which {@code --encoding} counts. */
  public static Output read(List<Path> files, Options options, Listener listener) {
    if (files.isEmpty()) {
      throw new InputException("no files of draws were given");
    }
    List<Draws> parts = new ArrayList<>();
    IntSummaryStatistics depthLimits = new IntSummaryStatistics();
    List<String> sources = new ArrayList<>();
    for (Input file :
        files.stream()
            .flatMap(
                path ->
                    Input.main(
                        path.toString(),
                        options,
                        List.of(Input.ENCODING, Input.SHEET, Input.COLUMNS))
                        .stream())
            .toList()) {
      file.read(
          "draws",
          table -> {
            Output output = DrawFile.read(table);
            parts.add(output.draws());
            depthLimits.accept(output.depthLimit());
            sources.add(table.remarks().source());
            file.remarks().include(table.remarks());
            Limits.checkMemory(
                parts.stream()
                    .flatMap(part -> part.chains().stream())
                    .mapToLong(chain -> (long) Double.BYTES * chain.length * (chain[0].length + 4))
                    .sum(),
                table.remarks());
            return table;
          });
      file.remarks()
          .notices()
          .forEach(notice -> listener.notice(file.remarks().source() + ": " + notice));
    }
    List<String> variables = parts.get(0).variables();
    List<double[][]> chains = new ArrayList<>();
    for (int f = 0; f < parts.size(); f++) {
      Map<String, Integer> columns = new HashMap<>();
      parts.get(f).variables().forEach(name -> columns.put(name, columns.size()));
      requireAll(variables, sources.get(0), columns.keySet(), sources.get(f));
      requireAll(
          parts.get(f).variables(), sources.get(f), new HashSet<>(variables), sources.get(0));
      for (double[][] chain : parts.get(f).chains()) {
        chains.add(
            variables.stream().map(columns::get).map(j -> chain[j]).toArray(double[][]::new));
      }
    }
    return new Output(new Draws(variables, chains), depthLimits.getMax());
  }

  private static void requireAll(
      List<String> wanted, String source, Set<String> held, String file) {
    List<String> absent = wanted.stream().filter(name -> !held.contains(name)).toList();
    if (!absent.isEmpty()) {
      throw new InputException(
          "%s lacks %s, which %s has: chains must hold the same variables",
          file, Text.list(absent, 5), source);
    }
  }
}
