package org.tenor.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class BaseTest {
  /** Commons RNG does not promise the layout of its saved state, and checkpoints rest on it. */
  @Test
  void aSavedStateStartsWithXoshirosFourWords() {
    Rng rng = Rng.of(0);
    ByteBuffer state = ByteBuffer.wrap(rng.save()).order(ByteOrder.LITTLE_ENDIAN);
    rng.restore(state.putLong(1).putLong(2).putLong(3).putLong(4).array());
    // xoshiro256++ gives rotl(s0 + s3, 23) + s0, and a double takes its top 53 bits.
    assertThat(rng.uniform()).isEqualTo((((5L << 23) + 1) >>> 11) * 0x1p-53);
  }

  @Test
  void aRestoredGeneratorGoesOnAsTheSavedOneEvenWithHalfAWordInHand() {
    Rng saved = Rng.of(1);
    saved.normal();
    saved.integer(1 << 20);
    Rng restored = Rng.of(2);
    restored.restore(saved.save());
    assertThat(someOfEach(restored)).isEqualTo(someOfEach(saved));
  }

  private static List<Number> someOfEach(Rng rng) {
    return List.of(
        rng.integer(1 << 20), rng.normal(), rng.gamma(0.3), rng.noncentralChiSquared(0.5, 90));
  }

  @Test
  void aTableReadsBackItsNumbersAndItsGuardedText() throws IOException {
    List<String> texts = List.of("=1+1", "'=1", "-1", "@x", "a,\"b\"\nc", "'plain");
    double[] numbers = {0.99999995, -1, 4.9e-324, 1e300, Double.NaN, Double.NEGATIVE_INFINITY};
    Table table = new Table("t", "text", "number");
    for (int row = 0; row < numbers.length; row++) {
      table.add(texts.get(row), numbers[row]);
    }
    assertThat(table.toCsv()).startsWith("text,number\n'=1+1,0.99999995\n''=1,-1\n");
    Table read = Table.read("t", new StringReader(table.toCsv()));
    assertThat(read.distinct("text")).isEqualTo(texts);
    assertThat(read.numbers("number")).containsExactly(numbers);
  }

  @Test
  void everyFormOfATomlValueBecomesWhatAUserWouldType() {
    String toml =
        """
        draws = 10_000
        thin = 1e1
        chains = 0x10
        seed = -9223372036854775807
        from = 1990-01-31
        to = 2007
        risk_price = 'semi'
        shift = true
        maturities = ["3m", 0.5]
        set = { kappa.1 = 0.25, mu = -1e-3 }
        """;
    assertThat(Toml.options(Toml.parse("", toml)).typed())
        .isEqualTo(
            Map.of(
                "draws", "10000",
                "thin", "10",
                "chains", "16",
                "seed", "-9223372036854775807",
                "from", "1990-01-31",
                "to", "2007",
                "risk-price", "semi",
                "shift", "true",
                "maturities", "3m,0.5",
                "set", "kappa.1=0.25,mu=-0.001"));
    assertThatThrownBy(() -> Toml.parse("f", "a = 1\na = 2")).hasMessageContaining("Duplicate");
  }

  @Test
  void aJobReturnsResultsInOrderWhicheverUnitEndsFirst() {
    CountDownLatch secondEnded = new CountDownLatch(1);
    Job job = new Job(0, 2, Listener.SILENT);
    List<Integer> results =
        job.map(
            3,
            unit -> {
              if (unit == 2) {
                secondEnded.countDown();
              }
              while (unit == 0 && secondEnded.getCount() > 0) {
                Thread.onSpinWait();
              }
              return unit;
            });
    assertThat(results).containsExactly(0, 1, 2);
  }
}
