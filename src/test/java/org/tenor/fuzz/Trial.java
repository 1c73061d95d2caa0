package org.tenor.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.tenor.base.InputException;
import org.tenor.base.Rng;
import org.tenor.cli.Cli;

/** One seeded case of a fuzzer: its random choices, its scratch folder and the commands it ran. */
public final class Trial {
  /** Makes a case, and runs it. Anything that it throws is a fault. */
  public interface Fuzzer {
    /** Returns whether the input was answered, and not refused. */
    boolean run(Trial trial) throws IOException;
  }

  private final Rng rng;
  private final Path folder;
  private final List<String> commands = new CopyOnWriteArrayList<>();

  /** The same seed gives the same case. */
  public Trial(long seed, Path folder) throws IOException {
    this.rng = Rng.of(seed);
    this.folder = Files.createDirectories(folder);
  }

  /** The commands so far, the last of which is the one that failed. */
  public List<String> commands() {
    return List.copyOf(commands);
  }

  int below(int bound) {
    return rng.integer(bound);
  }

  <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  Path path(String name) {
    return folder.resolve(name);
  }

  Path write(String name, String text) throws IOException {
    return Files.write(path(name), text.getBytes(UTF_8));
  }

  /** Runs a command, which must answer, or refuse in one line. Returns whether it answered. */
  boolean answers(Object... arguments) {
    commands.add(String.join(" ", Arrays.stream(arguments).map(Object::toString).toList()));
    Cli result = Cli.run(arguments);
    List<String> lines = result.err().lines().toList();
    String last = lines.isEmpty() ? "" : lines.get(lines.size() - 1);
    boolean refused =
        result.status() == 2 && last.startsWith("tenor: ") && !last.contains("Exception");
    if (result.status() != 0 && !refused) {
      throw new AssertionError("status " + result.status() + ": " + last);
    }
    return !refused;
  }

  /** Does work that must end well, or be refused in one line. Returns whether it ended well. */
  boolean accepts(String what, Runnable work) {
    commands.add(what);
    try {
      work.run();
      return true;
    } catch (InputException refusal) {
      if (String.valueOf(refusal.getMessage()).lines().count() != 1) {
        throw new AssertionError("a refusal of several lines", refusal);
      }
      return false;
    }
  }
}
