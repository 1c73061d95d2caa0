package org.tenor.run;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.tenor.base.InputException;
import org.tenor.base.Job;

/**
 * A folder of files to pass on. It is written as any {@link OutputFolder} is, but once it is whole
 * a table of contents takes the place of its lock, and tells a later export which files are
 * tenor's.
 */
public final class Handout {
  private static final String CONTENTS = "contents.txt";
  private static final String HEADING =
      "Written by tenor export, which replaces these files when it is forced:";

  private Handout() {}

  /** Refuses a folder that cannot take an export with files of these names, and touches nothing. */
  public static void check(Path path, boolean force, List<String> names) {
    OutputFolder.checkHoldsNoRun(path);
    List<String> own = contents(path);
    OutputFolder.check(path, force, names.stream().filter(name -> !own.contains(name)).toList());
  }

  /** Writes the files in place of any earlier export's, and returns them. */
  public static List<Path> write(
      Path path, boolean force, Map<String, OutputFolder.Content<OutputStream>> files, Job job) {
    List<String> names = List.copyOf(files.keySet());
    List<String> all = Stream.concat(names.stream(), Stream.of(CONTENTS)).toList();
    Path lock = path.resolve(FolderLock.NAME);
    boolean lent = false;
    try {
      lent = force && !contents(path).isEmpty() && !Files.exists(lock);
      if (lent) {
        Files.copy(path.resolve(CONTENTS), lock);
      }
      try (OutputFolder out = OutputFolder.claim(path, force, all)) {
        job.map(
            names.size(),
            k -> {
              out.writeBytes(names.get(k), Objects.requireNonNull(files.get(names.get(k))));
              job.listener().progress("exporting", k + 1, names.size());
              return k;
            });
        out.writeText(CONTENTS, text -> text.write(HEADING + "\n" + String.join("\n", all) + "\n"));
      }
      Files.delete(lock);
    } catch (InputException refusal) {
      if (lent) {
        lock.toFile().delete();
      }
      throw refusal;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + path, e);
    }
    return names.stream().map(path::resolve).toList();
  }

  /** The files of the export that a folder holds; none if it holds no export. */
  private static List<String> contents(Path path) {
    Path file = path.resolve(CONTENTS);
    if (!Files.isRegularFile(file)) {
      return List.of();
    }
    try {
      List<String> lines = Files.readAllLines(file, StandardCharsets.ISO_8859_1);
      return lines.indexOf(HEADING) == 0 ? lines.subList(1, lines.size()) : List.of();
    } catch (IOException e) {
      throw new InputException("%s: cannot be read (%s)", file, e);
    }
  }
}
