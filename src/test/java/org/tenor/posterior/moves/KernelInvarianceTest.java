package org.tenor.posterior.moves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tenor.base.Rng;
import org.tenor.math.Dense;
import org.tenor.mcmc.Invariance;
import org.tenor.mcmc.Kernel;
import org.tenor.mcmc.Metropolis;
import org.tenor.mcmc.MetropolisHastings;
import org.tenor.mcmc.Mixture;
import org.tenor.mcmc.Proposals;
import org.tenor.mcmc.Sweep;
import org.tenor.mcmc.Target;
import org.tenor.path.PathNormal;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;

/**
 * Every kernel on every kind of path. The yields are noisy and the rates near zero, so that the
 * Gaussian approximation is poor and the acceptance ratio has work to do.
 */
class KernelInvarianceTest {
  private static final int REPLICATIONS = 1500;
  private static final int STEPS = 8;
  private static final String CIR = "mu=0.006,kappa=0.8,sigma=0.12,lambda=-0.4,error_sd=0.003";
  private static final String NEAR_ZERO = CIR.replace("mu=0.006", "mu=0.0022");
  private static final String GAUSSIAN_HELD =
      "lambda_q.1=0.995,k_inf=0.00005,sigma.2.1=0,phi.1.2=0,phi.2.1=0,phi.1.1=0.9,mu.2=0";

  private static final TinyPosterior EXACT = tiny("cir", "model cir", CIR, "");
  private static final TinyPosterior PILED =
      tiny("cir piled up at zero", "errors common", NEAR_ZERO, "");
  private static final TinyPosterior EULER = tiny("cir by Euler steps", "augment 2", NEAR_ZERO, "");
  private static final TinyPosterior LATENT_YIELDS =
      tiny("cir with latent yields", "augment 1 augment-yields true", CIR, "");
  private static final TinyPosterior SEMI =
      tiny("semi-affine cir", "risk-price semi augment 1", NEAR_ZERO + ",lambda_root=-0.02", "");
  private static final TinyPosterior TWO =
      tiny(
          "two-factor cir",
          "factors 2",
          "mu.1=0.002,mu.2=0.015,kappa.1=0.2,kappa.2=1,sigma.1=0.08,sigma.2=0.12,lambda.1=-0.15,"
              + "lambda.2=-0.2,error_sd.1=0.003,error_sd.2=0.0003,error_sd.3=0.003,error_sd.4=0.003",
          "");
  private static final TinyPosterior AFFINE =
      tiny(
          "A1(2)",
          "model affine factors 2 errors common augment 1",
          "kappa_q.1.1=0.3,pull=0.9,delta0=0.01,mu=0.005,sigma.1.1=0.025,sigma.2.1=0.01,"
              + "sigma.2.2=0.01,share.2.2=0.5,lambda.1=-0.3,lambda.2=-0.2,error_sd=0.003",
          "");
  static final TinyPosterior SHADOW =
      tiny(
          "shadow",
          "model shadow factors 2 portfolios fixed",
          "lambda_q.2=0.7,sigma.1.1=0.01,sigma.2.2=0.004,phi.2.2=0.6,mu.1=0.001,error_sd=0.001",
          GAUSSIAN_HELD);

  private static final String ONE_GAUSSIAN = "sigma.1.1=0.01,phi.1.1=0.6,mu.1=0.001,error_sd=0.002";
  private static final String ONE_HELD = "lambda_q.1=0.99,k_inf=0.00005";
  private static final String GAUSSIAN = "model gaussian factors 1 portfolios fixed ";
  static final TinyPosterior PERSISTENT =
      tiny(
          "cir with persistent errors",
          "errors common error-dynamics ar1",
          NEAR_ZERO + ",error_rho=0.45",
          "");
  static final TinyPosterior HEAVY =
      tiny(
          "heavy-tailed errors",
          GAUSSIAN + "error-tails student error-dynamics ar1",
          ONE_GAUSSIAN,
          ONE_HELD + ",error_df=3,error_rho=0.5");
  static final TinyPosterior JUMPY =
      tiny(
          "heavy-tailed shocks",
          GAUSSIAN + "shocks student",
          ONE_GAUSSIAN.replace("0.002", "0.04"),
          ONE_HELD + ",shock_df=3");
  static final TinyPosterior VOLATILE =
      tiny(
          "changing volatility",
          GAUSSIAN + "shocks stochastic",
          ONE_GAUSSIAN + ",volatility_sd=0.5",
          ONE_HELD + ",volatility_rho=0.7");

  private interface Maker {
    Kernel make(Metropolis rule, LatentState state, TinyPosterior posterior);
  }

  private enum Move {
    JOINT(
        (rule, state, posterior) ->
            new MetropolisHastings(
                rule, state.joint(), Proposals.autoregressive(posterior.mixture()))),
    WHOLE_PATH((rule, state, posterior) -> new WholePathMove(rule, state)),
    BLOCKS((rule, state, posterior) -> new BlockMove(rule, state)),
    SITES((rule, state, posterior) -> new SingleMove(rule, state)),
    PRICING_GIVEN_PATH(
        (rule, state, posterior) ->
            walk(rule, state.givenPath(true), posterior.blocks().pricing())),
    PHYSICAL_GIVEN_PATH(
        (rule, state, posterior) ->
            walk(rule, state.givenPath(false), posterior.blocks().physical())),
    ERRORS((rule, state, posterior) -> new ErrorDraw(rule, state, posterior.blocks().conjugate()));

    @SuppressWarnings("ImmutableEnumChecker") // The makers hold no state.
    final Maker maker;

    Move(Maker maker) {
      this.maker = maker;
    }
  }

  static List<TinyPosterior> posteriors() {
    return List.of(
        EXACT,
        PILED,
        EULER,
        LATENT_YIELDS,
        SEMI,
        TWO,
        AFFINE,
        SHADOW,
        PERSISTENT,
        HEAVY,
        JUMPY,
        VOLATILE);
  }

  static Stream<Arguments> movesAndPosteriors() {
    return posteriors().stream()
        .flatMap(
            posterior ->
                Arrays.stream(Move.values())
                    // The moves given the path differ little between the kinds of path.
                    .filter(
                        move ->
                            move.compareTo(Move.PRICING_GIVEN_PATH) < 0
                                || List.of(EXACT, LATENT_YIELDS, AFFINE).contains(posterior))
                    .map(move -> Arguments.of(move, posterior)));
  }

  @ParameterizedTest
  @MethodSource("movesAndPosteriors")
  void aMoveKeepsThePosteriorUnlessItsRatioIsBroken(Move move, TinyPosterior posterior) {
    Function<Metropolis, Function<LatentState, Kernel>> under =
        rule -> state -> move.maker.make(rule, state, posterior);

    assertThat(drift(posterior, REPLICATIONS, under.apply(new Metropolis("sound"))))
        .isLessThan(Invariance.LIMIT);
    assertThat(drift(posterior, REPLICATIONS, under.apply(Invariance.inverted("broken"))))
        .isGreaterThan(Invariance.LIMIT);
  }

  @Test
  void theConjugateErrorDrawKeepsThePosteriorOfItsOwnPriorAndNoOther() {
    TinyPosterior conjugate = withErrorPrior(4e-5);
    int[] errors = conjugate.blocks().conjugate();
    Metropolis rule = new Metropolis("errors");
    assertThat(drift(conjugate, REPLICATIONS, state -> new ErrorDraw(rule, state, errors)))
        .isLessThan(Invariance.LIMIT);
    assertThat(rule.rate()).isEqualTo(1);
    assertThat(driftOfShifted(conjugate, state -> new ErrorDraw(rule, state, errors)))
        .isGreaterThan(Invariance.LIMIT);
  }

  @Test
  void latentYieldsAreDrawnFromTheirConditional() {
    assertThat(drift(LATENT_YIELDS, REPLICATIONS, LatentYieldDraw::new))
        .isLessThan(Invariance.LIMIT);
    assertThat(driftOfShifted(LATENT_YIELDS, LatentYieldDraw::new)).isGreaterThan(Invariance.LIMIT);
  }

  @Test
  void gaussianFactorsAreDrawnFromTheirConditional() {
    Metropolis rule = new Metropolis("gaussian factors");
    Function<LatentState, Kernel> draw = state -> new GaussianFactorDraw(rule, state);
    assertThat(drift(AFFINE, REPLICATIONS, draw)).isLessThan(Invariance.LIMIT);
    assertThat(rule.rate()).isEqualTo(1);
    assertThat(driftOfShifted(AFFINE, draw)).isGreaterThan(Invariance.LIMIT);
  }

  @ParameterizedTest
  @MethodSource("posteriors")
  void pathsAndNormalsMapToEachOtherWithTheStatedJacobian(TinyPosterior posterior) {
    for (int seed = 0; seed < 20; seed++) {
      Rng rng = Rng.of(seed);
      LatentState state = posterior.draw(rng);
      PathNormal law = state.model().approximation();
      int n = state.path().length;
      double[] normals = rng.normals(new double[n]);
      double[] path = new double[n];
      double logJacobian = law.colour(normals, path);
      double[] back = new double[n];
      assertThat(law.whiten(path, back)).isCloseTo(logJacobian, within(1e-6));
      assertThat(back).containsExactly(normals, within(1e-6));
      // Sites are built in turn, so the Jacobian is triangular.
      double differenced = 0;
      for (int k = 0; k < n; k++) {
        double[] moved = new double[n];
        normals[k] += 1e-6;
        law.colour(normals, moved);
        normals[k] -= 1e-6;
        differenced += Math.log((moved[k] - path[k]) / 1e-6);
      }
      assertThat(differenced).isCloseTo(logJacobian, within(1e-3));
    }
  }

  private static TinyPosterior tiny(String name, String words, String values, String held) {
    return new TinyPosterior(name, words, values, held, Priors.NONE);
  }

  private static TinyPosterior withErrorPrior(double scale) {
    Prior prior = new Prior(Family.INVERSE_GAMMA_VARIANCE, 5, scale);
    return new TinyPosterior(
        "conjugate", "model cir", CIR, "", Priors.NONE.with("error_sd", prior));
  }

  private static Kernel walk(Metropolis rule, Target target, int[] block) {
    double[] covariance = Dense.identity(block.length);
    Arrays.setAll(covariance, k -> covariance[k] * 0.05 / block.length);
    Mixture shape = Mixture.around(new double[block.length], covariance);
    return new MetropolisHastings(rule, target, Proposals.randomWalk(shape, 0.3), block);
  }

  private static double drift(
      TinyPosterior posterior, int replications, Function<LatentState, Kernel> kernel) {
    return Invariance.drift(
        replications,
        rng -> {
          LatentState state = posterior.draw(rng);
          double[] before = statistics(state);
          Sweep.of(kernel.apply(state)).times(STEPS).step(rng, false);
          return new Invariance.Change(before, statistics(state));
        });
  }

  /** A Gibbs step has no ratio to break, so it is made to condition on error sds that are wrong. */
  private static double driftOfShifted(
      TinyPosterior posterior, Function<LatentState, Kernel> kernel) {
    int[] errors = posterior.blocks().conjugate();
    return drift(
        posterior,
        REPLICATIONS,
        state ->
            (rng, adapting) -> {
              shift(state, errors, 0.3);
              kernel.apply(state).step(rng, adapting);
              shift(state, errors, -0.3);
            });
  }

  private static void shift(LatentState state, int[] coordinates, double by) {
    double[] point = state.point().clone();
    Arrays.stream(coordinates).forEach(k -> point[k] += by);
    state.moveTo(point);
  }

  /** Densities are worked out afresh, so that a stale cache shows too. */
  private static double[] statistics(LatentState state) {
    double[] path = state.path();
    int last = state.sites().count() - 1;
    double dynamics = state.model().logDynamics(path, 0, last);
    double measurement = state.model().logMeasurement(path, 0, last);
    double prior = state.prior().logDensity(state.point(), state.values().clone());
    assertThat(state.logPosterior()).isCloseTo(prior + dynamics + measurement, within(1e-7));
    List<Double> all = new ArrayList<>(List.of(prior, dynamics, measurement));
    int n = path.length / (last + 1);
    for (int i = 0; i < n; i++) {
      for (int site : new int[] {0, 1, last - 1}) {
        all.add(path[site * n + i]);
        all.add(Math.log(Math.abs(path[site * n + i])));
      }
    }
    return DoubleStream.concat(all.stream().mapToDouble(x -> x), Arrays.stream(state.point()))
        .toArray();
  }
}
