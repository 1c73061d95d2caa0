package org.tenor.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tenor.base.Rng;
import org.tenor.base.Text;
import org.tenor.cli.Cli;

class TrajectoriesTest {
  private static final String HEADER = "lp__,accept_stat__,treedepth__,divergent__,energy__,theta";

  @TempDir Path scratch;

  /**
   * Four chains of 1,000. The energy is autoregressive, so its E-BFMI is twice one less its memory.
   */
  private Cli diagnose(String comment, int divergencesAChain, int deepest, double memoryOfChain3)
      throws IOException {
    List<Object> arguments = new ArrayList<>(List.of("diagnose --strict"));
    for (int chain = 1; chain <= 4; chain++) {
      Rng rng = Rng.of(7, chain);
      List<String> lines = new ArrayList<>(List.of("# method = sample", comment, HEADER));
      double energy = 0;
      for (int s = 0; s < 1000; s++) {
        energy = (chain == 3 ? memoryOfChain3 : 0.5) * energy + rng.normal();
        lines.add(
            Text.format(
                "%s,0.9,%d,%d,%s,%s",
                rng.normal(),
                s % 10 == 0 ? deepest : 3,
                s < divergencesAChain ? 1 : 0,
                energy,
                rng.normal()));
      }
      arguments.add(Files.write(scratch.resolve("output-" + chain + ".csv"), lines));
    }
    return Cli.run(arguments.toArray());
  }

  @Test
  void soundTrajectoriesDrawNoWarning() throws IOException {
    Cli sound = diagnose("#", 0, 9, 0.75);
    assertThat(sound.status()).isZero();
    assertThat(sound.err()).isEmpty();
  }

  @Test
  void rareDivergencesALowBfmiAndFullTreesAreEachNamed() throws IOException {
    Cli found = diagnose("#", 9, 10, 0.95);

    assertThat(found.status()).isZero();
    assertThat(found.err())
        .contains(
            "36 of 4,000 trajectories diverged",
            "400 of 4,000 trajectories reached the greatest tree depth, 10")
        .containsPattern("E-BFMI .* as low as 0\\.(0[7-9]|1[0-4]) in chain 3,");
  }

  @Test
  void aTreesLimitIsTheOneThatTheFilesState() throws IOException {
    assertThat(diagnose("#   max_depth = 15", 0, 12, 0.5).err()).isEmpty();
    assertThat(diagnose("#   max_depth = 6", 0, 6, 0.5).err()).contains("tree depth, 6.");
    assertThat(diagnose("# max_treedepth=7", 0, 7, 0.5).err()).contains("tree depth, 7.");
  }

  @Test
  void commonDivergencesFailTheVerdictAndAreNotCalledFew() throws IOException {
    Cli found = diagnose("#", 11, 4, 0.5);
    assertThat(found.status()).isEqualTo(3);
    assertThat(found.err()).doesNotContain("too few");
  }

  @Test
  void drawsAreWrittenUnderTheirOwnAlgorithm() throws IOException {
    Path data = Cli.shortPanel(scratch.resolve("yields.csv"));
    String options =
        "--model cir --error-dynamics independent --chains 1 --warmup 20 --draws 10 --seed 1";
    Cli.ok("sample", data, options, "--sampler nuts --out", scratch.resolve("nuts"));
    Cli.ok("sample", data, options, "--sampler joint --out", scratch.resolve("joint"));

    assertThat(scratch.resolve("nuts/draws/chain-1.csv"))
        .content()
        .contains("# algorithm = hmc\n# engine = nuts\n# max_depth = 10\n");
    assertThat(scratch.resolve("joint/draws/chain-1.csv"))
        .content()
        .contains("# algorithm = rwm\n");
  }
}
