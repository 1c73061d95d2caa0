package org.tenor.statespace;

/**
 * A linear step whose covariance grows with the first few states. One that a filter has put below
 * zero counts as zero.
 *
 * @param atZero the step with those states at zero: the whole law, where there are none
 * @param slopes the flat covariance that a unit of each adds
 */
public record AffineStep(LinearTransition atZero, double[][] slopes) implements Transition {
  @Override
  public int dimension() {
    return atZero.dimension();
  }

  @Override
  public void initial(double[] mean, double[] covariance) {
    atZero.initial(mean, covariance);
  }

  @Override
  public void linearise(double[] state, double[] intercept, double[] matrix, double[] covariance) {
    // Plain loops: for one or two factors they beat three calls of arraycopy.
    for (int i = 0; i < intercept.length; i++) {
      intercept[i] = atZero.intercept()[i];
    }
    for (int i = 0; i < matrix.length; i++) {
      double sum = atZero.covariance()[i];
      for (int j = 0; j < slopes.length; j++) {
        sum += state[j] > 0 ? state[j] * slopes[j][i] : 0;
      }
      matrix[i] = atZero.matrix()[i];
      covariance[i] = sum;
    }
  }

  @Override
  public boolean isConstant() {
    return slopes.length == 0;
  }
}
