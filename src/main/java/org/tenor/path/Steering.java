package org.tenor.path;

import static org.tenor.math.Three.ENTRIES;
import static org.tenor.math.Three.N;

import org.tenor.math.Three;
import org.tenor.model.Dynamics;
import org.tenor.model.PathLaw;

/**
 * A law of steps, as a {@link GuidedPath} uses it. It works in coordinates of its own, in which a
 * step's shocks are independent and the roots come first. Two factors have an idle third.
 */
abstract class Steering {
  final int factors;
  final int roots;

  /** By site: where the messages are expanded. */
  final double[][] anchors;

  /** From the factors to the coordinates, and back. */
  double[] toOwn = new double[ENTRIES];

  double[] fromOwn = new double[ENTRIES];

  /** The log determinant of {@link #toOwn}. */
  double logScale;

  /** The normal stand-in for the step in hand. */
  final double[] means = new double[N];

  final double[] precisions = {1, 1, 1};

  /** The next site's mean and covariance, given that step and its message. */
  final double[] centre = new double[N];

  final double[] spread = new double[ENTRIES];

  /** The gradient of the message's log integral in the step's mean, and minus its Hessian. */
  final double[] gap = new double[N];

  final double[] stiffness = new double[ENTRIES];

  /** The step in hand, times a message. */
  final Message product = new Message();

  Steering(int sites, int factors, int roots) {
    this.factors = factors;
    this.roots = roots;
    anchors = new double[sites][N];
  }

  /** Moves to another law. */
  abstract void set(Dynamics dynamics, PathLaw law);

  /**
   * Writes what the next site's message says of this site. Until the anchors are {@code settled} by
   * {@link #advance}, it ignores the sites' spread about them.
   */
  abstract void carry(int site, Message next, boolean settled, Message out);

  /** The same where the next site is known. */
  abstract void carry(int site, double[] next, Message out);

  /** Moves a site's anchor to its mean, given the anchor before it and its message. */
  abstract void advance(int site, Message message);

  /** Takes in hand the step to a site, and makes its {@link #product} with the message. */
  abstract void step(int site, double[] previous, Message message);

  /** A fresh map for the coordinates of the steps in hand. */
  abstract SiteMap newMap();

  /** Between a standard normal and a coordinate, whose stand-in has this pull and precision. */
  interface SiteMap {
    double colour(int coordinate, double pull, double precision, double normal);

    double whiten(int coordinate, double pull, double precision, double value);

    /** The sum of log d(coordinate)/d(normal) over the calls so far. */
    double logSlopes();
  }

  /** Works out the {@link #centre} and the {@link #spread} from the {@link #product}. */
  final void condition() {
    Three.invert(product.curvature, spread);
    Three.apply(spread, product.pull, centre);
  }

  /** Works out the {@link #gap} and the {@link #stiffness} from those two. */
  final void differentiate() {
    for (int i = 0; i < N; i++) {
      double precision = precisions[i];
      gap[i] = precision * (centre[i] - means[i]);
      for (int j = 0; j < N; j++) {
        stiffness[i * N + j] = -precision * spread[i * N + j] * precisions[j];
      }
      stiffness[i * N + i] += precision;
    }
  }
}
