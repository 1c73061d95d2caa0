package org.tenor.run;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.base.Text;
import org.tenor.math.Dense;
import org.tenor.mcmc.Nuts;
import org.tenor.model.PanelModel;
import org.tenor.posterior.ChainOutput;
import org.tenor.posterior.Posterior;
import org.tenor.posterior.SamplingPlan;
import tools.jackson.core.io.NumberInput;

/**
 * One chain's draws as Stan CSV. rstan takes each matrix to be whole, with its first index running
 * fastest, so the entries that a model does not have are written as zeros.
 */
final class StanCsv {
  private static final List<String> FIRST = List.of("lp__", "accept_stat__");

  private final PanelModel problem;
  private final List<String> header;

  /** The names of a draw's numbers in memory. */
  private final List<String> columns;

  /** For each column of the file, its place in a draw; −1 for padding. */
  private final int[] places;

  private StanCsv(PanelModel problem, List<String> header, List<String> columns) {
    this.problem = problem;
    this.header = header;
    this.columns = columns;
    places = header.stream().mapToInt(columns::indexOf).toArray();
  }

  /** The layout of new files. */
  static StanCsv of(SamplingPlan plan) {
    return new StanCsv(plan.problem(), whole(plan.columns()), plan.columns());
  }

  /**
   * The layout of a file, which a run keeps for life. Its draws have all of today's variables, and
   * the columns of whichever sampler wrote it.
   */
  static StanCsv of(Path file, PanelModel problem) throws IOException {
    try (BufferedReader in = Files.newBufferedReader(file)) {
      List<String> header = List.of(nextLine(in).split(",", -1));
      if (!header.containsAll(FIRST) || !header.containsAll(problem.names())) {
        throw new IOException("its columns are not this model's");
      }
      Stream<String> own =
          header.stream().filter(name -> name.endsWith("__") && !FIRST.contains(name));
      List<String> columns =
          Stream.of(FIRST.stream(), problem.variables().stream(), own)
              .flatMap(names -> names)
              .toList();
      return new StanCsv(problem, header, columns);
    }
  }

  List<String> columns() {
    return columns;
  }

  /** The digest after more draws, of those of their numbers that the file holds. */
  long digest(long before, List<double[]> rows) {
    int[] held =
        IntStream.range(0, columns.size()).filter(k -> header.contains(columns.get(k))).toArray();
    long digest = before;
    for (double[] row : rows) {
      digest = Checkpoint.digest(digest, List.of(Dense.part(row, held)));
    }
    return digest;
  }

  static String name(int number) {
    return "draws/chain-" + (number + 1) + ".csv";
  }

  void writeHead(Writer out, SamplingPlan plan, int number, int draws) throws IOException {
    out.write(
        Text.format(
            """
            # model = %s
            # method = sample
            # algorithm = %s
            # num_samples = %d
            # num_warmup = %d
            # save_warmup = 0
            # thin = %d
            # id = %d
            # seed = %d
            # tenor_sampler = %s
            %s
            # Adaptation terminated
            """,
            plan.problem().model().family().name(),
            algorithm(),
            (long) draws * plan.schedule().thin(),
            plan.schedule().warmup(),
            plan.schedule().thin(),
            number + 1,
            plan.seed(),
            plan.sampler().name(),
            String.join(",", header)));
  }

  /** rstan and ArviZ look for NUTS's columns only where these settings announce them. */
  private String algorithm() {
    return header.contains("treedepth__")
        ? "hmc\n# engine = nuts\n# max_depth = " + Nuts.MOST_DOUBLINGS + "\n# metric = diag_e"
        : "rwm";
  }

  void writeRows(Writer out, List<double[]> rows) throws IOException {
    for (double[] row : rows) {
      for (int k = 0; k < places.length; k++) {
        double value = places[k] < 0 ? 0 : row[places[k]];
        out.write(Double.isInfinite(value) ? value > 0 ? "inf" : "-inf" : Text.exact(value));
        out.write(k + 1 < places.length ? ',' : '\n');
      }
    }
  }

  void writeFoot(Writer out, ChainOutput chain) throws IOException {
    out.write(
        Text.format(
            """
            #  Elapsed Time: %.3f seconds (Warm-up)
            #                %.3f seconds (Sampling)
            #                %.3f seconds (Total)
            """,
            chain.warmupSeconds(),
            chain.samplingSeconds(),
            chain.warmupSeconds() + chain.samplingSeconds()));
  }

  /** The first rows of a file. Whatever follows them, such as half a row, is not read. */
  List<double[]> read(Path file, int count) throws IOException {
    List<double[]> rows = new ArrayList<>();
    boolean lacksDerived = !header.containsAll(problem.variables());
    try (BufferedReader in = Files.newBufferedReader(file)) {
      if (!String.join(",", header).equals(nextLine(in))) {
        throw new IOException("its columns are not this model's");
      }
      while (rows.size() < count) {
        String[] cells = nextLine(in).replace("inf", "Infinity").split(",", -1);
        if (cells.length != places.length) {
          throw new IOException("draw " + (rows.size() + 1) + " of " + count + " is cut short");
        }
        double[] row = new double[columns.size()];
        Arrays.fill(row, Double.NaN);
        for (int k = 0; k < places.length; k++) {
          if (places[k] >= 0) {
            row[places[k]] = NumberInput.parseDouble(cells[k], /* useFastParser= */ true);
          }
        }
        if (lacksDerived) {
          derive(row);
        }
        rows.add(row);
      }
    }
    return rows;
  }

  /** Fills in the quantities that tenor has come to report since the file began. */
  private void derive(double[] row) {
    double[] all = problem.withDerived(Posterior.values(problem, row));
    for (int k = 0; k < all.length; k++) {
      row[FIRST.size() + k] = Double.isNaN(row[FIRST.size() + k]) ? all[k] : row[FIRST.size() + k];
    }
  }

  private static String nextLine(BufferedReader in) throws IOException {
    String line = in.readLine();
    while (line != null && line.startsWith("#")) {
      line = in.readLine();
    }
    return line == null ? "" : line;
  }

  private static List<String> whole(List<String> columns) {
    Map<String, int[]> shapes = new LinkedHashMap<>();
    for (String column : columns) {
      boolean indexed = column.matches("[^.]+(\\.[1-9]\\d{0,3})+");
      List<String> parts = indexed ? List.of(column.split("\\.", -1)) : List.of(column);
      int[] indices = parts.stream().skip(1).mapToInt(Integer::parseInt).toArray();
      int[] shape = shapes.computeIfAbsent(parts.get(0), stem -> new int[indices.length]);
      Arrays.setAll(shape, k -> Math.max(shape[k], indices[k]));
    }
    List<String> names = new ArrayList<>();
    shapes.forEach(
        (stem, shape) -> {
          for (int cell = 0; cell < Arrays.stream(shape).reduce(1, (a, b) -> a * b); cell++) {
            StringBuilder name = new StringBuilder(stem);
            for (int k = 0, rest = cell; k < shape.length; rest /= shape[k++]) {
              name.append('.').append(rest % shape[k] + 1);
            }
            names.add(name.toString());
          }
        });
    return names;
  }
}
