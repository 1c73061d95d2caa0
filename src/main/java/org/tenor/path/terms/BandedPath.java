package org.tenor.path.terms;

import java.util.List;
import java.util.stream.IntStream;
import org.tenor.base.Rng;
import org.tenor.math.Columns;
import org.tenor.model.PathLaw;
import org.tenor.model.TermStructure;
import org.tenor.path.PathModel;
import org.tenor.path.PathNormal;
import org.tenor.path.Sites;
import org.tenor.statespace.Measurement;

/**
 * The path of any model, for the samplers that need no gradient. Its map is that of {@link
 * Following}.
 */
public final class BandedPath implements PathModel {

  private final Sites sites;
  private final Terms terms;
  private final Following map;
  private final List<StretchDensity> densities;
  private final int n;
  private final int last;
  private final double[] x;
  private final double[] pins;
  private final double[] centres;
  private final Part whole;
  private final Part stretch;
  private PathLaw law;
  private boolean expanded;
  private boolean factored;

  /**
   * The approximation is settled in so many rounds at the given values, from the guide, {@code
   * [date][state]}.
   */
  public BandedPath(Sites sites, int rounds, double[][] guide, double[] values) {
    this.sites = sites;
    terms = new Terms(sites, values);
    map = new Following(terms);
    densities = terms.groups.stream().map(StretchDensity::new).toList();
    n = terms.n;
    last = sites.count() - 1;
    x = new double[sites.count() * n];
    pins = x.clone();
    centres = x.clone();
    whole = new Part();
    stretch = new Part();
    map.fit(List.of(PathDraw.through(values, guide, sites.spacing())));
    map.settle(terms, values, x, rounds, Rng.of(0));
    law = sites.density(terms.curve.dynamics());
    set(values);
  }

  @Override
  public boolean set(double[] values) {
    expanded = false;
    factored = false;
    for (Strand strand :
        sites.rowSpacing() < sites.spacing() ? terms.groups.get(0).strands : List.<Strand>of()) {
      IntStream.of(strand.dates)
          .forEach(row -> strand.observed[row] = sites.rows()[row][strand.series]);
    }
    boolean exists = terms.set(values);
    law = sites.density(terms.curve.dynamics());
    return exists;
  }

  @Override
  public TermStructure curve() {
    return terms.curve;
  }

  @Override
  public Measurement pricing() {
    return terms.groups.get(0).measurement;
  }

  @Override
  public void factors(double[] path, int site, double[] out) {
    for (int i = 0; i < n; i++) {
      double held = path[site * n + i];
      out[i] = i < terms.m ? held * held : held;
    }
  }

  @Override
  public double logDynamics(double[] path, int from, int to) {
    return law.logAround(path, from, to, last, x);
  }

  @Override
  public double logMeasurement(double[] path, int from, int to) {
    boolean all = from == 0 && to == last;
    if (all) {
      law.shocks().factors(path, 0, last, x);
    }
    double sum = 0;
    for (int group = 0; group < densities.size(); group++) {
      sum +=
          all
              ? terms.groups.get(group).logDensity(x)
              : densities.get(group).logDensity(this, path, from, to);
    }
    return sum;
  }

  @Override
  public PathNormal approximation() {
    if (!factored) {
      expand();
      whole.factor(x, 0, last, 0);
      factored = true;
    }
    return whole;
  }

  @Override
  public PathNormal approximation(double[] path, int from, int to) {
    expand();
    stretch.factor(path, from, to, 0);
    return stretch;
  }

  /**
   * That of the Gaussian factors given the square-root ones, which is exact under an affine drift:
   * Sanford and Martin's section 7. It is valid until the next call.
   */
  public PathNormal givenRoots(double[] path) {
    for (int i = 0; i < terms.m; i++) {
      double[] levels = map.expansion.steps.levels[i];
      Columns.pick(levels, path, i, n);
      Columns.multiply(levels, levels, levels);
    }
    map.expansion.approximate();
    expanded = false;
    factored = false;
    stretch.factor(path, 0, last, terms.m);
    return stretch;
  }

  private void expand() {
    if (!expanded) {
      map.approximate();
      expanded = true;
    }
  }

  /** Some sites' values from a factor on, given all other values. */
  private final class Part implements PathNormal {
    private final Band band = new Band(map.expansion.band);
    private int from;
    private int to;
    private int firstFactor;

    void factor(double[] path, int first, int end, int held) {
      from = first;
      to = end;
      firstFactor = held;
      int reach = band.reach(to);
      for (int k = from * n; k < (reach + 1) * n; k++) {
        boolean known = k >= (to + 1) * n || (held > 0 && k % n < held);
        pins[k] = known ? Double.POSITIVE_INFINITY : map.reference.pins[k];
        centres[k] = known ? Math.pow(path[k], k % n < terms.m ? 2 : 1) : map.reference.centres[k];
      }
      band.copy(map.expansion.band, from, reach);
      band.eliminate(from, reach, pins, centres);
    }

    @Override
    public double colour(double[] normals, double[] path) {
      law.shocks().factors(path, earliest(), to, terms.path.values);
      double logJacobian = map.colouring.colour(band, normals, from, to, firstFactor);
      for (int i = firstFactor; i < n; i++) {
        for (int k = from * n + i; k < (to + 1) * n; k += n) {
          double value = terms.path.values[k];
          if (i < terms.m && !(value >= Terms.LEAST_FACTOR)) {
            return Double.NaN;
          }
          path[k] = i < terms.m ? Math.sqrt(value) : value;
        }
      }
      return inRoots(logJacobian);
    }

    @Override
    public double whiten(double[] path, double[] normals) {
      law.shocks().factors(path, earliest(), to, terms.path.values);
      for (int i = firstFactor; i < terms.m; i++) {
        for (int k = from * n + i; k < (to + 1) * n; k += n) {
          terms.path.logs[k] = 2 * Math.log(path[k]);
        }
      }
      return inRoots(map.colouring.whiten(band, normals, from, to, firstFactor));
    }

    private int earliest() {
      return from + band.fronts[from][0] / n;
    }

    private double inRoots(double logJacobian) {
      double sum = logJacobian - (firstFactor > 0 ? 0 : terms.logRoots(from, to));
      return Double.isFinite(sum) ? sum : Double.NaN;
    }
  }
}
