package org.tenor.data.bonds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tenor.TestData;
import org.tenor.base.Rng;
import org.tenor.base.Table;
import org.tenor.base.Text;

class PaymentsTest {
  private static LocalDate day(Table table, int row, String column) {
    return table.text(row, column).isEmpty() ? null : LocalDate.parse(table.text(row, column));
  }

  @Test
  void pricesAgreeWithQuantLibInThreeMarkets() {
    Table cases = TestData.reference("bonds");
    assertThat(cases.size()).isEqualTo(33);
    for (int row = 0; row < cases.size(); row++) {
      Bond bond =
          new Bond(
              "",
              cases.number(row, "coupon"),
              day(cases, row, "maturity"),
              day(cases, row, "issue"),
              day(cases, row, "first_coupon"));
      Payments payments =
          new Payments(bond, Market.parse(cases.text(row, "market")), day(cases, row, "trade"));
      double rate = payments.yieldAt(cases.number(row, "price") + payments.accrued());
      String name = cases.text(row, "case");
      assertThat(payments.settlement()).as(name).isEqualTo(day(cases, row, "settlement"));
      assertThat(
              new double[] {
                payments.accrued(), payments.dirty(rate), 100 * rate, payments.duration(rate)
              })
          .as(name)
          .containsExactly(
              new double[] {
                cases.number(row, "accrued"),
                cases.number(row, "dirty"),
                cases.number(row, "yield"),
                cases.number(row, "modified_duration")
              },
              within(1e-8));
    }
  }

  @Test
  void aPriceGivesBackItsYieldUnderAnyConventions() {
    Rng rng = Rng.of(1);
    for (int k = 0; k < 2000; k++) {
      int coupons = new int[] {1, 2, 4, 12}[rng.integer(4)];
      Market market =
          Market.parse(
              Text.format(
                  "any GBLO %d %d 2 %s %d",
                  rng.integer(4),
                  coupons,
                  List.of(DayBasis.values()).get(rng.integer(6)),
                  rng.integer(8)));
      LocalDate trade = LocalDate.of(2000, 1, 1).plusDays(rng.integer(8000));
      Bond bond = new Bond("", rng.integer(60) / 4.0, trade.plusDays(20 + rng.integer(15000)));
      Payments payments = new Payments(bond, market, trade);
      double rate = -0.02 + 0.4 * rng.uniform();
      assertThat(payments.yieldAt(payments.dirty(rate)))
          .as("%s %s %s", market, bond, trade)
          .isCloseTo(rate, within(1e-11));
      assertThat(Math.abs(payments.accrued())).isLessThanOrEqualTo(1.1 * bond.coupon() / coupons);
      assertThat(payments.maturities()).isSorted();
    }
  }

  @Test
  void thirtyDayMonthsAccrueAsByHand() {
    Market market = Market.parse("any Sat/Sun 0 1 1 30e/360 0");
    Payments payments =
        new Payments(new Bond("", 6, LocalDate.of(2022, 1, 15)), market, LocalDate.of(2020, 4, 15));
    assertThat(payments.accrued()).isCloseTo(1.5, within(1e-12));
    assertThat(payments.dirty(0.05))
        .isCloseTo(6 / Math.pow(1.05, 0.75) + 106 / Math.pow(1.05, 1.75), within(1e-10));
  }

  @Test
  void anAustralianBondIsExInterestForSevenCalendarDays() {
    Market market = Market.parse("au");
    Bond bond = new Bond("", 6, LocalDate.of(2017, 2, 15));
    assertThat(new Payments(bond, market, LocalDate.of(2012, 2, 2)).accrued()).isGreaterThan(2.8);
    assertThat(new Payments(bond, market, LocalDate.of(2012, 2, 3)).accrued())
        .isCloseTo(-3 * 7 / 184.0, within(1e-12));
  }
}
