package org.tenor.defaults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.Dataset;
import org.tenor.SampleTask;
import org.tenor.Tenor;
import org.tenor.base.Options;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Fit;
import org.tenor.estimate.TestFits;
import org.tenor.model.Model;
import org.tenor.model.physical.RiskPrior;
import org.tenor.observe.PersistentErrors;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;
import org.tenor.study.Backtest;

/** What a command estimates when it is not told. */
class DefaultsTest {
  private static final Path FILE = Path.of("examples/data/us-treasury-zero.csv");
  private static final YieldPanel US =
      YieldPanel.read(FILE).between(LocalDate.of(1998, 1, 1), LocalDate.of(2007, 12, 31));

  private static Options typed(String words) {
    return TestFits.options(words);
  }

  private static Map<String, String> sampled(Model model, YieldPanel panel) {
    return Tenor.sample(model, panel)
        .chains(1)
        .warmup(0)
        .draws(4)
        .seed(1)
        .run()
        .problem()
        .model()
        .options()
        .typed();
  }

  private static YieldPanel at(String maturities) {
    return US.select(Stream.of(maturities.split(",", -1)).map(Maturity::parse).toList());
  }

  @Test
  void theRecommendedModelIsRecordedInFullAndItsFitHasNoPrior() {
    assertThat(sampled(Model.recommended(), US))
        .isEqualTo(
            typed("model gaussian factors 3 errors common error-dynamics ar1 risk-prior persistent")
                .typed());
    Fit fit = Tenor.fit(US).run();
    assertThat(fit.method()).isEqualTo("kalman");
    assertThat(fit.problem().model().options().typed())
        .isEqualTo(typed("model gaussian factors 3 errors common error-dynamics ar1").typed());
    assertThat(fit.problem().panel().maturities()).isEqualTo(Tenors.STANDARD);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "3m,2y,5y,10y|3-factor gaussian",
        "3m,2y,10y|2-factor gaussian",
        "2y,10y|1-factor gaussian",
        "10y|1-factor vasicek"
      })
  void fewerMaturitiesTakeFewerFactors(String maturities, String model) {
    assertThat(Recommendation.of(Model.recommended(), at(maturities)).model()).hasToString(model);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2009-08-31||gaussian",
        "2009-12-31||shadow",
        "2019-12-31||shadow",
        "2019-12-31|bound none|gaussian",
        "2019-12-31|macro unread.csv|gaussian",
        "2019-12-31|model gaussian|gaussian"
      })
  void aYearNearAFloorGivesABoundForGood(LocalDate last, String words, String family) {
    YieldPanel panel = YieldPanel.read(FILE).between(LocalDate.MIN, last);
    Model asked = Model.from(words == null ? Options.NONE : typed(words));
    assertThat(Recommendation.of(asked, panel).model().family().name()).isEqualTo(family);
  }

  @Test
  void yieldsFarBelowZeroAreRealOnesAndHaveNoFloor() {
    double[][] lowered =
        Stream.of(US.yields())
            .map(curve -> Arrays.stream(curve).map(y -> y - 0.04).toArray())
            .toArray(double[][]::new);
    assertThat(Recommendation.hasRested(YieldPanel.of(US.dates(), US.maturities(), lowered)))
        .isFalse();
  }

  @Test
  void aBacktestTakesNoBoundFromAFloorThatItsFirstOriginHadNotSeen() {
    YieldPanel panel = YieldPanel.read(FILE);
    Function<String, String> from =
        start ->
            Recommendation.of(
                    Backtest.asKnownAtFirst(
                        Model.recommended(), panel, typed("method posterior start " + start)),
                    panel)
                .model()
                .family()
                .name();
    assertThat(from.apply("2005-01")).isEqualTo("gaussian");
    assertThat(from.apply("2012-01")).isEqualTo("shadow");
  }

  @Test
  void theEstimateBesideABoundedPosteriorHasItsBoundAndOpensAgain(@TempDir Path folder) {
    YieldPanel low =
        YieldPanel.read(FILE).between(LocalDate.of(2008, 1, 1), LocalDate.of(2010, 12, 31));
    Model model = Model.from(typed("bound -0.25 factors 2 endpoint drifting long-run-rate 3:1"));
    Tenor.sample(model, low).chains(1).warmup(20).draws(10).seed(1).into(folder).runWithBaseline();
    Fit beside = Tenor.open(folder).baseline().orElseThrow();
    assertThat(beside.method()).isEqualTo("sr");
    assertThat(beside.problem().specification().at(beside.centre().values()).lowerBound())
        .hasValue(-0.0025);
  }

  /** Errors of one autocorrelation keep it, whatever the components take out of them. */
  @Test
  void theUsualAutocorrelationIsThatOfTheErrors() {
    String values = TestFits.CIR + ",error_sd=0.001,error_rho=0.6";
    YieldPanel panel =
        TestFits.simulate("errors common error-dynamics ar1", values, 2000, "3m,1y,2y,5y,10y", 1);
    assertThat(PersistentErrors.ofResiduals(panel, 1)).isCloseTo(0.6, within(0.03));
  }

  @Test
  void threeSquaredFactorsOnAFloorAreRefusedBeforeAnyWork() {
    SampleTask task = Tenor.sample(Model.named("quadratic"), YieldPanel.read(FILE));
    assertThatThrownBy(task::run).hasMessageContaining("use --factors 2");
  }

  @Test
  void surveysGiveTheRecommendedModelADriftingEndpointUnlessOneIsChosen() {
    Model surveyed = Model.recommended().with("surveys", "unread.csv");
    assertThat(Recommendation.of(surveyed, US).model().options().typed())
        .containsEntry("endpoint", "drifting");
    assertThat(Recommendation.of(surveyed.with("endpoint", "fixed"), US).model().options().typed())
        .containsEntry("endpoint", "fixed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "augment 3||cir",
        "shift true||cir",
        "sampler single-move||cir",
        "method exact-ml||cir",
        "fix sigma=0.1||cir",
        "chains 2|kappa|cir",
        "chains 2|mu|cir",
        "factors 2|mu.2|cir",
        "chains 2|error_sd.3|cir",
        "chains 2|error_sd|gaussian",
        "chains 2|mu.2|gaussian",
        "chains 2|mu phi|gaussian",
        "bound none||gaussian",
        "bound -0.5||shadow",
        "method diebold-li||nelson-siegel",
        "model vasicek augment 3|kappa|vasicek"
      })
  void whatTheUserDidSayChoosesTheFamily(String words, String keys, String family) {
    Priors priors = Priors.NONE;
    for (String key : keys == null ? List.<String>of() : List.of(keys.split(" ", -1))) {
      priors = priors.with(key, new Prior(Family.NORMAL, 0, 1));
    }
    assertThat(
            Recommendation.respecting(Model.from(typed(words)), typed(words), priors)
                .family()
                .name())
        .isEqualTo(family);
  }

  @ParameterizedTest
  @CsvSource({
    "gaussian,false,true",
    "afns,false,true",
    "nelson-siegel,false,true",
    "vasicek,false,false",
    "shadow,true,true",
    "cir,true,false"
  })
  void errorsPersistAndVisibleFactorsGetThePrior(String family, boolean held, boolean prior) {
    Options filled = Defaults.ofPosterior(Model.named(family), US, Options.NONE).options();
    assertThat(new PersistentErrors().isChosen(filled)).isTrue();
    assertThat(filled.has(PersistentErrors.USUAL)).isEqualTo(held);
    assertThat(filled.has(RiskPrior.OPTION)).isEqualTo(prior);
    Model old = Defaults.spelledOut(Model.named(family).forSampling());
    assertThat(Defaults.ofPosterior(old, US, Options.NONE).options()).isEqualTo(old.options());
  }

  /** Points are added between the standard ones, and beyond both ends. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 6})
  void theAnswerDoesNotHangOnHowFinelyTheCurveIsTabulated(int months) {
    List<Maturity> fine =
        IntStream.rangeClosed(1, 144 / months)
            .mapToObj(k -> Maturity.parse(k * months + "m"))
            .toList();
    PolynomialSplineFunction[] curves =
        Stream.of(US.yields())
            .map(
                curve ->
                    new LinearInterpolator().interpolate(Maturity.years(US.maturities()), curve))
            .toArray(PolynomialSplineFunction[]::new);
    double[][] yields =
        Stream.of(curves)
            .map(
                curve ->
                    fine.stream()
                        .mapToDouble(m -> curve.value(Math.min(10, Math.max(0.25, m.years()))))
                        .toArray())
            .toArray(double[][]::new);
    YieldPanel panel = YieldPanel.of(US.dates(), fine, yields);

    assertThat(Tenors.of(panel, Model.named("cir"))).isEqualTo(Tenors.STANDARD);
    assertThat(Tenor.fit(panel).run().estimate("lambda_q.3").estimate())
        .isCloseTo(Tenor.fit(US).run().estimate("lambda_q.3").estimate(), within(1e-4));
    assertThat(Tenor.fit(Model.named("gaussian"), panel).run().problem().panel().maturities())
        .isEqualTo(fine);
  }

  @Test
  void aNamedModelKeepsQuotedMaturitiesAndAnyModelThoseThatWereChosen() {
    assertThat(Tenors.of(US, Model.named("gaussian"))).isEqualTo(US.maturities());
    Dataset chosen =
        Dataset.read(
            FILE,
            typed("maturities 3m,6m,1y,2y,3y,5y,7y,10y from 2003 to 2007"),
            Model.recommended());
    assertThat(Tenor.fit(Model.recommended(), chosen).run().problem().panel().maturities())
        .hasSize(8);
  }

  @Test
  void aBoundFollowsYieldsThatStayBelowZeroButNotOneBadQuote() {
    double[][] yields = US.yields();
    yields[40][0] = -0.03;
    assertThat(bound(yields)).isEqualTo("0");
    IntStream.range(60, 70).forEach(t -> yields[t][0] = -0.0064);
    assertThat(bound(yields)).isEqualTo("-0.7");
  }

  private static String bound(double[][] yields) {
    YieldPanel panel = YieldPanel.of(US.dates(), US.maturities(), yields);
    return Defaults.ofFamily(Model.named("shadow"), panel).options().typed().get("bound");
  }

  @ParameterizedTest
  @CsvSource({
    "gaussian,jsz",
    "gaussian,min-chi2",
    "gaussian,sr",
    "nelson-siegel,diebold-li",
    "cir,kalman"
  })
  void aMethodThatCannotModelPersistenceKeepsItsEstimateAndWidensItsErrors(
      String family, String method) {
    Model model = Model.named(family).with("errors", "common");
    Options quick = method.equals("sr") ? typed("restarts 0 bias none") : Options.NONE;
    Fit usual = Tenor.fit(model, US).method(method).options(quick).seed(1).run();
    Fit plain =
        Tenor.fit(model.with("error-dynamics", "independent"), US)
            .method(method)
            .options(quick)
            .seed(1)
            .run();

    assertThat(usual.centre().values()).isEqualTo(plain.centre().values());
    String pinned = family.equals("gaussian") ? "lambda_q.1" : "error_sd";
    assertThat(usual.estimate(pinned).se()).isGreaterThan(plain.estimate(pinned).se());
  }
}
