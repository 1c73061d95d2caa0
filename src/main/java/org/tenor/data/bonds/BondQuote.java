package org.tenor.data.bonds;

import java.time.LocalDate;

/**
 * A bond's price on a date.
 *
 * @param dirty per 100, with accrued interest
 */
public record BondQuote(LocalDate date, Bond bond, double dirty) {
  /** What its buyer will be paid. */
  public Payments payments(Market market) {
    return new Payments(bond, market, date);
  }

  /** The calendar years from its date to maturity. */
  public double yearsLeft() {
    return (bond.maturity().toEpochDay() - date.toEpochDay()) / 365.25;
  }
}
