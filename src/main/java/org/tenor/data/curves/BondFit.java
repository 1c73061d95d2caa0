package org.tenor.data.curves;

import java.time.LocalDate;
import java.util.List;
import java.util.OptionalDouble;
import org.tenor.base.Schema;
import org.tenor.data.bonds.BondQuote;

/**
 * A row of {@code bonds.csv}: a quote beside the yield that a curve or a model gives it, in
 * percent. A bond with a positive residual is cheap.
 *
 * @param weight how much the quote counts, where an ordinary one counts about one
 */
public record BondFit(
    LocalDate date, String id, double observed, double fitted, double residual, double weight) {
  /** The table. */
  public static final Schema<BondFit> SCHEMA = new Schema<>("bonds", BondFit.class);

  /** From yields in decimals. */
  public static BondFit of(BondQuote quote, double observed, double fitted, double weight) {
    return new BondFit(
        quote.date(),
        quote.bond().id(),
        percent(observed),
        percent(fitted),
        percent(observed - fitted),
        percent(weight / 100));
  }

  /** The root mean square of some residuals, in basis points; empty if there are none. */
  public static OptionalDouble errorBp(List<BondFit> fits) {
    return fits.stream().mapToDouble(fit -> fit.residual * fit.residual).average().stream()
        .map(square -> 100 * Math.sqrt(square))
        .findFirst();
  }

  /** To eight decimals, which keeps a long table short. */
  static double percent(double decimal) {
    return Math.rint(decimal * 1e10) / 1e8;
  }
}
