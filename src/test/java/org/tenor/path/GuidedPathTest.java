package org.tenor.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tenor.Tenor;
import org.tenor.base.Rng;
import org.tenor.data.Frequency;
import org.tenor.estimate.TestFits;
import org.tenor.math.Dense;
import org.tenor.math.Normal;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.Simulator;
import org.tenor.model.Stepping;
import org.tenor.model.diffusion.Diffusion;
import org.tenor.model.diffusion.SquareRootLaw;

class GuidedPathTest {
  /** The second factor has 2 mu / sigma² of a tenth, so it rests on zero and is drawn first. */
  private static final Case RESTING =
      new Case(
          "factors 2",
          "mu.1=0.006,mu.2=0.002,kappa.1=0.2,kappa.2=0.6,sigma.1=0.06,sigma.2=0.2,lambda.1=-0.15,"
              + "lambda.2=-0.1",
          Stepping.EXACT);

  private static final Case THREE_ROOTS =
      new Case(
          "factors 3",
          "mu.1=0.002,mu.2=0.004,mu.3=0.03,kappa.1=0.2,kappa.2=0.6,kappa.3=2,sigma.1=0.05,"
              + "sigma.2=0.15,sigma.3=0.1,lambda.1=-0.15,lambda.2=-0.1,lambda.3=-0.1",
          Stepping.EXACT);

  private static final Case AFFINE =
      new Case(
          "model affine factors 2",
          "kappa_q.1.1=0.3,pull=0.9,delta0=0.01,mu=0.002,sigma.1.1=0.01,sigma.2.1=0.01,"
              + "sigma.2.2=0.01,share.2.2=0.5,lambda.1=-0.3,lambda.2=-0.2",
          Stepping.augmented(2));

  private static final Case EULER_ROOTS =
      new Case(THREE_ROOTS.words, THREE_ROOTS.values, Stepping.augmented(1));

  private record Case(String words, String values, Stepping stepping) {
    Fixture on(int dates, double errorSd) {
      Model model =
          TestFits.cirUnlessNamed(TestFits.options(words + " errors common")).forSampling();
      String all = values + ",error_sd=" + errorSd;
      PanelModel problem =
          model.on(Tenor.simulate(model).set(all).periods(dates, Frequency.MONTHLY).seed(3).run());
      return new Fixture(
          new PathPlan(problem, stepping, false),
          Simulator.values(problem, Simulator.assignments(all), words));
    }
  }

  private record Fixture(PathPlan plan, double[] values) {
    PathModel model(PathPlan layout) {
      return layout.newModel(layout.newSites(), 2, layout.guide(values), values);
    }

    int last() {
      return plan.newSites().count() - 1;
    }

    double[] room() {
      return new double[(last() + 1) * plan.problem().states()];
    }

    double[] logWeights(PathPlan layout, int count) {
      PathModel model = model(layout);
      Rng rng = Rng.of(1);
      double[] path = room();
      return IntStream.range(0, count)
          .mapToDouble(
              k -> {
                double[] normals = rng.normals(room());
                return model.approximation().colour(normals, path)
                    + model.logDensity(path, 0, last())
                    + Dense.dot(normals, 0, normals, normals.length) / 2
                    + normals.length * Normal.LOG_ROOT_TWO_PI;
              })
          .filter(Double::isFinite)
          .toArray();
    }
  }

  static List<Case> cases() {
    return List.of(RESTING, THREE_ROOTS, AFFINE, EULER_ROOTS);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void itsWeightsAverageToTheLikelihoodThatBlindSimulationGives(Case given) {
    Fixture tiny = given.on(4, 0.004);
    PathModel model = tiny.model(tiny.plan);
    Diffusion law = (Diffusion) model.curve().dynamics();
    int n = tiny.plan.problem().states();
    Rng rng = Rng.of(2);
    double[] blind = new double[300_000];
    double[] path = tiny.room();
    for (int s = 0; s < blind.length; s++) {
      double[] x = law.drawFirst(rng);
      for (int site = 0; site <= tiny.last(); site++) {
        for (int i = 0; i < n; i++) {
          path[site * n + i] = i < law.volatilityFactors() ? Math.sqrt(x[i]) : x[i];
        }
        if (given.stepping.euler()) {
          law.eulerStep(x, law.step() / given.stepping.pieces(), rng.normals(new double[n]));
        } else {
          x = law.drawNext(x, rng);
        }
      }
      // An Euler path that crossed zero has no density.
      boolean crossed = Double.isNaN(StatUtils.sum(path));
      blind[s] = crossed ? Double.NEGATIVE_INFINITY : model.logMeasurement(path, 0, tiny.last());
    }

    assertThat(logMean(tiny.logWeights(tiny.plan.withGuidance(), 4000)))
        .isCloseTo(logMean(blind), within(0.1));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aStretchAndItsNormalsMapToEachOtherWithTheStatedJacobian(Case given) {
    Fixture small = given.on(8, 0.001);
    PathModel model = small.model(small.plan.withGuidance());
    int n = small.plan.problem().states();
    for (int seed = 0; seed < 20; seed++) {
      Rng rng = Rng.of(seed);
      double[] path = small.room();
      model.approximation().colour(rng.normals(small.room()), path);
      int from = seed % 5;
      int to = Math.min(small.last(), from + seed / 5);
      PathNormal law = model.approximation(path, from, to);
      double[] normals = rng.normals(small.room());
      double logJacobian = law.colour(normals, path);
      double[] back = normals.clone();
      Arrays.fill(back, from * n, (to + 1) * n, 0);
      assertThat(law.whiten(path, back)).isCloseTo(logJacobian, within(1e-6));
      assertThat(back).containsExactly(normals, within(1e-6));

      // Roots on zero differ by many orders of magnitude, so the slopes are relative ones.
      double differenced = 0;
      for (int site = from; site <= to; site++) {
        SimpleMatrix slopes = new SimpleMatrix(n, n);
        for (int i = 0; i < n; i++) {
          double[] moved = path.clone();
          normals[site * n + i] += 1e-6;
          law.colour(normals, moved);
          normals[site * n + i] -= 1e-6;
          for (int j = 0; j < n; j++) {
            slopes.set(i, j, (moved[site * n + j] / path[site * n + j] - 1) / 1e-6);
          }
          differenced += Math.log(Math.abs(path[site * n + i]));
        }
        differenced += Math.log(Math.abs(slopes.determinant()));
      }
      assertThat(differenced).isCloseTo(logJacobian, within(2e-3));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aPathThatFailedLeavesNoTrace(Case given) {
    Fixture small = given.on(8, 0.001);
    PathModel model = small.model(small.plan.withGuidance());
    double[] normals = Rng.of(1).normals(small.room());
    double[] path = small.room();
    double logJacobian = model.approximation().colour(normals, path);
    double[] broken = small.room();
    Arrays.fill(broken, Double.NaN);

    assertThat(model.approximation().colour(broken, small.room())).isNaN();
    assertThat(model.approximation().whiten(path, broken)).isCloseTo(logJacobian, within(1e-6));
    assertThat(broken).containsExactly(normals, within(1e-6));
  }

  @Test
  void whereAFactorRestsOnZeroItsWeightsVaryFarLessThanANormalLaws() {
    Fixture panel = RESTING.on(40, 0.002);
    double guided = StatUtils.variance(panel.logWeights(panel.plan.withGuidance(), 300));

    assertThat(guided).isLessThan(4);
    assertThat(StatUtils.variance(panel.logWeights(panel.plan, 300))).isGreaterThan(5 * guided);
  }

  @Test
  void yieldsThatWouldHaveARootFarBelowZeroStillGiveAPath() {
    Fixture panel = EULER_ROOTS.on(12, 0.0001);
    panel.values[panel.plan.problem().names().indexOf("mu.3")] = 0.3;

    assertThat(panel.logWeights(panel.plan.withGuidance(), 50)).hasSize(50);
  }

  @Test
  void anUnweightedStepsQuantilesHaveItsMeanAndVariance() {
    int count = 4000;
    for (double shape : new double[] {0.05, 0.5, 3, 80}) {
      for (double poisson : new double[] {0, 0.2, 4, 60, 3000}) {
        RootQuantile map = new RootQuantile();
        map.fit(new SquareRootLaw(shape / 2, 1, 1, 0.1), poisson, 1, 0);
        double[] values = new double[count];
        Arrays.setAll(values, k -> map.colour(Normal.quantile((k + 0.5) / count)));
        double variance = shape + 2 * poisson;

        assertThat(StatUtils.mean(values))
            .isCloseTo(shape + poisson, within(0.05 * Math.sqrt(variance)));
        assertThat(StatUtils.variance(values) / variance).isCloseTo(1, within(0.15));
      }
    }
  }

  private static double logMean(double[] logs) {
    double top = StatUtils.max(logs);
    return top + Math.log(Arrays.stream(logs).map(x -> Math.exp(x - top)).average().orElseThrow());
  }
}
