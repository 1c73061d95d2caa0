package org.tenor.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.tenor.base.Text;
import org.tenor.cli.Cli;

/**
 * Takes every model with every refinement through every command, on a short panel and from the
 * repository's root. It prints each refusal and each fault. Arguments, if any, are words that the
 * pair's options must hold.
 */
public final class Combinations {
  private static final String SAMPLE = "examples/data/us-treasury-zero.csv";
  private static final String DATA = SAMPLE + " --from 2000 --to 2003-11 --maturities 1y,2y,5y,10y";
  private static final String SHORT = "--chains 1 --warmup 40 --draws 40";
  private static final String SURVEYS = "--surveys diagnostics/designs/surveys.csv";
  private static final int REFUSED = 2;
  private static final List<String> MODELS =
      List.of(
          "gaussian --factors 2",
          "shadow --factors 1",
          "quadratic --factors 1",
          "afns",
          "nelson-siegel",
          "vasicek",
          "cir",
          "cir --factors 2 --sampler nuts",
          "affine --factors 2");
  private static final List<String> REFINEMENTS =
      List.of(
          "",
          "--error-dynamics ar1",
          "--error-tails student",
          "--shocks student",
          "--shocks stochastic",
          SURVEYS,
          SURVEYS + " --endpoint drifting",
          "--long-run-rate 4:1",
          "--risk-prior shrink",
          "--risk-prior select",
          "--bound diagnostics/designs/bound.csv",
          "--macro diagnostics/designs/macro.csv",
          "--real diagnostics/designs/real.csv --prices diagnostics/designs/prices.csv");

  private final String model;
  private final Path folder;
  private boolean faulty;

  private Combinations(String model) throws IOException {
    this.model = model;
    folder = Files.createTempDirectory("pair");
  }

  /** Exits with status 1 if any command neither answered nor refused in one line. */
  public static void main(String[] words) throws IOException {
    int faults = 0;
    for (String family : MODELS) {
      for (String refinement : REFINEMENTS) {
        Combinations pair = new Combinations("--model " + family + " " + refinement);
        if (Stream.of(words).allMatch(pair.model::contains)) {
          pair.tryAll();
          faults += pair.faulty ? 1 : 0;
        }
        LongFuzz.remove(pair.folder);
      }
    }
    System.out.println(faults + " pairs with a fault");
    System.exit(faults == 0 ? 0 : 1);
  }

  private void tryAll() {
    Path posterior = folder.resolve("posterior");
    Path fit = folder.resolve("fit");
    if (!answers("sample", DATA, model, SHORT, "--seed 1 --out", posterior)) {
      return;
    }
    answers("resume", posterior, "--draws 50");
    analyse(posterior);
    if (!model.contains("--sampler")
        && answers("fit", DATA, model, "--method kalman --seed 1 --out", fit)) {
      analyse(fit);
      answers("compare", posterior, fit, "--out", folder.resolve("compared"));
    }
    answers(
        "backtest",
        DATA,
        model,
        "--method posterior",
        SHORT,
        "--start 2003-09 --estimate-every 3 --horizons 1m --seed 1 --out",
        folder.resolve("backtest"));
  }

  private void analyse(Path run) {
    answers("premia", run, "--since 2003-06 --maturities 10y --forward 5y5y");
    answers("premia", run, "--maturities 10y --data", SAMPLE, "--to 2004-03");
    answers("forecast", run, "--horizons 6m,1y --given 1y@1y=2.5 --paths 20");
    answers("forecast", run, "--horizons 1y --paths 20 --measure risk-neutral");
    answers("responses", run, "--maturities 10y");
    answers("export", run, "--format xlsx,svg --out", run + "-files");
    answers("update", run, "--data", SAMPLE, "--to 2003-12 --out", run + "-updated");
  }

  private boolean answers(String command, Object... arguments) {
    long began = System.nanoTime();
    Cli done =
        Cli.run(
            Stream.of(Stream.of(command), Stream.of(arguments), Stream.of("--quiet"))
                .flatMap(part -> part)
                .toArray());
    String last = done.err().lines().reduce("", (earlier, later) -> later);
    boolean fault =
        done.status() == 0
            ? done.out().matches("(?s).*(NaN|Infinity).*")
            : done.status() != REFUSED;
    faulty |= fault;
    double seconds = (System.nanoTime() - began) / 1e9;
    if (fault || done.status() == REFUSED || seconds > LongFuzz.SECONDS_ALLOWED) {
      String outcome = fault ? "FAULT" : done.status() == REFUSED ? "refused" : "slow";
      System.out.println(
          Text.format("%s, %.0f s: %s %s: %s", outcome, seconds, command, model, last));
    }
    return done.status() == 0;
  }
}
