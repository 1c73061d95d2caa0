package org.tenor.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tenor.TestData;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.data.PanelReader;
import org.tenor.data.YieldPanel;
import org.tenor.diagnostics.Summary;
import org.tenor.estimate.TestFits;
import org.tenor.math.Dense;
import org.tenor.prior.Priors;

/** Default runs against the posteriors of Stan and of a separate implementation. */
class PeerPosteriorsTest {
  private static final Path PEERS = Path.of("diagnostics/peers");
  private static final Table CASES = TestData.table(PEERS.resolve("cases.csv"));

  static Stream<String> cases() {
    return IntStream.range(0, CASES.size()).mapToObj(row -> CASES.text(row, "case"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theDefaultRunMatchesThePeer(String name) {
    Table given = CASES.where("case", name);
    Options options = TestFits.options(given.text(0, "options").replace("--", ""));
    YieldPanel panel = read(file(given.text(0, "file")), options.only(PanelReader.OPTIONS));
    Posterior posterior = TestPosteriors.sample(panel, options, Priors.NONE);
    assertThat(posterior.converged()).isTrue();
    Table peer = TestData.table(PEERS.resolve("posteriors.csv")).where("case", name);
    assertThat(peer.size()).isEqualTo(posterior.problem().names().size());
    for (int row = 0; row < peer.size(); row++) {
      Summary own = posterior.summary(peer.text(row, "variable"));
      double sd = peer.number(row, "sd");
      // With an ESS of 1,000, these are over four Monte Carlo errors.
      assertThat(own.mean())
          .as(own.variable())
          .isCloseTo(peer.number(row, "mean"), within(0.15 * sd));
      assertThat(own.sd()).as(own.variable()).isCloseTo(sd, within(0.1 * sd));
      assertThat(own.rhat()).as(own.variable()).isLessThan(1.01);
      assertThat(own.essBulk()).as(own.variable()).isGreaterThan(1000);
    }
  }

  /**
   * Both factors rest on zero for years, and each pair of maturities has a mode of its own. So this
   * also holds the search to the mode that NumPyro's chains report. They never leave it, so only
   * the draws in it are compared.
   */
  @Test
  void twoFactorsMatchNumPyro() {
    Posterior posterior =
        TestPosteriors.sample(
            YieldPanel.read(Path.of("examples/data/us-treasury-zero.csv")),
            TestFits.options("model cir factors 2 chains 2 warmup 150 draws 150"),
            Priors.read(PEERS.resolve("prior-cir2.toml")));
    Table peer = TestData.table(PEERS.resolve("cir2-sample-posterior.csv"));
    assertThat(peer.size()).isEqualTo(posterior.problem().names().size());
    double[] fiveYears = posterior.draws().pooled("error_sd.6");
    double[] sevenYears = posterior.draws().pooled("error_sd.7");
    int[] inMode =
        IntStream.range(0, fiveYears.length).filter(s -> sevenYears[s] < fiveYears[s]).toArray();
    assertThat(inMode.length).isGreaterThan(fiveYears.length * 4 / 5);
    for (int row = 0; row < peer.size(); row++) {
      String name = peer.text(row, "variable");
      double[] own = Dense.part(posterior.draws().pooled(name), inMode);
      double ownSd = Math.sqrt(StatUtils.variance(own));
      double sd = peer.number(row, "sd");
      double error =
          Math.hypot(
              ownSd / Math.sqrt(posterior.summary(name).essBulk()),
              sd / Math.sqrt(peer.number(row, "ess")));
      assertThat(error).as(name).isLessThan(sd / 3);
      assertThat(StatUtils.mean(own))
          .as(name)
          .isCloseTo(peer.number(row, "mean"), within(4 * error));
      assertThat(ownSd / sd).as(name).isBetween(0.6, 1.5);
    }
  }

  private static YieldPanel read(Path file, Options options) {
    return PanelReader.read(file, options).panel();
  }

  private static Path file(String listed) {
    if (listed.startsWith("../data/")) {
      return TestData.real(listed.substring("../data/".length()));
    }
    return listed.startsWith("../sample/")
        ? Path.of(listed.replace("../sample", "examples/data"))
        : PEERS.resolve(listed);
  }
}
