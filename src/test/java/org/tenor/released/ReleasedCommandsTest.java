package org.tenor.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the command line and its files to the lists that the released jars wrote. */
class ReleasedCommandsTest {
  /** A default may go on to name those of new models, so only how it starts is held. */
  @Test
  void everyCommandOptionChoiceAndDefaultStands() throws IOException {
    Differences.listed().account("options", lost("options.txt", Recording.options()));
  }

  @Test
  void everyFileColumnAndKeyIsWrittenAndNewColumnsComeLast(@TempDir Path scratch)
      throws IOException {
    Path latest = Recording.RELEASES.get(Recording.RELEASES.size() - 1);

    Differences.listed()
        .account("outputs", lost("outputs.txt", Recording.outputs(latest, scratch)));
  }

  private static List<String> lost(String file, List<String> today) throws IOException {
    List<String> lost = new ArrayList<>();
    for (Path release : Recording.RELEASES) {
      List<String> lines = Files.readAllLines(release.resolve(file));
      assertThat(lines).hasSizeGreaterThan(100);
      lines.stream().filter(line -> !stands(line, today)).forEach(lost::add);
    }
    return lost;
  }

  private static boolean stands(String released, List<String> today) {
    String start = released.replaceAll("\\)$", "");
    return today.contains(released)
        || today.stream().anyMatch(l -> l.startsWith(start + ",") || l.startsWith(start + ";"));
  }
}
