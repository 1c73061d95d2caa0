package org.tenor.posterior.moves;

import org.tenor.mcmc.Archive;
import org.tenor.mcmc.Target;
import org.tenor.model.ModelPrior;
import org.tenor.path.PathModel;
import org.tenor.path.PathPlan;
import org.tenor.path.Sites;

/**
 * One chain's parameters and path, and the targets through which kernels move them.
 *
 * <p>The path is also known by its normals u: the Gaussian approximation at the parameters maps
 * them to it. They are worked out only when a move asks, and kept while they hold.
 */
public final class LatentState implements Archive.Part {
  private final ModelPrior prior;
  private final Sites sites;
  private final int last;
  private final double[] normals;
  private Side current;
  private Side spare;
  private boolean whitened;

  /** The current state or a candidate, with its densities: NaN where they are not yet known. */
  private static final class Side {
    final PathModel model;
    final double[] point;
    final double[] values;
    double[] path;
    double logPrior;
    double logDynamics = Double.NaN;
    double logMeasurement = Double.NaN;
    double logJacobian;

    Side(PathModel model, double[] point, double[] values, int size) {
      this.model = model;
      this.point = point.clone();
      this.values = values.clone();
      this.path = new double[size];
    }
  }

  /** A state with no path yet: {@link #startAt} gives it one. */
  public LatentState(
      ModelPrior prior, PathPlan layout, int passes, double[][] guide, double[] point) {
    this.prior = prior;
    sites = layout.newSites();
    last = sites.count() - 1;
    normals = new double[sites.count() * prior.problem().states()];
    double[] values = prior.space().values(point);
    current =
        new Side(layout.newModel(sites, passes, guide, values), point, values, normals.length);
    spare = new Side(layout.newModel(sites, passes, guide, values), point, values, normals.length);
    whitened = true;
  }

  public Sites sites() {
    return sites;
  }

  public PathModel model() {
    return current.model;
  }

  public ModelPrior prior() {
    return prior;
  }

  public double[] point() {
    return current.point;
  }

  public double[] values() {
    return current.values;
  }

  /** The path. A kernel that writes to it calls {@link #pathChanged}. */
  public double[] path() {
    return current.path;
  }

  /** Room for a kernel's candidate path, whose content is not kept between moves. */
  public double[] scratch() {
    return spare.path;
  }

  public void pathChanged() {
    current.logDynamics = Double.NaN;
    current.logMeasurement = Double.NaN;
    whitened = false;
  }

  /**
   * Moves the parameters, or takes in new latent yields, with the path held; false if the model has
   * no law there.
   */
  public boolean moveTo(double[] point) {
    pathChanged();
    return place(current, point);
  }

  /** Starts at a point and the path of the given normals; false if the density there is zero. */
  public boolean startAt(double[] point, double[] start) {
    System.arraycopy(start, 0, normals, 0, normals.length);
    boolean usable = Double.isFinite(proposeJointly(point));
    if (usable) {
      swap();
      whitened = true;
    }
    return usable;
  }

  /** The log prior density of the parameters' coordinates. */
  public double logPrior() {
    return current.logPrior;
  }

  /** The log posterior density of parameters and path. */
  public double logPosterior() {
    return current.logPrior + logDynamics() + logMeasurement();
  }

  /** The factors at the panel's dates. */
  public double[][] factors() {
    double[][] factors = new double[last / sites.spacing() + 1][normals.length / sites.count()];
    for (int t = 0; t < factors.length; t++) {
      current.model.factors(current.path, t * sites.spacing(), factors[t]);
    }
    return factors;
  }

  /** The path's normals. A kernel changes them only through {@link #acceptNormals}. */
  public double[] normals() {
    if (!whitened) {
      current.logJacobian = current.model.approximation().whiten(current.path, normals);
      whitened = true;
    }
    return normals;
  }

  /** The log density of the parameters and the normals. */
  public double logJoint() {
    normals();
    return logPosterior() + current.logJacobian;
  }

  /** {@link #logJoint} at other normals, with the parameters held. */
  public double proposeNormals(double[] candidate) {
    spare.logPrior = current.logPrior;
    return colour(current.model, candidate);
  }

  public void acceptNormals(double[] candidate) {
    System.arraycopy(candidate, 0, normals, 0, normals.length);
    swapPaths();
    current.logDynamics = spare.logDynamics;
    current.logMeasurement = spare.logMeasurement;
    current.logJacobian = spare.logJacobian;
  }

  /** The parameters given the normals, so that the path moves with them. */
  public Target joint() {
    return new View() {
      @Override
      public double logDensity() {
        return logJoint();
      }

      @Override
      public double propose(double[] candidate) {
        return proposeJointly(candidate);
      }

      @Override
      public void accept() {
        swap();
      }
    };
  }

  /** The parameters given the path. Unless {@code repricing}, only the dynamics may change. */
  public Target givenPath(boolean repricing) {
    return new View() {
      @Override
      public double logDensity() {
        return current.logPrior + logDynamics() + (repricing ? logMeasurement() : 0);
      }

      @Override
      public double propose(double[] candidate) {
        if (!place(spare, candidate)) {
          return Double.NEGATIVE_INFINITY;
        }
        spare.logDynamics = spare.model.logDynamics(current.path, 0, last);
        spare.logMeasurement =
            repricing ? spare.model.logMeasurement(current.path, 0, last) : current.logMeasurement;
        return spare.logPrior + spare.logDynamics + (repricing ? spare.logMeasurement : 0);
      }

      @Override
      public void accept() {
        swap();
        swapPaths();
        whitened = false;
      }
    };
  }

  @Override
  public void archive(Archive archive) {
    for (int row = 0; row < sites.rows().length; row++) {
      if (row * sites.rowSpacing() % sites.spacing() != 0) {
        archive.numbers(sites.rows()[row]);
      }
    }
    archive.numbers(current.point);
    if (archive.isRestoring()) {
      sites.rowsChanged();
      place(current, current.point);
    }
    archive.numbers(current.path);
    archive.numbers(normals);
    whitened = archive.flag(whitened);
    current.logDynamics = archive.number(current.logDynamics);
    current.logMeasurement = archive.number(current.logMeasurement);
    current.logJacobian = archive.number(current.logJacobian);
  }

  private abstract class View implements Target {
    @Override
    public double[] point() {
      return current.point;
    }
  }

  private double logDynamics() {
    if (Double.isNaN(current.logDynamics)) {
      current.logDynamics = current.model.logDynamics(current.path, 0, last);
    }
    return current.logDynamics;
  }

  private double logMeasurement() {
    if (Double.isNaN(current.logMeasurement)) {
      current.logMeasurement = current.model.logMeasurement(current.path, 0, last);
    }
    return current.logMeasurement;
  }

  private double proposeJointly(double[] point) {
    return place(spare, point) ? colour(spare.model, normals) : Double.NEGATIVE_INFINITY;
  }

  private double colour(PathModel model, double[] candidate) {
    spare.logJacobian = model.approximation().colour(candidate, spare.path);
    if (Double.isNaN(spare.logJacobian)) {
      return Double.NEGATIVE_INFINITY;
    }
    spare.logDynamics = model.logDynamics(spare.path, 0, last);
    spare.logMeasurement = model.logMeasurement(spare.path, 0, last);
    return spare.logPrior + spare.logDynamics + spare.logMeasurement + spare.logJacobian;
  }

  private boolean place(Side side, double[] point) {
    System.arraycopy(point, 0, side.point, 0, point.length);
    side.logPrior = prior.logDensity(side.point, side.values);
    return Double.isFinite(side.logPrior) && side.model.set(side.values);
  }

  private void swap() {
    Side former = current;
    current = spare;
    spare = former;
  }

  private void swapPaths() {
    double[] former = current.path;
    current.path = spare.path;
    spare.path = former;
  }
}
