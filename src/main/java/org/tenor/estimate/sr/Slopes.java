package org.tenor.estimate.sr;

import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.tenor.base.Job;
import org.tenor.math.Dense;
import org.tenor.statespace.Measurement;

/**
 * The fitted yields' derivatives in some directions of the parameters when the factors follow them:
 * Ψ of Andreasen and Meldrum's section 3.2, in its Gauss-Newton form (Kaufman 1975).
 */
final class Slopes {
  /**
   * One direction's derivatives, each flat with a row for each date.
   *
   * @param yields of the fitted yields
   * @param factors of the least-squares factors
   */
  record Column(double[] yields, double[] factors) {}

  /** Values that lie a small distance along a direction. */
  record Nudge(double[] values, double distance) {}

  private final List<DateTangent> tangents;
  private final List<Column> columns;

  Slopes(DateRegressions sections, Solution at, List<Nudge> nudges, Job job) {
    tangents = sections.tangents(at);
    columns = sections.worthwhile(job).map(nudges.size(), k -> column(sections, at, nudges.get(k)));
  }

  List<DateTangent> tangents() {
    return tangents;
  }

  List<Column> columns() {
    return columns;
  }

  /** Ψ′Ψ. */
  SimpleMatrix normal() {
    int p = columns.size();
    SimpleMatrix normal = new SimpleMatrix(p, p);
    for (int a = 0; a < p; a++) {
      double[] first = columns.get(a).yields();
      for (int b = 0; b <= a; b++) {
        normal.set(a, b, Dense.dot(first, 0, columns.get(b).yields(), first.length));
        normal.set(b, a, normal.get(a, b));
      }
    }
    return normal;
  }

  /** Ψ′ times the residuals. */
  double[] gradient() {
    double[] gradient = new double[columns.size()];
    for (int a = 0; a < gradient.length; a++) {
      for (int t = 0; t < tangents.size(); t++) {
        double[] residuals = tangents.get(t).residuals();
        gradient[a] +=
            Dense.dot(columns.get(a).yields(), t * residuals.length, residuals, residuals.length);
      }
    }
    return gradient;
  }

  /** Where a move along the directions takes the factors, to first order. */
  double[][] follow(double[][] factors, double[] move) {
    int n = factors[0].length;
    double[][] moved = new double[factors.length][];
    for (int t = 0; t < moved.length; t++) {
      moved[t] = factors[t].clone();
      for (int a = 0; a < move.length; a++) {
        for (int i = 0; i < n; i++) {
          moved[t][i] += move[a] * columns.get(a).factors()[t * n + i];
        }
      }
    }
    return moved;
  }

  private Column column(DateRegressions sections, Solution at, Nudge nudge) {
    Measurement pricing = sections.pricing(nudge.values());
    int width = pricing.series();
    int n = sections.factors();
    Column column =
        new Column(new double[sections.size() * width], new double[sections.size() * n]);
    double[] change = new double[width];
    for (int t = 0; t < sections.size(); t++) {
      DateTangent tangent = tangents.get(t);
      pricing.values(at.factors()[t], change);
      for (int j = 0; j < width; j++) {
        double slope =
            (change[j] - tangent.yields()[j] + tangent.residuals()[j]) / nudge.distance();
        change[j] = Double.isFinite(slope) ? slope : 0;
      }
      double[] response = tangent.absorb(change);
      System.arraycopy(change, 0, column.yields(), t * width, width);
      for (int i = 0; i < n; i++) {
        column.factors()[t * n + i] = -response[i];
      }
    }
    return column;
  }
}
