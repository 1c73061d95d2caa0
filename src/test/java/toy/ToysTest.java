package toy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tenor.Tenor;
import org.tenor.base.InputException;
import org.tenor.data.Frequency;
import org.tenor.data.YieldPanel;
import org.tenor.diagnostics.Summary;
import org.tenor.estimate.Fit;
import org.tenor.model.Model;
import org.tenor.posterior.Posterior;
import org.tenor.posterior.Sampler;

/** An observable and an error model from outside the core, each one class and one registration. */
class ToysTest {
  private static final Map<String, Double> TRUTH =
      Map.of("sigma", 0.06, "error_sd", 0.0005, "widening", 1.5, "reading_sd", 0.001);

  @TempDir static Path folder;
  private static YieldPanel panel;
  private static Model model;

  @BeforeAll
  static void simulate() throws IOException {
    StringBuilder dates = new StringBuilder("date,percent\n");
    for (int month = 0; month < 240; month += 2) {
      dates.append(YearMonth.of(2000, 1).plusMonths(month).atEndOfMonth()).append(",0\n");
    }
    Model design =
        Model.named("cir")
            .with("errors", "common")
            .with("widening", true)
            .with("short-rate", Files.writeString(folder.resolve("dates.csv"), dates));
    panel =
        Tenor.simulate(design)
            .set(
                "mu=0.02,kappa=0.5,sigma=0.06,lambda=-0.2,error_sd=5e-4,widening=1.5,reading_sd=1e-3")
            .periods(240, Frequency.MONTHLY)
            .maturities("1y,2y,5y,10y")
            .seed(1)
            .into(folder.resolve("drawn"))
            .run();
    model = design.with("short-rate", folder.resolve("drawn/short_rate.csv"));
  }

  @Test
  void aFitRecoversTheirParameters() {
    Fit fit = Tenor.fit(model, panel).run();
    TRUTH.forEach(
        (name, truth) ->
            assertThat(fit.estimate(name).estimate())
                .as(name)
                .isCloseTo(truth, within(3 * fit.estimate(name).se())));
    assertThat(fit.estimate("reading_sd").se()).isLessThan(1e-4);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NUTS")
  void eachSamplerRecoversThem(Sampler sampler) {
    Posterior posterior =
        Tenor.sample(model, panel).sampler(sampler).chains(1).warmup(400).draws(600).seed(1).run();
    TRUTH.forEach(
        (name, truth) -> {
          Summary summary = posterior.summary(name);
          assertThat(summary.mean()).as(name).isCloseTo(truth, within(3.5 * summary.sd()));
          assertThat(summary.sd()).as(name).isLessThan(truth / 10);
        });
  }

  @Test
  void nutsSamplesThemAsTheJointMoveDoes() {
    Summary joint =
        Tenor.sample(model, panel)
            .sampler(Sampler.JOINT)
            .chains(2)
            .draws(500)
            .seed(1)
            .run()
            .summary("reading_sd");
    Summary nuts =
        Tenor.sample(model, panel)
            .sampler(Sampler.NUTS)
            .chains(1)
            .warmup(100)
            .draws(150)
            .seed(1)
            .run()
            .summary("reading_sd");
    assertThat(nuts.mean())
        .isCloseTo(joint.mean(), within(4 * Math.hypot(joint.mcseMean(), nuts.mcseMean())));
    assertThat(nuts.mcseMean()).isLessThan(joint.sd() / 3);
  }

  @Test
  void aRunResumesToTheSameDrawsOnceTheUsersFileIsGone() throws IOException {
    Path copy = Files.copy(folder.resolve("drawn/short_rate.csv"), folder.resolve("copy.csv"));
    Model own = model.with("short-rate", copy);
    Posterior whole = Tenor.sample(own, panel).chains(1).warmup(50).draws(60).seed(2).run();
    Path run = folder.resolve("run");
    Tenor.sample(own, panel).chains(1).warmup(50).draws(20).seed(2).into(run).run();
    Files.delete(copy);
    Posterior resumed = (Posterior) Tenor.resume(run).draws(60).run().result();
    assertThat(resumed.draws().pooled("reading_sd")).isEqualTo(whole.draws().pooled("reading_sd"));
    assertThat(Tenor.premia(run).run().table("premia").size()).isPositive();

    Files.writeString(run.resolve("inputs/short_rate.csv"), "date,percent\n2000-01-31,4\n");
    assertThatThrownBy(() -> Tenor.open(run)).hasMessageContaining("short_rate.csv is damaged");
  }

  @Test
  void anEstimatorThatWouldIgnoreThemIsRefused() {
    assertThatThrownBy(() -> Tenor.fit(model, panel).option("method", "emm").run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--widening true")
        .hasMessageContaining("these do: kalman");
  }
}
