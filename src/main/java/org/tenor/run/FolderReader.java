package org.tenor.run;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.tenor.base.InputException;
import org.tenor.base.Table;

/** Reads a run folder's files, and turns any fault in one into a refusal that names it. */
record FolderReader(Path folder) {
  interface Parser<T> {
    T parse(Path file) throws IOException;
  }

  boolean has(String name) {
    return Files.exists(folder.resolve(name));
  }

  <T> T read(String name, Parser<T> parser) {
    Path file = folder.resolve(name);
    try {
      return parser.parse(file);
    } catch (NoSuchFileException e) {
      throw new InputException("%s is missing, so the run folder is damaged", file);
    } catch (InputException | CancellationException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new InputException("%s is damaged: %s", file, cause);
    }
  }

  Table table(String name) {
    return read(
        name + ".csv",
        file -> {
          try (Reader in = Files.newBufferedReader(file)) {
            return Table.read(name, in);
          }
        });
  }
}
