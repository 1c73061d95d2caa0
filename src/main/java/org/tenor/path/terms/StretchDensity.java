package org.tenor.path.terms;

import org.tenor.math.LogProduct;
import org.tenor.path.PathModel;
import org.tenor.statespace.Batch;
import org.tenor.statespace.Cells;

/**
 * The terms of a group's cells that involve a few dates. Its cost does not grow with the rest of
 * the path.
 */
final class StretchDensity {
  private final CellTerms terms;
  private final double[] state;
  private final double[] priced;
  private final double[] squares;
  private final int[][] rowsByDate;
  private final double[][] errors;

  /** By date: the call in which its errors were last worked out. */
  private final long[] known;

  private long call;

  StretchDensity(CellTerms terms) {
    this.terms = terms;
    int dates = terms.states[0].length;
    state = new double[terms.states.length];
    priced = new double[terms.measurement.series()];
    squares = new double[terms.rows.length * dates];
    rowsByDate = Batch.byDate(terms.rows);
    errors = new double[terms.rows.length][dates];
    known = new long[dates];
  }

  /** Those of the sites' own cells, and of the cells that these carry over to. */
  double logDensity(PathModel model, double[] path, int from, int to) {
    call++;
    int last = to / terms.spacing;
    int count = 0;
    LogProduct precisions = new LogProduct();
    for (int j = 0; j < errors.length; j++) {
      Strand strand = terms.strands.get(j);
      for (int t = (from + terms.spacing - 1) / terms.spacing; t <= last; t++) {
        for (int date = t; strand.rows[date] != Cells.NONE; date = strand.next[t]) {
          double carried =
              strand.follows(date)
                  ? strand.carry[date] * error(model, path, j, strand.previous[date])
                  : 0;
          double shock = error(model, path, j, date) - carried;
          squares[count++] = strand.weight[date] * shock * shock;
          precisions.times(strand.weight[date]);
          if (date > t || strand.next[t] <= last) {
            break;
          }
        }
      }
    }
    return precisions.log() / 2 + terms.errors.tails().logDensity(squares, count);
  }

  private double error(PathModel model, double[] path, int series, int date) {
    if (known[date] != call) {
      known[date] = call;
      model.factors(path, date * terms.spacing, state);
      terms.measurement.values(state, rowsByDate[date], priced);
      for (int j = 0; j < errors.length; j++) {
        errors[j][date] =
            terms.rows[j][date] == Cells.NONE
                ? 0
                : terms.strands.get(j).observed[date] - priced[terms.rows[j][date]];
      }
    }
    return errors[series][date];
  }
}
