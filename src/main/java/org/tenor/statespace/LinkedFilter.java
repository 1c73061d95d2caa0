package org.tenor.statespace;

import org.jspecify.annotations.Nullable;

/**
 * The Kalman filter for any {@link Cells}. A persistent error is taken out by quasi-differencing,
 * which ties a cell to the states of two dates. So the filter holds the state of each earlier date
 * that a later cell is linked to: usually the last, and one more for each gap that is open.
 *
 * <p>Once the covariances repeat, as they do each month or each year, only the means are updated. A
 * likelihood hands each long {@link Stretch} to a {@link StretchFilter}, and a crowded date that
 * never recurs to a {@link PooledUpdate}.
 */
public final class LinkedFilter implements Filter {
  private static final int MOST_RELINEARISATIONS = 8;

  private final Transition transition;
  private final CellLaw law;
  private final Cells cells;
  private final int n;
  private final boolean constant;

  /** Takes any dynamics, with the law of the cells. */
  public LinkedFilter(Transition transition, CellLaw law) {
    this.transition = transition;
    this.law = law;
    cells = law.cells();
    n = transition.dimension();
    constant = transition.isConstant() && law.isLinear();
  }

  @Override
  public boolean isExact() {
    return constant && law.isNormal();
  }

  @Override
  public double logLikelihood() {
    return new Pass(null).run(0, null);
  }

  @Override
  public void run(Receiver receiver) {
    new Pass(null).run(0, receiver);
  }

  /** Filters the dates that follow a known path. */
  public void runAfter(double[][] known, Receiver receiver) {
    Pass pass = new Pass(null);
    pass.know(known);
    pass.run(known.length, receiver);
  }

  @Override
  public KalmanSmoother smoother() {
    KalmanSmoother smoother = new KalmanSmoother(cells.dates(), n);
    Pass pass = new Pass(smoother);
    smoother.setLogLikelihood(pass.run(0, smoother::filtered));
    pass.states.releaseAll();
    return smoother;
  }

  private final class Pass {
    private final HeldStates states;
    private final Tangents tangents = new Tangents(law, n);
    private final PooledUpdate pooled = new PooledUpdate(law, n);
    private final double[] intercept = new double[n];
    private final double[] matrix = new double[n * n];
    private final double[] noise = new double[n * n];
    private final @Nullable DateUpdate[] updates = new DateUpdate[cells.dates()];

    Pass(@Nullable KalmanSmoother smoother) {
      states = new HeldStates(cells, n, smoother);
      transition.linearise(new double[n], intercept, matrix, noise);
    }

    void know(double[][] path) {
      for (int t = 0; t < path.length; t++) {
        if (cells.lastUse(t) >= path.length || t == path.length - 1) {
          states.hold(t, path[t], new double[n * n]);
          tangents.linearise(t, path[t]);
        }
      }
    }

    double run(int first, @Nullable Receiver receiver) {
      boolean reusing = constant && receiver == null;
      DateUpdate last = null;
      double total = 0;
      for (int t = first; t < cells.dates(); t++) {
        Stretch stretch = reusing ? cells.stretchFrom(t) : null;
        if (stretch != null && last != null) {
          last.restore(states);
        }
        if (stretch != null) {
          total += across(stretch);
          t = stretch.end() - 1;
          last = null;
          continue;
        }
        DateUpdate update = reusing && last != null ? last.follower(cells.pattern(t)) : null;
        if (update != null) {
          states.stepMean(t, intercept, matrix);
        } else {
          if (reusing && last != null) {
            last.restore(states);
          }
          step(t);
          if (reusing && pooled.suits(t, states)) {
            total += pooled.apply(t, states);
            last = null;
            continue;
          }
          update = reusing ? repeated(t, last) : settled(t);
        }
        double term = update.apply(t, states.mean());
        total += term;
        last = update;
        if (receiver != null) {
          receiver.filtered(t, states.newestMean(), states.newestCovariance(), term);
        }
      }
      return total;
    }

    private double across(Stretch stretch) {
      double[] mean = states.newestMean();
      double[] covariance = states.newestCovariance();
      tangents.linearise(stretch.first(), intercept);
      double logLikelihood =
          new StretchFilter(stretch, law, tangents, intercept, matrix, noise)
              .run(stretch, mean, covariance);
      states.restart(stretch.end() - 1, mean, covariance);
      return logLikelihood;
    }

    private void step(int t) {
      if (t == 0) {
        double[] mean = new double[n];
        double[] covariance = new double[n * n];
        transition.initial(mean, covariance);
        states.hold(0, mean, covariance);
        return;
      }
      if (!transition.isConstant()) {
        transition.linearise(states.newestMean(), intercept, matrix, noise);
      }
      states.step(t, intercept, matrix, noise);
    }

    /** The update that this date's pattern last had, if the covariance has come round to it. */
    private DateUpdate repeated(int t, @Nullable DateUpdate last) {
      DateUpdate update = updateFor(t);
      if (last != null && update.beganAs(states)) {
        last.lead(update);
      } else {
        tangents.linearise(t, intercept);
        update.workOut(t, states, tangents);
      }
      return update;
    }

    /** A nonlinear measurement is linearised again at the updated mean until that settles. */
    private DateUpdate settled(int t) {
      DateUpdate update = updateFor(t);
      double[] anchor = states.newestMean();
      double[] spread = states.newestCovariance();
      for (int pass = 1; ; pass++) {
        tangents.linearise(t, anchor);
        update.workOut(t, states, tangents);
        if (law.isLinear() || pass == MOST_RELINEARISATIONS) {
          return update;
        }
        double[] mean = states.mean().clone();
        update.apply(t, mean);
        double moved = 0;
        for (int i = 0; i < n; i++) {
          double reached = mean[states.size() - n + i];
          moved += Math.pow(reached - anchor[i], 2) / spread[i * n + i];
          anchor[i] = reached;
        }
        if (moved < 1e-8) {
          return update;
        }
        update.undo(states);
      }
    }

    private DateUpdate updateFor(int t) {
      DateUpdate update = updates[cells.pattern(t)];
      if (update == null) {
        update = new DateUpdate(law, t, n, states.size());
        updates[cells.pattern(t)] = update;
      }
      return update;
    }
  }
}
