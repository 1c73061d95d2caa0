package org.tenor.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.Tenor;
import org.tenor.TestData;
import org.tenor.cli.Cli;
import org.tenor.diagnostics.DrawFiles;
import org.tenor.model.Model;
import org.tenor.posterior.Posterior;

class RepeatingTest {
  private static final String SHORT = "--seed 5 --warmup 40 --draws 40";

  @TempDir Path scratch;
  private Path data;

  @BeforeEach
  void writePanel() {
    data = Cli.shortPanel(scratch.resolve("yields.csv"));
  }

  private Path sample(String name, String options) {
    Cli.ok("sample", data, SHORT, options, "--out", scratch.resolve(name));
    return scratch.resolve(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--model cir", "--model gaussian --factors 2"})
  void threadsAndTheNumberOfChainsChangeNoDraw(String model) throws IOException {
    Path one = sample("one", model + " --threads 1");
    for (int threads : List.of(2, 4)) {
      Path more = sample("on" + threads, model + " --threads " + threads);
      assertThat(Folders.results(more)).isEqualTo(Folders.results(one));
    }
    assertThat(Folders.draws(sample("alone", model + " --chains 1"), 1))
        .isEqualTo(Folders.draws(one, 1))
        .isNotEqualTo(Folders.draws(one, 2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "ar-EG"})
  void theLocaleChangesNoByteOfAnyTable(String tag) throws IOException {
    Path usual = sample("usual", "--chains 1");
    String printed = analyse(usual);
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      Path local = sample("local", "--chains 1");
      assertThat(analyse(local)).isEqualTo(printed);
      assertThat(Folders.results(local)).isEqualTo(Folders.results(usual));
    } finally {
      Locale.setDefault(before);
    }
  }

  private static String analyse(Path run) {
    String printed =
        Cli.ok("premia", run, "--maturities 10y").out()
            + Cli.ok("forecast", run, "--horizons 1m --maturities 1y").out()
            + Cli.ok("diagnose", run).out();
    return printed.replace(run.toString(), "");
  }

  @Test
  void aDrawnSeedIsRecordedAndTheReportsCommandRepeatsTheRun() throws IOException {
    Path run = scratch.resolve("run");
    Cli.ok("sample", data, "--warmup 40 --draws 40 --quote par --augment 1 --shift --out", run);
    String command =
        Tenor.open(run)
            .command()
            .replaceFirst("tenor ", "")
            .replaceAll("data.csv|prior.toml", run + "/$0");
    Cli.ok(command, "--out", scratch.resolve("again"));
    assertThat(Folders.results(scratch.resolve("again"))).isEqualTo(Folders.results(run));
  }

  @Test
  void drawsAreStanCsvWithWholeMatricesAndReadBackAsTheSameDoubles() throws IOException {
    Path run = scratch.resolve("run");
    Posterior posterior =
        Tenor.sample(Model.named("gaussian").factors(2), TestData.panel(data))
            .chains(1)
            .warmup(20)
            .draws(20)
            .thin(3)
            .seed(Long.MIN_VALUE)
            .into(run)
            .run();
    Path file = run.resolve("draws/chain-1.csv");
    assertThat(Files.readString(file))
        .contains("# num_samples = 60\n", "# thin = 3\n", "phi.1.1,phi.2.1,phi.1.2,phi.2.2,")
        .contains("sigma.1.1,sigma.2.1,sigma.1.2,sigma.2.2,");
    assertThat(run.resolve("draws").toFile().list()).containsExactly("chain-1.csv");
    Posterior opened = (Posterior) Tenor.open(run).result();
    for (String name : posterior.draws().variables()) {
      double[] drawn = posterior.draws().pooled(name);
      assertThat(DrawFiles.read(List.of(file)).pooled(name)).containsExactly(drawn);
      assertThat(opened.draws().pooled(name)).containsExactly(drawn);
    }
  }
}
