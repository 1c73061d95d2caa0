package org.tenor.path;

import static org.tenor.math.Three.N;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tenor.math.Dense;
import org.tenor.math.LogProduct;
import org.tenor.math.Normal;
import org.tenor.math.Three;
import org.tenor.model.PathLaw;
import org.tenor.model.TermStructure;
import org.tenor.path.Steering.SiteMap;
import org.tenor.statespace.KalmanFilter;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.StateSpace;

/**
 * The path of two or three factors, some of them roots, where yields are linear in them.
 *
 * <p>A backward pass sums up the later yields in a quadratic message to each site. The path is then
 * built forwards, each site from its true step times that message. So the steps' skew, their
 * changing variance and the pile at zero are all kept, and no mode is needed to start from.
 */
final class GuidedPath implements PathModel {
  private final Sites sites;
  private final boolean settles;
  private final int n;
  private final int last;
  private final RowInformation rows;
  private final Steering steering;
  private final Message[] observed;
  private final double[][] filtered;
  private final Guide whole;
  private final Guide stretch;
  private final double[] x;
  private TermStructure curve;
  private PathLaw law;
  private double[] errorVariances;
  private @Nullable LinearMeasurement pricing;
  private boolean approximated;

  /** If it {@code settles}, the messages are made twice, the second time about their own means. */
  GuidedPath(Sites sites, Steering steering, boolean settles, double[] values) {
    this.sites = sites;
    this.settles = settles;
    this.steering = steering;
    n = steering.factors;
    last = sites.count() - 1;
    rows = new RowInformation(sites, steering.roots);
    observed = Message.many(sites.rows().length);
    filtered = new double[observed.length][N];
    whole = new Guide();
    stretch = new Guide();
    x = new double[sites.count() * n];
    set(values);
  }

  @Override
  public boolean set(double[] values) {
    curve = sites.problem().specification().at(values);
    law = sites.density(curve.dynamics());
    errorVariances = sites.problem().errorVariances(values);
    rows.setErrors(errorVariances);
    pricing = null;
    approximated = false;
    return Double.isFinite(law.firstMean()[0] + law.shocks().logDeterminant());
  }

  @Override
  public TermStructure curve() {
    return curve;
  }

  @Override
  public LinearMeasurement pricing() {
    if (pricing == null) {
      pricing = (LinearMeasurement) curve.yields(sites.problem().maturities());
    }
    return pricing;
  }

  @Override
  public void factors(double[] path, int site, double[] out) {
    for (int i = 0; i < n; i++) {
      double held = path[site * n + i];
      out[i] = i < steering.roots ? held * held : held;
    }
  }

  @Override
  public double logDynamics(double[] path, int from, int to) {
    return law.logAround(path, from, to, last, x);
  }

  @Override
  public double logMeasurement(double[] path, int from, int to) {
    law.shocks().factors(path, from, to, x);
    return rows.logDensity(pricing(), x, from, to);
  }

  @Override
  public PathNormal approximation() {
    if (!approximated) {
      steering.set(curve.dynamics(), law);
      observe();
      anchorOnFilter();
      whole.aim(x, 0, last, false);
      if (settles) {
        for (int site = 0; site <= last; site++) {
          steering.advance(site, whole.messages[site]);
        }
        whole.aim(x, 0, last, true);
      }
      approximated = true;
    }
    return whole;
  }

  @Override
  public PathNormal approximation(double[] path, int from, int to) {
    approximation();
    stretch.aim(path, from, to, settles);
    return stretch;
  }

  /** Joins the filtered factors by straight lines, with the roots lifted above zero. */
  private void anchorOnFilter() {
    // A filter that gives up must not leave the anchors of other parameters.
    for (double[] row : filtered) {
      Arrays.fill(row, 0, n, Double.NaN);
    }
    KalmanFilter.logLikelihood(
        new StateSpace(curve.dynamics().transition(), pricing(), errorVariances),
        sites.observations(),
        n,
        (row, i, mean, variance) ->
            filtered[row][i] = i < steering.roots ? Normal.lifted(mean, variance) : mean);
    int spacing = sites.rowSpacing();
    double[][] anchors = steering.anchors;
    for (int site = 0; site <= last; site += spacing) {
      Three.apply(steering.toOwn, filtered[site / spacing], anchors[site]);
      for (int back = 1; back < spacing && site > 0; back++) {
        double share = (double) back / spacing;
        for (int i = 0; i < N; i++) {
          anchors[site - back][i] =
              share * anchors[site - spacing][i] + (1 - share) * anchors[site][i];
        }
      }
    }
  }

  /** Each row's message, in the steering's coordinates. */
  private void observe() {
    double[] loadings = pricing().loadings();
    double[] own = new double[loadings.length];
    for (int k = 0; k < own.length; k++) {
      for (int i = 0; i < n; i++) {
        own[k] += loadings[k / n * n + i] * steering.fromOwn[i * N + k % n];
      }
    }
    rows.linearise(new LinearMeasurement(pricing().intercept(), own));
    rows.write(observed);
  }

  /** The messages to a stretch of sites, and the map that they give. */
  private final class Guide implements PathNormal {
    private final Message[] messages = Message.many(last + 1);
    private final double[] factors = new double[N];
    private final double[] own = new double[N];
    private int from;
    private int to;

    void aim(double[] path, int first, int end, boolean settled) {
      from = first;
      to = end;
      int spacing = sites.rowSpacing();
      for (int site = to; site >= from; site--) {
        if (site < to) {
          steering.carry(site, messages[site + 1], settled, messages[site]);
        } else if (site < last) {
          read(path, site + 1);
          steering.carry(site, own, messages[site]);
        } else {
          messages[site].clear();
        }
        if (site % spacing == 0) {
          messages[site].add(observed[site / spacing]);
        }
      }
    }

    @Override
    public double colour(double[] normals, double[] path) {
      return walk(path, normals, true);
    }

    @Override
    public double whiten(double[] path, double[] normals) {
      return walk(path, normals, false);
    }

    private double walk(double[] path, double[] normals, boolean colouring) {
      SiteMap map = steering.newMap();
      LogProduct rootSlopes = new LogProduct();
      Message product = steering.product;
      Arrays.fill(own, 0);
      if (from > 0) {
        read(path, from - 1);
      }
      for (int site = from; site <= to; site++) {
        steering.step(site, own, messages[site]);
        product.eliminate();
        if (!colouring) {
          read(path, site);
        }
        for (int i = 0, k = site * n; i < n; i++, k++) {
          double pull = product.pull[i] - Dense.dot(product.curvature, i * N, own, i);
          double precision = product.curvature[i * N + i];
          if (colouring) {
            own[i] = map.colour(i, pull, precision, normals[k]);
          } else {
            normals[k] = map.whiten(i, pull, precision, own[i]);
          }
        }
        if (colouring) {
          write(path, site);
        }
        for (int i = 0; i < steering.roots; i++) {
          if (!(path[site * n + i] > 0)) {
            return Double.NaN;
          }
          rootSlopes.times(2 * path[site * n + i]);
        }
      }
      return map.logSlopes() - rootSlopes.log() - (to - from + 1) * steering.logScale;
    }

    private void read(double[] path, int site) {
      // A path that failed may have left NaN in the idle coordinate.
      Arrays.fill(factors, 0);
      factors(path, site, factors);
      Three.apply(steering.toOwn, factors, own);
    }

    private void write(double[] path, int site) {
      Three.apply(steering.fromOwn, own, factors);
      for (int i = 0; i < n; i++) {
        path[site * n + i] = i < steering.roots ? Math.sqrt(factors[i]) : factors[i];
      }
    }
  }
}
