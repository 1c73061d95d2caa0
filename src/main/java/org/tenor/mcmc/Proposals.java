package org.tenor.mcmc;

import java.util.Arrays;
import org.tenor.base.Rng;

/** The proposals that are shaped by a {@link Mixture}. */
public final class Proposals {
  private Proposals() {}

  /** Draws from the mixture, wherever the chain is. It alone crosses between modes. */
  public static Proposal independence(Mixture mixture) {
    return (from, to, rng) -> {
      mixture.pick(rng).draw(to, rng);
      return mixture.logDensity(from) - mixture.logDensity(to);
    };
  }

  /** The same, but always into another mode than the current one. */
  public static Proposal hop(Mixture mixture) {
    return (from, to, rng) ->
        mixture.drawElsewhere(from, to, rng) + mixture.logDensity(from) - mixture.logDensity(to);
  }

  /** A normal step in a component's shape, its size tuned to the given acceptance rate. */
  public static Proposal randomWalk(Mixture mixture, double wantedRate) {
    return new Tuned(new StepSize(0.7, 100, wantedRate)) {
      @Override
      public double propose(double[] from, double[] to, Rng rng) {
        mixture.pick(rng).displace(from, size.value(), to, rng);
        return 0;
      }
    };
  }

  /**
   * A step that is reversible for the mixture. It is nearly independent where the mixture fits, and
   * shortens towards a random walk where it does not, so it outlasts {@link #independence} as the
   * dimension grows.
   */
  public static Proposal autoregressive(Mixture mixture) {
    return new Tuned(new StepSize(0.7, 1, 0.3)) {
      @Override
      public double propose(double[] from, double[] to, Rng rng) {
        mixture.pickGiven(from, rng).stepFrom(from, size.value(), to, rng);
        return mixture.logDensity(from) - mixture.logDensity(to);
      }
    };
  }

  /**
   * A random walk of one coordinate, which the others follow by their regression on it, unless they
   * are held.
   */
  public static Proposal along(int coordinate, double[] covariance, int[] held) {
    int n = (int) Math.round(Math.sqrt(covariance.length));
    double[] direction = Arrays.copyOfRange(covariance, coordinate * n, (coordinate + 1) * n);
    double sd = Math.sqrt(direction[coordinate]);
    Arrays.stream(held).forEach(k -> direction[k] = 0);
    return new Tuned(new StepSize(2, 100, 0.44)) {
      @Override
      public double propose(double[] from, double[] to, Rng rng) {
        double length = size.value() * rng.normal() / sd;
        Arrays.setAll(to, k -> from[k] + length * direction[k]);
        return 0;
      }
    };
  }

  private abstract static class Tuned implements Proposal {
    final StepSize size;

    Tuned(StepSize size) {
      this.size = size;
    }

    @Override
    public void adapt(double probability) {
      size.adapt(probability);
    }

    @Override
    public void archive(Archive archive) {
      size.archive(archive);
    }
  }
}
