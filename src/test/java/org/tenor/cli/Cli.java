package org.tenor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/** What one command gave. Among its arguments a string is split at spaces, and a path never is. */
public record Cli(int status, String out, String err) {
  /** Runs a command in this process. */
  public static Cli run(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(words(arguments), out, new PrintStream(err, true, UTF_8));
    return new Cli(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Runs a command that must succeed. */
  public static Cli ok(Object... arguments) {
    Cli result = run(arguments);
    assertThat(result.status).as(result.err).isZero();
    return result;
  }

  /**
   * Runs a command on one thread, which counts as interrupted from the first time that it looks and
   * the condition holds. So a test can stop a run at a chosen iteration, with no clock.
   */
  public static Cli stoppedWhen(BooleanSupplier condition, Object... arguments)
      throws InterruptedException {
    Cli[] result = new Cli[1];
    List<Object> all = new ArrayList<>(List.of(arguments));
    all.add("--threads 1");
    Thread thread =
        new Thread(() -> result[0] = run(all.toArray())) {
          private boolean stopped;

          @Override
          public boolean isInterrupted() {
            stopped = stopped || condition.getAsBoolean();
            return stopped;
          }
        };
    thread.start();
    thread.join();
    return result[0];
  }

  /** Stops a posterior run in the folder after about so many more iterations. */
  public static Cli stoppedAfter(int iterations, Path folder, Object... arguments)
      throws InterruptedException {
    int[] left = {iterations};
    Path modes = folder.resolve("checkpoint/modes.json");
    return stoppedWhen(() -> Files.exists(modes) && left[0]-- <= 0, arguments);
  }

  /** The command as a process of its own, with options for its JVM. */
  public static ProcessBuilder process(List<String> jvm, Object... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(jvm);
    command.add(Main.class.getName());
    command.addAll(words(arguments));
    return new ProcessBuilder(command);
  }

  /** Waits for a process whose output is short. */
  public static Cli of(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Cli(process.waitFor(), out, err);
  }

  /** Writes the first 40 weeks of the simulated panel, for runs that take no time. */
  public static Path shortPanel(Path file) {
    try {
      Path whole = Path.of("diagnostics/peers/cir-weekly-simulated.csv");
      return Files.write(file, Files.readAllLines(whole).subList(0, 41));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** An argument that is not split at its spaces, as a string is. */
  public static Object whole(String text) {
    return CharBuffer.wrap(text);
  }

  /** Asserts status 2, no results, and one line that holds the given words. */
  public void refused(String... words) {
    assertThat(err.lines()).singleElement().asString().startsWith("tenor: ").contains(words);
    assertThat(err).doesNotContain("Exception");
    assertThat(status).isEqualTo(2);
    assertThat(out).isEmpty();
  }

  private static List<String> words(Object... arguments) {
    return Arrays.stream(arguments)
        .map(a -> a instanceof String text ? text.split(" ") : new String[] {a.toString()})
        .flatMap(Arrays::stream)
        .filter(word -> !word.isEmpty())
        .toList();
  }
}
