package org.tenor.data.yields;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tenor.base.InputException;
import org.tenor.data.Reading;

class RandomFilesTest extends ReaderFixture {
  @Test
  void randomPanelsInRandomLayoutsAreReadBackExactly() throws IOException {
    List<String> failures = new ArrayList<>();
    for (int seed = 0; seed < 600; seed++) {
      RandomLayout layout = new RandomLayout(seed);
      byte[] file = layout.file();
      try {
        if (!csv(read(file)).equals(csv(new Reading(layout.panel, List.of(), List.of())))) {
          failures.add("seed " + seed + " is misread");
        }
      } catch (InputException e) {
        failures.add("seed " + seed + ": " + e.getMessage());
      }
    }
    assertThat(String.join("\n", failures)).isEmpty();
  }

  @Test
  void damagedFilesEndInAPanelOrARefusalOfOneLine() throws IOException {
    byte[] telling = ",;\t \n\r\"-./:%#019eEmyQ".getBytes(UTF_8);
    int refused = 0;
    int trials = 1500;
    for (int seed = 0; seed < trials; seed++) {
      Random random = new Random(seed);
      byte[] file = new RandomLayout(seed).file();
      for (int change = random.nextInt(4); change >= 0; change--) {
        int at = random.nextInt(random.nextBoolean() ? file.length : Math.min(file.length, 200));
        switch (random.nextInt(8)) {
          case 0 -> file = Arrays.copyOf(file, at + 1);
          case 1 -> file[at] = (byte) random.nextInt();
          case 2 -> System.arraycopy(file, at, file, at / 2, file.length - at);
          default -> file[at] = telling[random.nextInt(telling.length)];
        }
      }
      try {
        assertThat(read(file).panel().size()).isPositive();
      } catch (InputException e) {
        assertThat(e.getMessage()).contains("yields.csv").hasLineCount(1);
        refused++;
      }
    }
    assertThat(refused).as("both outcomes occur").isBetween(trials / 10, trials * 9 / 10);
  }
}
