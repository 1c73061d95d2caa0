package org.tenor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.cli.Cli;

class ReadmeTest {
  private static final Path README = Path.of("README.md");
  private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|\\S+");

  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/monthly-round.md"})
  void itsCommandsRunAndItsPosteriorsConverge(Path page) throws IOException {
    List<String> commands = matches(page, "(?m)^\\./tenor ([^#\\n]*)");
    assertThat(commands).hasSizeGreaterThan(3);
    for (String command : commands) {
      List<Object> words = new ArrayList<>();
      for (MatchResult match : WORD.matcher(command).results().toList()) {
        String word = match.group();
        words.add(
            word.startsWith("chains/") ? scratch.resolve(word) : Cli.whole(word.replace("\"", "")));
      }
      if (!command.contains("--out") && command.matches("(sample|brief) .*")) {
        words.addAll(List.of("--out", Files.createTempDirectory(scratch, "run")));
      }
      words.add(command.startsWith("export") ? "" : "--seed 1");
      Cli done = Cli.ok(words.toArray());
      assertThat(done.out())
          .contains(
              command.matches("(sample|brief|update) .*")
                  ? "Converged"
                  : command.startsWith("export") ? "Wrote" : "report.html");
    }
    if (!page.equals(README)) {
      assertThat(scratch.resolve("chains/june/brief.html"))
          .content()
          .contains("Monetary Policy Committee", "The last brief put");
      assertThat(scratch.resolve("chains/june/report.html"))
          .content()
          .contains("Hard landing", "Overheating");
    }
  }

  @Test
  void itsSnippetCompilesAndWritesAReport() throws Exception {
    Path report = scratch.resolve("report.html");
    String snippet = matches(README, "(?s)```java\\n(.*?)```").get(0);
    Path source =
        Files.writeString(
            scratch.resolve("Snippet.java"),
            """
            import java.nio.file.Path;
            import org.tenor.Tenor;
            import org.tenor.data.YieldPanel;
            import org.tenor.estimate.Fit;
            import org.tenor.model.Cir;
            import org.tenor.posterior.Posterior;
            public class Snippet { public static void run(String out) throws Exception { %s } }
            """
                .formatted(snippet.replace("\"report.html\"", "out")));
    String[] arguments = {"-proc:none", "-cp", System.getProperty("java.class.path"), "" + source};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {scratch.toUri().toURL()}, getClass().getClassLoader())) {
      loader.loadClass("Snippet").getMethod("run", String.class).invoke(null, report.toString());
    }
    assertThat(report).content().contains("Converged");
  }

  @Test
  void everyLinkInTheManualLeadsToAFile() throws IOException {
    try (Stream<Path> docs = Files.walk(Path.of("docs"))) {
      for (Path page : Stream.concat(Stream.of(README), docs).toList()) {
        if (page.toString().endsWith(".md")) {
          for (String link : matches(page, "\\]\\((?!https?:)([^)# ]+\\.\\w+)[)#]")) {
            assertThat(page.resolveSibling(link)).as("a link in %s", page).exists();
          }
        }
      }
    }
  }

  private static List<String> matches(Path file, String pattern) throws IOException {
    return Pattern.compile(pattern)
        .matcher(Files.readString(file))
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}
