package org.tenor.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.tenor.base.Text;

/** Copies, edits and compares run folders. */
final class Folders {
  private Folders() {}

  /** Each file's digest, by its name within the folder. */
  static Map<String, String> contents(Path folder) throws IOException {
    return digests(folder, text -> text);
  }

  /** The same for draws, paths and tables, without the lines that hold running times. */
  static Map<String, String> results(Path folder) throws IOException {
    Map<String, String> all = digests(folder, text -> text.replaceAll("#.* seconds .*\n", ""));
    all.keySet().removeIf(name -> !name.matches(".*\\.(csv|f64|toml|tmp)"));
    return all;
  }

  static Path copy(Path from, Path to) throws IOException {
    for (Path file : files(from)) {
      Path target = to.resolve(from.relativize(file));
      Files.createDirectories(target.getParent());
      Files.copy(file, target);
    }
    return to;
  }

  /** Edits a file's bytes as if they were text. */
  static void edit(Path file, UnaryOperator<String> change) throws IOException {
    Files.writeString(file, change.apply(Files.readString(file, ISO_8859_1)), ISO_8859_1);
  }

  static List<String> draws(Path folder, int chain) throws IOException {
    return Files.readAllLines(folder.resolve("draws/chain-" + chain + ".csv")).stream()
        .filter(line -> !line.startsWith("#"))
        .skip(1)
        .toList();
  }

  static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).toList();
    }
  }

  private static Map<String, String> digests(Path folder, UnaryOperator<String> cleaned)
      throws IOException {
    Map<String, String> digests = new TreeMap<>();
    for (Path file : files(folder)) {
      String text = cleaned.apply(Files.readString(file, ISO_8859_1));
      digests.put(folder.relativize(file).toString(), Text.sha256(text));
    }
    return digests;
  }
}
