package org.tenor.path;

import static org.tenor.math.Three.N;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.tenor.math.Three;
import org.tenor.model.Dynamics;
import org.tenor.model.PathLaw;
import org.tenor.model.diffusion.Diffusion;
import org.tenor.model.diffusion.SquareRootLaw;

/**
 * The exact steps of independent square-root factors. In its own units a step is a gamma variable,
 * whose shape is 2 mu / sigma² plus a Poisson count.
 *
 * <p>Tilted by an exponential, it stays such a law, with its scale stretched. Each step's normal
 * stand-in is that of the tilt which reaches the next anchor, so no anchor can fall below zero.
 */
final class ExactSteering extends Steering {
  /** By site: the stretch of the step that leads to it. */
  private final double[][] stretches;

  private final double[] shapes = new double[N];
  private final double[] persistences = new double[N];

  /** Of the step in hand: the Poisson count's mean, and the stretch. */
  private final double[] counts = new double[N];

  private final double[] stretch = new double[N];

  /** The stand-in's pull, with its tilt undone. */
  private final double[] pulls = new double[N];

  private final double[] slopes = new double[N];
  private final double[] rates = new double[N];
  private List<SquareRootLaw> laws = List.of();

  ExactSteering(int sites, int factors) {
    super(sites, factors, factors);
    stretches = new double[sites][N];
  }

  /** The factor of the least shape comes first: a normal law stands in for it the worst. */
  @Override
  void set(Dynamics dynamics, PathLaw law) {
    List<SquareRootLaw> all = ((Diffusion) dynamics).squareRootLaws();
    List<Integer> order =
        IntStream.range(0, factors)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> all.get(i).order()))
            .toList();
    laws = order.stream().map(all::get).toList();
    toOwn = Three.padded(new double[factors * factors], factors, 1);
    fromOwn = toOwn.clone();
    logScale = 0;
    for (int i = 0; i < factors; i++) {
      SquareRootLaw own = laws.get(i);
      double scale = own.after() * own.after();
      toOwn[i * N + order.get(i)] = scale;
      fromOwn[order.get(i) * N + i] = 1 / scale;
      logScale += Math.log(scale);
      shapes[i] = own.order() + 1;
      persistences[i] = own.before() * own.before() / scale;
      for (int site = 0; site < anchors.length; site++) {
        stretches[site][i] = 1 / rate(site, i);
      }
    }
  }

  @Override
  void carry(int site, Message next, boolean settled, Message out) {
    step(site + 1, anchors[site], next);
    condition();
    expand(site, settled, out);
  }

  @Override
  void carry(int site, double[] next, Message out) {
    for (int i = 0; i < factors; i++) {
      counts[i] = persistences[i] * anchors[site][i];
      stretch[i] = reaching(i, Math.max(next[i], shapes[i]));
    }
    moments();
    System.arraycopy(next, 0, centre, 0, N);
    Arrays.fill(spread, 0);
    expand(site, true, out);
  }

  @Override
  void advance(int site, Message message) {
    step(site, anchors[Math.max(0, site - 1)], message);
    condition();
    for (int i = 0; i < factors; i++) {
      double mean = means[i];
      double anchor = centre[i] > mean / 2 ? centre[i] : mean * mean / (4 * (mean - centre[i]));
      anchors[site][i] = anchor;
      stretches[site][i] = reaching(i, anchor);
    }
  }

  @Override
  void step(int site, double[] previous, Message message) {
    for (int i = 0; i < factors; i++) {
      counts[i] = site == 0 ? 0 : persistences[i] * previous[i];
      stretch[i] = stretches[site][i];
      rates[i] = rate(site, i);
    }
    moments();
    product.combine(message, means, precisions);
    for (int i = 0; i < factors; i++) {
      double tilt = rates[i] - 1 / stretch[i];
      product.pull[i] -= tilt;
      pulls[i] = precisions[i] * means[i] - tilt;
    }
  }

  @Override
  SiteMap newMap() {
    return new SiteMap() {
      private final RootQuantile quantile = new RootQuantile();

      @Override
      public double colour(int coordinate, double pull, double precision, double normal) {
        return exact(coordinate, pull, precision).colour(normal);
      }

      @Override
      public double whiten(int coordinate, double pull, double precision, double value) {
        return exact(coordinate, pull, precision).whiten(value);
      }

      @Override
      public double logSlopes() {
        return quantile.logSlopes();
      }

      /** Swaps the coordinate's own stand-in for its true law. */
      private RootQuantile exact(int i, double pull, double precision) {
        quantile.fit(
            laws.get(i),
            counts[i],
            rates[i] - (pull - pulls[i]),
            Math.max(0, precision - precisions[i]));
        return quantile;
      }
    };
  }

  /** The first site has the stationary gamma law. */
  private double rate(int site, int i) {
    return site == 0 ? 1 - persistences[i] : 1;
  }

  private void moments() {
    for (int i = 0; i < factors; i++) {
      double g = stretch[i];
      means[i] = g * (shapes[i] + counts[i] * g);
      precisions[i] = 1 / (g * g * (shapes[i] + 2 * counts[i] * g));
    }
  }

  /** The stretch that gives the step in hand this mean. */
  private double reaching(int i, double mean) {
    return 2 * mean / (shapes[i] + Math.sqrt(shapes[i] * shapes[i] + 4 * counts[i] * mean));
  }

  /** The saddlepoint approximation of the message's integral, about the anchor. */
  private void expand(int site, boolean settled, Message out) {
    differentiate();
    out.clear();
    for (int i = 0; i < factors; i++) {
      slopes[i] = persistences[i] * stretch[i] * stretch[i];
    }
    for (int i = 0; i < factors; i++) {
      out.pull[i] = persistences[i] * (stretch[i] - 1) + slopes[i] * gap[i];
      for (int j = 0; j < factors; j++) {
        out.curvature[i * N + j] = slopes[i] * stiffness[i * N + j] * slopes[j];
        out.pull[i] += out.curvature[i * N + j] * anchors[site][j];
      }
      if (settled) {
        out.pull[i] += slopes[i] * slopeOfVolume(i);
      }
    }
  }

  /** The saddlepoint's determinant grows with the variance, and shrinks as the tilt gives way. */
  private double slopeOfVolume(int i) {
    double sum = -stretch[i] * stiffness[i * N + i];
    for (int j = 0; j < factors; j++) {
      double g = stretch[j];
      double thirdCumulant = g * g * g * (2 * shapes[j] + 6 * counts[j] * g);
      sum += stiffness[j * N + j] * thirdCumulant * stiffness[j * N + i] / 2;
    }
    return sum;
  }
}
