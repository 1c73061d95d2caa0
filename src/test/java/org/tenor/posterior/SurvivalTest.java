package org.tenor.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;

class SurvivalTest {
  @Test
  void itSumsTheLogChancesOfBeingAboveZeroFarIntoBothTails() {
    Survival survival = new Survival();
    double expected = 0;
    for (int room = -30; room <= 10; room++) {
      survival.add(0, 0, 0.5 * room, 0.25);
      expected += Math.log(Erf.erfc(-room / Math.sqrt(2)) / 2);

      assertThat(survival.logChance()).isCloseTo(expected, within(1e-3));
    }
  }
}
