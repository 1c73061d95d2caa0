package org.tenor.posterior.moves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tenor.base.Rng;
import org.tenor.math.Dense;
import org.tenor.mcmc.GradientTarget;
import org.tenor.mcmc.Invariance;
import org.tenor.mcmc.Metric;
import org.tenor.mcmc.Metropolis;
import org.tenor.mcmc.Nuts;
import org.tenor.path.terms.PathDraw;
import org.tenor.path.terms.SmoothPosterior;
import org.tenor.prior.Priors;

/** The density that NUTS moves on, beside the other samplers' and its own finite differences. */
class SmoothPosteriorTest {

  private static final String TWO =
      "mu.1=0.002,mu.2=0.015,kappa.1=0.2,kappa.2=1,sigma.1=0.08,sigma.2=0.12,lambda.1=-0.15,"
          + "lambda.2=-0.2,error_sd.1=0.003,error_sd.2=0.0003,error_sd.3=0.003,error_sd.4=0.003";
  private static final String AFFINE =
      "kappa_q.1.1=0.3,pull=0.9,delta0=0.01,mu=0.005,sigma.1.1=0.025,sigma.2.1=0.01,"
          + "sigma.2.2=0.01,share.2.2=0.5,lambda.1=-0.3,lambda.2=-0.2,error_sd=0.003";
  private static final String TWO_OF_THREE =
      "kappa_q.1.1=0.2,kappa_q.2.2=0.8,kappa_q.1.2=-0.02,kappa_q.2.1=-0.05,pull=1.5,delta0=0.01,"
          + "mu.1=0.004,mu.2=0.01,sigma.1.1=0.015,sigma.2.2=0.02,sigma.3.1=0.005,sigma.3.2=0.004,"
          + "sigma.3.3=0.01,share.3.3=0.5,split.3.2=1,lambda.1=-0.3,lambda.2=-0.2,lambda.3=-0.1,"
          + "error_sd=0.002";

  private record Case(TinyPosterior tiny, List<PathDraw> others) {
    Case(TinyPosterior tiny) {
      this(tiny, IntStream.range(0, 3).mapToObj(k -> whole(tiny.draw(Rng.of(-1, k)))).toList());
    }

    @Override
    public String toString() {
      return tiny.toString();
    }

    Case(String name, String words, String values) {
      this(new TinyPosterior(name, words, values, "", Priors.NONE));
    }

    Case(String name, String words, String values, String held) {
      this(new TinyPosterior(name, words, values, held, Priors.NONE));
    }

    /** Coordinates learnt from other draws of the prior, standing at the state. */
    SmoothPosterior at(LatentState state) {
      SmoothPosterior smooth = new SmoothPosterior(state.prior(), state.sites(), state.point());
      smooth.fit(others);
      smooth.standAt(whole(state));
      return smooth;
    }
  }

  private static PathDraw whole(LatentState state) {
    int n = state.prior().problem().states();
    double[][] sites = new double[state.sites().count()][n];
    IntStream.range(0, sites.length)
        .forEach(site -> state.model().factors(state.path(), site, sites[site]));
    return new PathDraw(state.values().clone(), Dense.flatten(sites));
  }

  static List<Case> cases() {
    String persisting = " error-dynamics ar1";
    return List.of(
        new Case("two-factor cir", "factors 2", TWO),
        new Case("a spike", "factors 2", TWO.replace("mu.1=0.002", "mu.1=0.0003")),
        new Case("a high order", "factors 2", TWO.replace("=0.08", "=0.012")),
        new Case(
            "semi-affine",
            "factors 2 risk-price semi augment 1",
            TWO + ",lambda_root.1=-0.02,lambda_root.2=0.03"),
        new Case("A1(2)", "model affine factors 2 errors common augment 1", AFFINE),
        new Case(
            "A2(3)", "model affine volatility-factors 2 errors common augment 1", TWO_OF_THREE),
        new Case(
            "a spike with persistent errors",
            "factors 2" + persisting,
            TWO.replace("mu.1=0.002", "mu.1=0.0003") + ",error_rho=0.45"),
        new Case(
            "persistent errors across latent points",
            "model affine factors 2 errors common augment 2 error-tails student" + persisting,
            AFFINE + ",error_rho=0.45,error_df=6"),
        new Case(KernelInvarianceTest.SHADOW),
        new Case(KernelInvarianceTest.HEAVY),
        new Case(KernelInvarianceTest.JUMPY),
        new Case(KernelInvarianceTest.VOLATILE),
        new Case(
            "quadratic",
            "model quadratic factors 2 bound estimate" + persisting,
            "lambda_q.2=0.7,k_q=0.001,sigma.1.1=0.02,sigma.2.2=0.01,phi.2.2=0.6,mu.1=0.01,omega_root=0.5,omega_shift=0.02,bound=-0.002,error_sd=0.002,error_rho=0.45",
            "lambda_q.1=0.99,sigma.2.1=0,phi.1.1=0.9,phi.1.2=0,phi.2.1=0,mu.2=0"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void itIsTheOtherSamplersDensityTimesTheJacobianOfItsCoordinates(Case given) {
    for (int seed = 0; seed < 10; seed++) {
      Rng rng = Rng.of(seed);
      LatentState state = given.tiny.draw(rng);
      SmoothPosterior smooth = given.at(state);
      double[] point = smooth.point(state.point());
      double density = smooth.logDensity(point, new double[point.length]);
      assertThat(smooth.logPosterior()).isCloseTo(state.logPosterior(), within(1e-6));
      // Values are built in turn, so the Jacobian is triangular, and its diagonal is differenced.
      int first = state.point().length;
      double logJacobian = 0;
      for (int k = 0; k < state.path().length; k++) {
        state.path()[k] *= 1 + 1e-6;
        double moved = smooth.standAt(whole(state))[first + k] - point[first + k];
        state.path()[k] /= 1 + 1e-6;
        logJacobian += Math.log(1e-6 * state.path()[k] / moved);
      }
      assertThat(density).isCloseTo(state.logPosterior() + logJacobian, within(1e-3));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void itsGradientMatchesCentralDifferences(Case given) {
    for (int seed = 0; seed < 10; seed++) {
      Rng rng = Rng.of(seed);
      LatentState state = given.tiny.draw(rng);
      SmoothPosterior smooth = given.at(state);
      double[] point = smooth.point(state.point());
      double[] gradient = new double[point.length];
      smooth.logDensity(point, gradient);
      for (int k = 0; k < point.length; k++) {
        double[] moved = point.clone();
        moved[k] += 1e-4;
        double above = smooth.logDensity(moved, new double[point.length]);
        moved[k] -= 2e-4;
        double slope = (above - smooth.logDensity(moved, new double[point.length])) / 2e-4;
        // The parameters reach the coefficients by forward differences, good to about four digits.

        double digits = k < state.point().length ? 1e-3 : 1e-5;
        assertThat(gradient[k])
            .as("seed %d, coordinate %d", seed, k)
            .isCloseTo(slope, within(digits * (1 + Math.abs(slope))));
      }
    }
  }

  /** Each with a length of step at which the energy errs, which gives the ratio work to do. */
  static List<Arguments> hardest() {
    List<Case> all = cases();
    return List.of(
        Arguments.of(all.get(1), 5),
        Arguments.of(all.get(7), 5),
        Arguments.of(all.get(8), 0.6),
        Arguments.of(all.get(11), 5));
  }

  @ParameterizedTest
  @MethodSource("hardest")
  void nutsKeepsThePosteriorUnlessItsRatioIsBroken(Case given, double stretch) {

    assertThat(drift(given, stretch, () -> new Metropolis("sound"))).isLessThan(Invariance.LIMIT);
    assertThat(drift(given, stretch, () -> Invariance.inverted("broken")))
        .isGreaterThan(Invariance.LIMIT);
  }

  private static double drift(Case given, double stretch, Supplier<Metropolis> rule) {
    return Invariance.drift(
        400,
        rng -> {
          LatentState state = given.tiny.draw(rng);
          SmoothPosterior smooth = given.at(state);
          GradientTarget target = stretched(smooth, smooth.point(state.point()), stretch);
          double[] before = statistics(target);
          double[] covariance = Dense.identity(state.point().length);
          Arrays.setAll(covariance, k -> covariance[k] / 25);
          Nuts nuts = new Nuts(rule.get(), target, new Metric(smooth.dimension(), covariance), 0.8);
          IntStream.range(0, 2).forEach(k -> nuts.step(rng, false));
          return new Invariance.Change(before, statistics(target));
        });
  }

  static List<Case> spiked() {
    String one = TWO.replace("mu.1=0.002", "mu.1=0.0003");
    return List.of(
        new Case("one spike", "factors 2", one),
        new Case("two spikes", "factors 2", one.replace("=0.015", "=0.002")),
        new Case(cases().get(6).tiny.withoutGaps()));
  }

  /** The move has no accept rule to break, so it is given the weights of another mu. */
  @ParameterizedTest
  @MethodSource("spiked")
  void redrawingTheRestsKeepsThePosteriorUnlessItsWeightsAreWrong(Case given) {
    assertThat(driftOfRests(given, 0)).isLessThan(Invariance.LIMIT);
    assertThat(driftOfRests(given, 0.3)).isGreaterThan(Invariance.LIMIT);
  }

  private static double driftOfRests(Case given, double errorInLogMu) {
    return Invariance.drift(
        3000,
        rng -> {
          LatentState state = given.tiny.draw(rng);
          SmoothPosterior smooth = given.at(state);
          double[] point = state.point().clone();
          point[0] += errorInLogMu;
          smooth.standAt(new PathDraw(state.prior().space().values(point), whole(state).path()));
          double[] before = levelsAndDepths(smooth);
          IntStream.range(0, 4).forEach(k -> smooth.redrawRests(rng));
          return new Invariance.Change(before, levelsAndDepths(smooth));
        });
  }

  private static double[] levelsAndDepths(SmoothPosterior smooth) {
    double[] path = Dense.flatten(smooth.scenario().path());
    return Dense.flatten(
        Arrays.stream(path).map(Math::sqrt).toArray(),
        Arrays.stream(path).map(x -> Math.log(-Math.log(x / 10))).toArray(),
        new double[] {smooth.logPosterior()});
  }

  private static double[] statistics(GradientTarget target) {
    double[] all = Arrays.copyOf(target.point(), target.point().length + 1);
    all[all.length - 1] = target.logDensity();
    return all;
  }

  private static GradientTarget stretched(SmoothPosterior smooth, double[] start, double stretch) {
    return new GradientTarget(
        (point, gradient) -> {
          double density =
              smooth.logDensity(Arrays.stream(point).map(x -> stretch * x).toArray(), gradient);
          Arrays.setAll(gradient, k -> stretch * gradient[k]);
          return density;
        },
        Arrays.stream(start).map(x -> x / stretch).toArray());
  }
}
