package org.tenor.data.bonds;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.tenor.base.Text;
import org.tenor.data.table.Remarks;
import org.tenor.math.Quantiles;

/** Refuses coupons and yields that were typed as fractions, and prices that are not per 100. */
final class UnitSlips {
  /** A rate in percent is seldom below it, and a fraction is seldom above. */
  private static final double FRACTION = 0.2;

  /** A bond whose yield is so far from its neighbours' is not as it was typed. */
  private static final double FAR = 0.005;

  private static final int NEIGHBOURS = 3;

  private UnitSlips() {}

  static void refuse(List<Listed> lines, Market market) {
    Listed first = lines.get(0);
    double price =
        Quantiles.of(
            lines.stream()
                .filter(Listed::hasPrice)
                .mapToDouble(line -> Double.isNaN(line.price()) ? line.dirty() : line.price())
                .toArray(),
            0.5);
    if (price > 300 || price < 3) {
      throw first
          .sheet()
          .remarks()
          .refusal(
              "its prices are around %s, and must be per 100 of face value",
              Text.rounded(price, 3));
    }
    List<Listed> paying = lines.stream().filter(line -> line.bond().coupon() > 0).toList();
    if (!paying.isEmpty() && paying.stream().allMatch(UnitSlips::hasSmallCoupon)) {
      throw paying
          .get(0)
          .refusal(
              BondColumn.COUPON,
              "every coupon is under %s, as fractions are: write them in percent, or give --units decimal if any yields are fractions too, or --units percent if they are right",
              FRACTION);
    }
    if (lines.stream().allMatch(line -> !line.hasPrice() && Math.abs(line.yield()) < FRACTION)
        && !first.sheet().statesUnits(first.row(), BondColumn.YIELD)) {
      throw first.refusal(
          BondColumn.YIELD,
          "every yield is under %s, as fractions are: write them in percent, or give --units percent if they are right",
          FRACTION);
    }
    Set<String> seen = new HashSet<>();
    List<Listed> suspects =
        paying.stream()
            .filter(UnitSlips::hasSmallCoupon)
            .filter(line -> seen.add(line.bond().id()))
            .toList();
    if (!suspects.isEmpty()) {
      Map<LocalDate, List<Listed>> byDate =
          lines.stream().collect(Collectors.groupingBy(Listed::date));
      suspects.forEach(
          line -> refuseCoupon(line, byDate.getOrDefault(line.date(), List.of()), market));
    }
  }

  private static boolean hasSmallCoupon(Listed line) {
    return line.bond().coupon() < FRACTION
        && !line.sheet().statesUnits(line.row(), BondColumn.COUPON);
  }

  /** Some bonds do pay 0.125%, so one small coupon is judged by the yield that it gives. */
  private static void refuseCoupon(Listed line, List<Listed> sameDay, Market market) {
    Bond bond = line.bond();
    Bond meant =
        new Bond(bond.id(), 100 * bond.coupon(), bond.maturity(), bond.issue(), bond.firstCoupon());
    double usual =
        Quantiles.of(
            sameDay.stream()
                .filter(other -> !other.bond().id().equals(bond.id()))
                .sorted(
                    Comparator.comparingLong(
                        other ->
                            Math.abs(
                                ChronoUnit.DAYS.between(other.bond().maturity(), bond.maturity()))))
                .limit(NEIGHBOURS)
                .mapToDouble(other -> yieldOf(other, other.bond(), market))
                .toArray(),
            0.5);
    double typed = Math.abs(yieldOf(line, bond, market) - usual);
    boolean slip =
        line.hasPrice()
            ? typed > FAR && Math.abs(yieldOf(line, meant, market) - usual) < typed / 2
            // A yield alone cannot tell, but coupons come in twentieths and eighths.
            : Math.abs(Math.IEEEremainder(bond.coupon(), 0.025)) > 1e-9 || bond.coupon() < 0.1;
    if (slip) {
      throw line.refusal(
          BondColumn.COUPON,
          "the coupon of %s looks like a fraction: write %s for %s, or %s%% if it is right",
          Remarks.excerpt(bond.id()),
          Text.rounded(meant.coupon(), 4),
          Text.exact(bond.coupon()),
          Text.exact(bond.coupon()));
    }
  }

  private static double yieldOf(Listed line, Bond bond, Market market) {
    Payments payments = new Payments(bond, market, line.date());
    return payments.yieldAt(line.dirtyFor(payments));
  }
}
