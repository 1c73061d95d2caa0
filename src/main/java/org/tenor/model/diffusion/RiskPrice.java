package org.tenor.model.diffusion;

import org.tenor.base.Option;

/** The form of the price of risk: Duffee and Stanton, section 3.1. */
enum RiskPrice {
  /** Proportional to each shock's volatility. */
  COMPLETE,
  /** Gaussian shocks' prices move with the factors too. */
  ESSENTIAL,
  /** Square-root shocks' prices have a constant too. */
  SEMI;

  static final Option<RiskPrice> OPTION =
      Option.choice(
          "risk-price",
          RiskPrice.class,
          "Completely, essentially or semi-affine price of risk (default: complete).");
}
