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
import java.util.Set;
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

/**
 * Folders that a release wrote must open, and go on as they did under the release. A checkpoint
 * that is read in another layout is either refused or gives other draws, and both fail here.
 */
class ReleasedFoldersTest {
  /** Another processor's last digits grow little in so few iterations; a wrong state is far off. */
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
    if (isRun && !command.contains(" stop ")) {
      opensAsItWasMade(run);
    }

    Recording.finish(command, scratch);
    assertThat(Files.readString(run.resolve("run.json"))).containsPattern("\"finished\" ?: true");
    if (!name.equals("backtest")) { // Its report was not kept, and nothing is left to do.
      assertThat(run.resolve("report.html")).exists();
    }
    if (isRun) {
      compare("premia.csv", PREMIA, SAME_DRAW);
      compareForecasts();
    } else {
      compare(command.startsWith("study") ? "replications.csv" : "forecasts.csv", SAME_ESTIMATE);
    }
    if (command.startsWith("sample")) {
      Recording.lengthen(command, scratch);
      for (Path chain : Recording.files(scratch.resolve("then/draws"))) {
        compare("draws/" + chain.getFileName(), SAME_DRAW);
      }
    }

    Differences.listed().account(release.getFileName() + "/" + name, differences);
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
      assertThat(posterior.plan().prior().priors().toToml())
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

  private static Table read(Path file) throws IOException {
    String text = String.join("\n", Recording.rows(file));
    return Table.read(file.getFileName().toString(), new StringReader(text));
  }
}
