package org.tenor.model;

/** The Cox-Ingersoll-Ross model, the usual first one. {@link Model#named} gives the others. */
public final class Cir {
  /** The family's name. Simulations and studies that name no model are of this one. */
  public static final String NAME = "cir";

  private Cir() {}

  /** dr = (mu − kappa r) dt + sigma √r dW. */
  public static Model oneFactor() {
    return Model.named(NAME);
  }
}
