package org.tenor.model;

/** The Cox-Ingersoll-Ross model, the usual first one. {@link Model#named} gives the others. */
public final class Cir {
  private Cir() {}

  /** dr = (mu − kappa r) dt + sigma √r dW. */
  public static Model oneFactor() {
    return Model.named("cir");
  }
}
