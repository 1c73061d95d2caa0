package org.tenor.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DifferencesTest {
  private static final String LIST = "options * --thin (default: 1) => `--thin` is now 2";
  private static final String CHANGELOG = "- `--thin` is\n  now 2. Give `--thin 1`.";
  private static final List<String> FOUND = List.of("sample --thin (default: 1)");

  @Test
  void aDifferencePassesOnlyWhenListedAndInTheChangelog() {
    Differences.of(LIST, CHANGELOG).account("options", FOUND);

    assertThatThrownBy(() -> Differences.of(LIST, CHANGELOG).account("outputs", FOUND))
        .hasMessageContaining("not in differences.txt")
        .hasMessageContaining("outputs sample --thin (default: 1)");
    assertThatThrownBy(() -> Differences.of(LIST, "- Other news.").account("options", FOUND))
        .hasMessageContaining("CHANGELOG.md lacks");
    assertThatThrownBy(() -> Differences.of("options *", CHANGELOG).account("options", FOUND))
        .hasMessageContaining("CHANGELOG.md lacks");
  }

  @Test
  void aListedDifferenceThatNoLongerShowsFails() {
    assertThatThrownBy(() -> Differences.of(LIST, CHANGELOG).account("options", List.of()))
        .hasMessageContaining("no longer a difference");
  }

  @Test
  void everyListedDifferenceBelongsToAGuard() throws IOException {
    List<String> guards = new ArrayList<>(List.of("api", "options", "outputs"));
    for (Path release : Recording.RELEASES) {
      Recording.fixtures(release)
          .keySet()
          .forEach(n -> guards.add(release.getFileName() + "/" + n));
    }

    assertThat(Differences.listed().entries().stream().map(Differences.Entry::guard))
        .isSubsetOf(guards);
  }
}
