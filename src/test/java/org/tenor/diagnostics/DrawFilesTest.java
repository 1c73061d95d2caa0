package org.tenor.diagnostics;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DrawFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        #  num_warmup = 2
        #  save_warmup = 0 (Default)
        a,b
        # Adaptation terminated
        1.5,3
        2.5,4
        # Elapsed\
        """,
        "#  num_warmup = 2\n#  save_warmup = false\na,b\n1.5,3\n2.5,4",
        """
        #  num_warmup = 2
        #  save_warmup = true
        a,b
        9,9
        9,9
        # Adaptation terminated
        1.5,3
        2.5,4\
        """,
        "# warmup=5\n# save_warmup=1\n# thin=3\na,b\n9,9\n9,9\n1.5,3\n2.5,4",
        "\uFEFF\"\";\"a\";\"b\"\r\n\"1\";1,5;3\r\n\"2\";2,5;4\r\n",
        "sep=;\na;b\n;\n1,5;\u22123\n;\n2,5;4\n",
        ",a,b\n0,1.5,3\n1,2.5,4\n",
        "\"a\" \"b\"\n\"1\" 1.5 3\n\"2\" 2.5 4",
        "a,b,.chain,.iteration,.draw\n1.5,3,1,1,1\n2.5,4,1,2,2",
      })
  void warmupAndRowNumbersAreDropped(String text) throws IOException {
    Draws draws = read(text);
    assertThat(draws.variables()).containsExactly("a", "b");
    assertThat(draws.pooled("a")).containsExactly(1.5, 2.5);
  }

  @Test
  void chainsComeFromFilesOrAColumnAndVariablesAreMatchedByName() throws IOException {
    Draws draws = read("chain,phi[1,2],b\n1,0.99999995,0\n2,-inf,0\n1,3,0", "b,\"phi[1,2]\"\n0,4");
    assertThat(draws.of("phi[1,2]"))
        .isDeepEqualTo(new double[][] {{0.99999995, 3}, {Double.NEGATIVE_INFINITY}, {4}});
  }

  @Test
  void utf16IsRead() throws IOException {
    Path file = Files.writeString(folder.resolve("wide.txt"), "\uFEFFa\tb\r\n1.5\t3\r\n", UTF_16LE);
    assertThat(DrawFiles.read(List.of(file)).pooled("a")).containsExactly(1.5);
  }

  @Test
  void badFilesAreRefusedWithThePlace() {
    assertThatThrownBy(() -> read("a,b\n1,2\n3,x")).hasMessageContaining("0.csv, line 3, column b");
    assertThatThrownBy(() -> read("a,b\n1,2\n3")).hasMessageContaining("line 3: 1 cells");
    assertThatThrownBy(() -> read("1.5,2\n3,4")).hasMessageContaining("header");
    assertThatThrownBy(() -> read("a,b\n1,2\n#DIV/0!,3")).hasMessageContaining("line 3, column a");
    assertThatThrownBy(() -> read("a,b\n")).hasMessageContaining("no draws");
    assertThatThrownBy(() -> read("a,b\n1,2", "a\n1")).hasMessageContaining("1.csv lacks b");
  }

  private Draws read(String... texts) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String text : texts) {
      files.add(Files.writeString(folder.resolve(files.size() + ".csv"), text));
    }
    return DrawFiles.read(files);
  }
}
