package org.tenor.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchiveTest {
  private static Archive.Part inOrder(Map<String, double[]> fields, String... names) {
    return archive -> {
      for (String name : names) {
        archive.section(name, inner -> inner.numbers(fields.get(name)));
      }
    };
  }

  private static final byte[] SAVED =
      Archive.save(inOrder(Map.of("a", new double[] {1}, "b", new double[] {2, 3}), "a", "b"));

  @Test
  void sectionsComeBackInAnyOrder() {
    Map<String, double[]> read = Map.of("a", new double[1], "b", new double[2]);
    Archive.restore(inOrder(read, "b", "a"), SAVED);
    assertThat(read.get("a")).containsExactly(1);
    assertThat(read.get("b")).containsExactly(2, 3);
  }

  @Test
  void aSectionThatIsMissingLeftOverOrOfAnotherSizeIsRefused() {
    Map<String, double[]> read = Map.of("a", new double[1], "b", new double[1], "c", new double[1]);
    assertThatThrownBy(() -> Archive.restore(inOrder(read, "a", "c"), SAVED))
        .hasMessageContaining("no section for c");
    assertThatThrownBy(() -> Archive.restore(inOrder(read, "a"), SAVED))
        .hasMessageContaining("another sampler");
    assertThatThrownBy(() -> Archive.restore(inOrder(read, "a", "b"), SAVED))
        .hasMessageContaining("more than is known of b");
  }

  @Test
  void otherBytesAreRefused() {
    byte[] numbers = ByteBuffer.allocate(16).putDouble(5).putDouble(6).array();
    assertThatThrownBy(() -> Archive.restore(inOrder(Map.of("a", new double[2]), "a"), numbers))
        .hasMessageContaining("no saved state");
  }
}
