package org.tenor.data.yields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.tenor.data.PanelReader;
import org.tenor.data.YieldPanel;

class ZeroYieldsTest extends ReaderFixture {
  /** Conversions keep ten decimals of a percent. */
  private static final double ROUNDING = 1e-12;

  @Test
  void theShippedParYieldsBootstrapToTheShippedZeroYields() {
    Path par = Path.of("examples/data/us-treasury-par.csv");
    double[][] actual = PanelReader.read(par, options("quote=par")).panel().yields();
    double[][] expected = YieldPanel.read(Path.of("examples/data/us-treasury-zero.csv")).yields();
    assertThat(actual.length).isEqualTo(expected.length);
    for (int t = 0; t < actual.length; t++) {
      // The zero file is rounded to 0.01 bp, so half of that.
      assertThat(actual[t]).containsExactly(expected[t], within(0.5001e-6));
    }
  }

  @Test
  void aFlatParCurveHasTheZeroYieldOfItsCompounding() {
    String flat = "date,1y,5y,30y\n2020-01-31,6,,6\n2020-02-29,6,6,6\n";
    assertThat(read(flat, "quote=par").panel().yieldAt(0, 2))
        .isCloseTo(2 * Math.log(1.03), within(ROUNDING));
    assertThat(read(flat, "quote=swap", "compounding=annual").panel().yieldAt(1, 1))
        .isCloseTo(Math.log(1.06), within(ROUNDING));
    assertThat(read(flat, "compounding=annual").panel().yieldAt(0, 0))
        .isCloseTo(Math.log(1.06), within(ROUNDING));
    assertThat(read(flat, "quote=par").panel().yieldAt(0, 1)).isNaN();
    assertThat(read(flat, "quote=par", "as-quoted=true").panel().yieldAt(0, 0)).isEqualTo(0.06);
  }

  @Test
  void nineMonthsAreADepositAmongSwapsAndABondWithAShortFirstCouponAmongParYields() {
    String quotes = "date,3m,9m\n2020-01-31,4,5\n";
    assertThat(read(quotes, "quote=swap").panel().yieldAt(0, 1))
        .isCloseTo(Math.log(1 + 0.05 * 0.75) / 0.75, within(ROUNDING));
    double[] zero = read(quotes, "quote=par").panel().yields()[0];
    double price = 0.0125 * Math.exp(-0.25 * zero[0]) + 1.025 * Math.exp(-0.75 * zero[1]);
    assertThat(price).isCloseTo(1, within(ROUNDING));
  }

  @Test
  void choosingMaturitiesDoesNotChangeTheirBootstrap() {
    String quotes = "Par yield curve\ndate,6m,2y,10y\n2020-01-31,1,3,6\n";
    assertThat(read(quotes, "maturities=10y").panel().yieldAt(0, 0))
        .isEqualTo(read(quotes).panel().yieldAt(0, 2))
        .isGreaterThan(0.06);
  }

  @Test
  void quotesThatImplyANegativePriceAreRefusedWithTheirDate() {
    assertThatThrownBy(() -> read("date,1y,10y,30y\n2020-01-31,1,1,30\n", "quote=par"))
        .hasMessageContainingAll("2020-01-31", "30y");
  }
}
