package org.tenor.data.curves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tenor.Tenor;
import org.tenor.TestData;
import org.tenor.base.Job;
import org.tenor.base.Rng;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.data.bonds.Bond;
import org.tenor.data.bonds.BondPanel;
import org.tenor.data.bonds.BondQuote;
import org.tenor.data.bonds.Market;
import org.tenor.data.bonds.Payments;
import org.tenor.math.Dense;

class CurvesTest {
  private static final Market MARKET = Market.parse("uk");
  private static final LocalDate DAY = LocalDate.of(2015, 6, 30);

  private static double slope(double x) {
    return (1 - Math.exp(-x)) / x;
  }

  private static double zero(double years) {
    double x = years / 2.2;
    return 0.04 - 0.03 * slope(x) + 0.02 * (slope(x) - Math.exp(-x));
  }

  private static double forward(double years) {
    double x = years / 2.2;
    return 0.04 - 0.03 * Math.exp(-x) + 0.02 * x * Math.exp(-x);
  }

  /** Bonds of up to thirty years, closer together at the short end, with errors in yield. */
  private static List<BondQuote> bonds(int count, IntToDoubleFunction error) {
    List<BondQuote> quotes = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Bond bond =
          new Bond(
              "B" + k,
              1 + k % 7,
              DAY.plusDays(200 + (long) (10750 * Math.pow(k / (count - 1.0), 2))));
      Payments payments = new Payments(bond, MARKET, DAY);
      double rate = payments.yieldAt(payments.dirty(CurvesTest::zero));
      quotes.add(new BondQuote(DAY, bond, payments.dirty(rate + error.applyAsDouble(k))));
    }
    return quotes;
  }

  @Test
  void everyMethodFindsTheCurveBehindExactPrices() {
    for (CurveMethod method : CurveMethod.values()) {
      DateCurve curve = DateCurve.of(bonds(40, k -> 0), MARKET, method);
      for (double years : new double[] {1, 2, 5, 10, 25}) {
        assertThat(curve.zero(years)).as("%s", method).isCloseTo(zero(years), within(1e-4));
        assertThat(curve.rate(DateCurve.Kind.FORWARD, years).mean())
            .as("%s", method)
            .isCloseTo(forward(years), within(3e-4));
        double annuity =
            IntStream.rangeClosed(1, (int) (2 * years))
                .mapToDouble(k -> Math.exp(-zero(k / 2.0) * k / 2) / 2)
                .sum();
        assertThat(curve.rate(DateCurve.Kind.PAR, years).mean())
            .isCloseTo((1 - Math.exp(-zero(years) * years)) / annuity, within(1e-4));
      }
    }
  }

  @Test
  void oneBadQuoteAnywhereDoesNotBendTheCurve() {
    double[] noise = Rng.of(2).normals(new double[30]);
    for (CurveMethod method : CurveMethod.values()) {
      DateCurve clean = DateCurve.of(bonds(30, k -> 2e-4 * noise[k]), MARKET, method);
      for (int bad : new int[] {0, 1, 14, 28, 29}) {
        for (double slip : new double[] {0.01, -0.01, 0.4}) {
          DateCurve curve =
              DateCurve.of(bonds(30, k -> 2e-4 * noise[k] + (k == bad ? slip : 0)), MARKET, method);
          assertThat(curve.weight(bad)).as("%s %d %s", method, bad, slip).isLessThan(0.02);
          for (double years : new double[] {1, 2, 5, 10, 25}) {
            assertThat(curve.zero(years))
                .as("%s %d %s", method, bad, slip)
                .isCloseTo(clean.zero(years), within(2e-4));
          }
        }
      }
    }
  }

  @Test
  void bandsCoverTheTrueRates() {
    Rng rng = Rng.of(3);
    int covered = 0;
    int replications = 100;
    for (int r = 0; r < replications; r++) {
      DateCurve curve =
          DateCurve.of(bonds(25, k -> 4e-4 * rng.normal()), MARKET, CurveMethod.SVENSSON);
      for (double years : new double[] {2, 5, 10, 20}) {
        DateCurve.Interval band = curve.rate(DateCurve.Kind.ZERO, years);
        covered += band.q5() < zero(years) && zero(years) < band.q95() ? 1 : 0;
      }
    }
    // The share has an sd of about 0.02.
    assertThat(covered / (4.0 * replications)).isBetween(0.84, 0.97);
  }

  @Test
  void aDateWithOneBondHasAWideBandAndOneYield() {
    Curves curves =
        Curves.of(
            new BondPanel(MARKET, bonds(10, k -> 0).subList(3, 4)),
            CurveMethod.SVENSSON,
            Job.ONE_THREAD);
    DateCurve.Interval far = curves.byDate().get(0).rate(DateCurve.Kind.ZERO, 20);
    assertThat(far.q95() - far.q5()).isGreaterThan(0.02);
    assertThat(curves.maturities()).extracting(Maturity::toString).containsExactly("3y", "4y");
  }

  @Test
  void theGiltsCurvesAreTheBankOfEnglands() {
    YieldPanel bank = TestData.panel(TestData.real("bonds/uk-boe-2009-2017.csv"));
    Curves curves = Tenor.curve(TestData.real("bonds/uk-dmo-monthly.csv")).threads(1).run();
    for (String name : List.of("2y", "5y", "10y")) {
      double[] gaps = curves.at(List.of(Maturity.parse(name))).panel().gaps(bank).toArray();
      assertThat(gaps).hasSize(100);
      assertThat(100 * Math.sqrt(Dense.dot(gaps, 0, gaps, 100) / 100)).as(name).isLessThan(4);
    }
  }
}
