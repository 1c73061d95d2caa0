package org.tenor.data.bonds;

import java.time.LocalDate;
import java.util.Arrays;
import org.tenor.base.InputException;
import org.tenor.data.table.Remarks;

/**
 * One line of a file of bonds, with NaN for each figure that it lacks.
 *
 * @param yield in percent
 */
record Listed(
    LocalDate date,
    Bond bond,
    double price,
    double dirty,
    double accrued,
    double yield,
    BondSheet sheet,
    int row) {

  boolean hasPrice() {
    return !Double.isNaN(price) || !Double.isNaN(dirty);
  }

  /** The accrued interest that it states, or that its two prices imply. */
  double statedAccrued() {
    return Double.isNaN(accrued) ? dirty - price : accrued;
  }

  /** The dirty price, from the clean one if it has that, and from the yield if it has no price. */
  double dirtyFor(Payments payments) {
    if (!hasPrice()) {
      return payments.dirty(yield / 100);
    }
    return Double.isNaN(price) ? dirty : price + payments.accrued();
  }

  boolean saysTheSameAs(Listed other) {
    return Arrays.equals(
        new double[] {price, dirty, yield}, new double[] {other.price, other.dirty, other.yield});
  }

  String name() {
    return Remarks.excerpt(bond.id()) + " on " + date;
  }

  InputException refusal(BondColumn column, String pattern, Object... arguments) {
    return sheet.refusal(row, column, pattern, arguments);
  }
}
