package org.tenor.data.bonds;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.tenor.base.Text;
import org.tenor.data.table.Remarks;

/**
 * Prices a file's lines, and holds the market's conventions against whatever else they state. An
 * odd first coupon that the file does not declare is worked out from its accrued interest.
 */
final class ConventionCheck {
  /** Beyond these shares of the lines, it is the conventions that are wrong and not the lines. */
  private static final double MOST_MISSED = 0.05;

  private static final double MOST_ODD = 0.34;

  /** A few lines can be wrong in a file of any size. */
  private static final int FEW = 2;

  private static final double SLACK_IN_YIELD = 2e-5;
  private static final int MOST_DECIMALS = 6;

  /** A day count can put the start of an accrual so many days from where a year of 365 would. */
  private static final int DAYS_SEARCHED = 10;

  private final Market market;
  private final double priceStep;
  private final double accruedStep;
  private final double yieldStep;
  private final Set<String> odd = new LinkedHashSet<>();
  private final List<Listed> missed = new ArrayList<>();
  private int checked;
  private int oddLines;

  ConventionCheck(Market market, List<Listed> lines) {
    this.market = market;
    priceStep = step(lines, line -> Double.isNaN(line.price()) ? line.dirty() : line.price());
    double stated = step(lines, Listed::statedAccrued);
    accruedStep =
        lines.stream().allMatch(line -> Double.isNaN(line.accrued()))
            ? Math.max(stated, priceStep)
            : stated;
    yieldStep = step(lines, Listed::yield) / 100;
  }

  /** The last decimal place that a column uses, and at most a hundredth. */
  private static double step(List<Listed> lines, ToDoubleFunction<Listed> column) {
    double scale = 100;
    for (Listed line : lines) {
      double value = column.applyAsDouble(line);
      while (scale < Math.pow(10, MOST_DECIMALS)
          && Math.abs(value * scale - Math.rint(value * scale)) > 1e-6) {
        scale *= 10;
      }
    }
    return 1 / scale;
  }

  BondQuote quote(Listed line) {
    Bond bond = line.bond();
    Payments payments = new Payments(bond, market, line.date());
    if (!Double.isNaN(line.statedAccrued()) || !Double.isNaN(yieldGap(line, payments))) {
      checked++;
      if (!accrues(line, payments)) {
        bond = bestOf(line, payments);
        payments = new Payments(bond, market, line.date());
      }
      if (!bond.equals(line.bond())) {
        odd.add(Remarks.excerpt(bond.id()));
        oddLines++;
      }
      if (!accrues(line, payments) || yieldGap(line, payments) > tolerance(line, payments)) {
        missed.add(line);
      }
    }
    double dirty = line.dirtyFor(payments);
    if (!(dirty > 0) || !Double.isFinite(dirty + payments.yieldAt(dirty))) {
      throw line.refusal(
          line.hasPrice() ? BondColumn.PRICE : BondColumn.YIELD,
          "the quote of %s gives no price and yield",
          line.name());
    }
    return new BondQuote(line.date(), bond, dirty);
  }

  /** Refuses conventions that do not fit the lines so far, and tells of what else was found. */
  void conclude(Remarks remarks) {
    boolean manyOdd = odd.size() > FEW && oddLines > MOST_ODD * checked;
    if (manyOdd || missed.size() > Math.min(Math.max(FEW, MOST_MISSED * checked), checked / 2.0)) {
      throw remarks.refusal(
          "%,d of %,d quotes do not fit the conventions (%s)%s; check --market, --coupons, --day-count, --settlement, --ex-dividend and --units",
          missed.size() + (manyOdd ? oddLines : 0),
          checked,
          market.describe(),
          missed.isEmpty() ? ", as their accrued interest shows" : ": " + gap(missed.get(0)));
    }
    if (!odd.isEmpty()) {
      remarks.notice(
          "An odd first coupon was inferred from the accrued interest of %s.", Text.list(odd, 3));
    }
    if (!missed.isEmpty()) {
      remarks.warn(
          "in %,d of %,d quotes the price is at odds with the yield or the accrued interest, and the price is used: %s",
          missed.size(), checked, gap(missed.get(0)));
    } else if (checked > 0) {
      remarks.notice(
          "The conventions reproduce all %,d quotes that state more than one figure.", checked);
    }
  }

  private String gap(Listed line) {
    Payments payments = new Payments(line.bond(), market, line.date());
    boolean accrues = accrues(line, payments);
    return Text.format(
        "%s (%s) states %s of %s, where %s follows",
        line.name(),
        line.sheet().place(line.row()),
        accrues ? "a yield" : "accrued interest",
        Text.rounded(accrues ? line.yield() : line.statedAccrued(), 6),
        Text.rounded(
            accrues ? 100 * payments.yieldAt(line.dirtyFor(payments)) : payments.accrued(), 6));
  }

  private boolean accrues(Listed line, Payments payments) {
    return !(Math.abs(line.statedAccrued() - payments.accrued()) > 1.01 * accruedStep);
  }

  /** NaN unless the line has both a price and a yield. */
  private static double yieldGap(Listed line, Payments payments) {
    return line.hasPrice() && !Double.isNaN(line.yield())
        ? Math.abs(payments.yieldAt(line.dirtyFor(payments)) - line.yield() / 100)
        : Double.NaN;
  }

  /** Rounding, and in a last period the simple interest that some markets then quote. */
  private double tolerance(Listed line, Payments payments) {
    double rate = line.yield() / 100;
    double simple =
        payments.amounts().length == 1 && payments.life() <= 1
            ? rate * rate / 2 + 0.015 * Math.abs(rate)
            : 0;
    return SLACK_IN_YIELD
        + yieldStep
        + simple
        + priceStep / (line.dirtyFor(payments) * payments.duration(rate));
  }

  /** Of the terms that give the accrued interest, those nearest the yield; else its own. */
  private Bond bestOf(Listed line, Payments regular) {
    Bond bond = line.bond();
    LocalDate settlement = regular.settlement();
    if (bond.coupon() == 0
        || line.statedAccrued() < 0
        || line.statedAccrued() > 2 * bond.coupon()) {
      return bond;
    }
    int next = bond.periodsAfter(settlement, market);
    LocalDate guess = settlement.minusDays(Math.round(365 * line.statedAccrued() / bond.coupon()));
    Bond best = bond;
    double least = Double.NaN;
    // A bond that is all but due is not new, and a first coupon comes within two periods.
    for (int first = next; first >= Math.max(1, next - 1); first--) {
      for (int days = -DAYS_SEARCHED; days <= DAYS_SEARCHED; days++) {
        LocalDate issue = guess.plusDays(days);
        if (issue.isAfter(settlement) || !issue.isAfter(bond.couponDate(first + 2, market))) {
          continue;
        }
        Bond other =
            new Bond(
                bond.id(), bond.coupon(), bond.maturity(), issue, bond.couponDate(first, market));
        Payments payments = new Payments(other, market, line.date());
        if (accrues(line, payments) && (best.equals(bond) || yieldGap(line, payments) < least)) {
          best = other;
          least = yieldGap(line, payments);
        }
      }
    }
    return best;
  }
}
