package org.tenor.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tenor.Tenor;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.estimate.Result;
import org.tenor.posterior.Posterior;
import org.tenor.prior.Priors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Folders that a release wrote must open as they were made, and give what they gave then. Chains
 * keep their draws, and go on with today's kernels.
 */
class ReleasedFoldersTest {
  /** The same draws, summed on another processor. */
  private static final double SAME_DRAW = 1e-6;

  /** A search ends within its tolerance of the top, by a way that the last digits can change. */
  private static final double SAME_ESTIMATE = 1e-3;

  /** The bands are left out, since a fit's are simulated. */
  private static final List<String> PREMIA =
      List.of("date", "maturity", "fitted", "expected", "premium");

  @TempDir Path scratch;

  private final Set<String> differences = new TreeSet<>();

  static List<Arguments> fixtures() throws IOException {
    List<Arguments> all = new ArrayList<>();
    for (Path release : Recording.RELEASES) {
      Recording.fixtures(release)
          .forEach((name, command) -> all.add(Arguments.of(release, name, command)));
    }
    return all;
  }

  @ParameterizedTest(name = "{0}/{1}")
  @MethodSource("fixtures")
  void aFolderGoesOnAsItDidUnderTheRelease(Path release, String name, String command)
      throws IOException {
    Recording.unpack(release, name, scratch);
    Path run = scratch.resolve("run");
    boolean isRun = command.matches("(sample|fit) .*");
    boolean stopped = command.contains(" stop ");
    if (isRun && !stopped) {
      opensAsItWasMade(run);
    }
    Map<Path, List<String>> draws = draws(run);
    JsonNode options = JsonMapper.shared().readTree(run.resolve("run.json")).path("options");

    Recording.finish(command, scratch);
    assertThat(Files.readString(run.resolve("run.json"))).containsPattern("\"finished\" ?: true");
    if (!name.equals("backtest")) { // Its report was not kept, and nothing is left to do.
      assertThat(run.resolve("report.html")).exists();
    }
    if (isRun && stopped) {
      assertThat(JsonMapper.shared().readTree(run.resolve("run.json")).path("options"))
          .isEqualTo(options);
      compareInLaw();
    } else if (isRun) {
      compare("premia.csv", PREMIA, SAME_DRAW);
      compareForecasts();
    } else {
      compare(command.startsWith("study") ? "replications.csv" : "forecasts.csv", SAME_ESTIMATE);
    }
    if (command.startsWith("sample")) {
      if (!stopped) {
        Recording.run("resume @run --draws 30", scratch);
      }
      assertThat(draws(run)).isNotEmpty();
      draws(run)
          .forEach(
              (chain, rows) -> {
                List<String> before = draws.getOrDefault(chain, List.of());
                assertThat(rows).hasSize(1 + (stopped ? 20 : 30));
                assertThat(rows.subList(0, before.size())).isEqualTo(before);
              });
      opensAsItWasMade(run);
    }

    Differences.listed().account(release.getFileName() + "/" + name, differences);
  }

  private static Map<Path, List<String>> draws(Path run) throws IOException {
    Map<Path, List<String>> draws = new TreeMap<>();
    for (Path file : Recording.files(run)) {
      if (file.startsWith(run.resolve("draws"))) {
        draws.put(file, Recording.rows(file));
      }
    }
    return draws;
  }

  /**
   * Twenty other draws of the same posterior, from chains that have not converged. This finds only
   * another model or other data; {@code MigrationTest} holds long chains to their Monte Carlo
   * error.
   */
  private void compareInLaw() throws IOException {
    compare("premia.csv", List.of("fitted"), (then, row, value) -> 0.5);
    compare(
        "premia.csv",
        List.of("premium"),
        (then, row, value) -> then.number(row, "premium_q95") - then.number(row, "premium_q5"));
  }

  /** The same parameters under the same prior give the same factors and yields. */
  private static void opensAsItWasMade(Path run) throws IOException {
    Result result = Tenor.open(run).result();
    assertThat(result.states().numbers("mean"))
        .containsExactly(read(run.resolve("states.csv")).numbers("mean"), within(1e-9));
    assertThat(fitted(result))
        .containsExactly(read(run.resolve("fitted.csv")).numbers("fitted"), within(1e-6));
    if (result instanceof Posterior posterior) {
      assertThat(posterior.draws().variables())
          .containsAll(read(run.resolve("summary.csv")).distinct("variable"));
      assertThat(posterior.modes().toCsv()).isEqualTo(Files.readString(run.resolve("modes.csv")));
      assertThat(posterior.prior().priors().toToml())
          .isEqualTo(Priors.read(run.resolve("prior.toml")).toToml());
    }
  }

  private static double[] fitted(Result result) {
    return Arrays.stream(result.fitted())
        .flatMapToDouble(Arrays::stream)
        .map(y -> 100 * y)
        .toArray();
  }

  private void compare(String file, double share) throws IOException {
    compare(file, read(scratch.resolve("then/" + file)).columns(), share);
  }

  private void compare(String file, List<String> columns, double share) throws IOException {
    compare(file, columns, (then, row, value) -> share * (Math.abs(value) + 0.01));
  }

  /**
   * Forecasts are simulated, so only their law is held: 0.15 sd is over four Monte Carlo errors.
   */
  private void compareForecasts() throws IOException {
    compare(
        "forecast.csv", List.of("mean", "sd"), (then, row, value) -> 0.15 * then.number(row, "sd"));
  }

  private interface Tolerance {
    double of(Table then, int row, double value);
  }

  private void compare(String file, List<String> columns, Tolerance tolerance) throws IOException {
    Table then = read(scratch.resolve("then/" + file));
    Table now = read(scratch.resolve("run/" + file));
    if (then.columns().contains("variable")) {
      now = only(now, then.distinct("variable"));
    }
    if (now.size() != then.size()) {
      differences.add(Text.format("%s has %d rows for %d", file, now.size(), then.size()));
      return;
    }
    for (String column : columns) {
      for (int row = 0; row < then.size(); row++) {
        double value = then.number(row, column);
        boolean same =
            Double.isFinite(value)
                ? Math.abs(now.number(row, column) - value) <= tolerance.of(then, row, value)
                : now.text(row, column).equals(then.text(row, column));
        if (!same) {
          differences.add(
              Text.format(
                  "%s %s: %s for %s in row %d",
                  file, column, now.text(row, column), then.text(row, column), row + 1));
          break;
        }
      }
    }
  }

  /** A study may record more variables than it did. */
  private static Table only(Table table, List<String> variables) {
    Table kept = new Table(table.name(), table.columns().toArray(String[]::new));
    for (int row = 0; row < table.size(); row++) {
      int at = row;
      if (variables.contains(table.text(row, "variable"))) {
        kept.add(
            table.columns().stream()
                .map(c -> table.isNumber(at, c) ? (Object) table.number(at, c) : table.text(at, c))
                .toArray());
      }
    }
    return kept;
  }

  private static Table read(Path file) throws IOException {
    String text = String.join("\n", Recording.rows(file));
    return Table.read(file.getFileName().toString(), new StringReader(text));
  }
}
