package org.tenor.path.terms;

import java.util.List;
import org.tenor.statespace.Measurement;

/**
 * Coordinates that follow the parameters wherever they go: the band is made and factored again at
 * each point. Square-root factors need them, since their level and their spread both hang on the
 * parameters, and they may rest on zero.
 */
final class Following implements Coordinates {
  final Expansion expansion;
  final Reference reference;
  final Colouring colouring;
  private final Terms terms;

  Following(Terms terms) {
    this.terms = terms;
    expansion = new Expansion(terms);
    reference = new Reference(terms, expansion.steps);
    colouring = new Colouring(terms, expansion.steps);
  }

  @Override
  public void fit(List<PathDraw> draws) {
    int count = 0;
    for (PathDraw draw : draws) {
      if (terms.standAt(draw)) {
        terms.logDensity();
        expansion.anchorOn(++count);
        reference.observe();
      }
    }
    reference.refit();
  }

  /** Writes the band at the terms' values, and does not yet factor it. */
  void approximate() {
    reference.follow();
    expansion.approximate();
  }

  @Override
  public double colour(double[] point) {
    factor();
    return colouring.colour(expansion.band, point, 0, terms.path.sites - 1, 0);
  }

  @Override
  public void colourBack(double[] point, double[] gradient) {
    colouring.colourBack(expansion.band, gradient);
    expansion.band.eliminateBack(reference.pins, reference.centres);
    expansion.groups.forEach(group -> group.approximateBack(expansion.band));
    expansion.steps.approximateBack(expansion.band, terms.byLaw);
    reference.followBack();
  }

  @Override
  public double change(int group, Measurement moved) {
    return expansion.groups.get(group).change(moved) + (group == 0 ? reference.change(moved) : 0);
  }

  @Override
  public void whiten(double[] point) {
    factor();
    colouring.whiten(expansion.band, point, 0, terms.path.sites - 1, 0);
  }

  private void factor() {
    approximate();
    expansion.band.eliminate(0, terms.path.sites - 1, reference.pins, reference.centres);
  }
}
