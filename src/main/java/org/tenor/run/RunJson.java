package org.tenor.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.tenor.base.InputException;
import org.tenor.base.Version;
import org.tenor.run.migrate.Migration;
import tools.jackson.databind.node.ObjectNode;

/** The {@code run.json} of a posterior, a fit, a study or a backtest, and the folder's format. */
public final class RunJson {
  /** The file's name. */
  public static final String NAME = "run.json";

  private static final int FORMAT = 3;

  /** What every kind of folder says. */
  public record Head(String command, boolean finished) {}

  private record Stamp(int format) {}

  private RunJson() {}

  /** Writes the format, the version, and the components of each record. */
  public static void write(OutputFolder folder, Object... records) {
    ObjectNode tree =
        Json.MAPPER.createObjectNode().put("format", FORMAT).put("version", Version.current());
    for (Object part : records) {
      tree.setAll(Json.MAPPER.<ObjectNode>valueToTree(part));
    }
    Json.write(folder, NAME, tree);
  }

  /**
   * Reads the file, in today's format, and refuses it if it is of a newer format or of none of the
   * commands.
   */
  public static <T> T read(Path folder, Class<T> type, List<String> commands) {
    Replacement.settle(folder);
    if (!Files.isRegularFile(folder.resolve(NAME))) {
      throw new InputException(
          Files.isDirectory(folder)
              ? "%s is no run folder: it has no run.json"
              : Files.exists(folder) ? "%s is a file: give the run's folder" : "%s: no such folder",
          folder);
    }
    return new FolderReader(folder).read(NAME, file -> parse(folder, file, type, commands));
  }

  /** The head; empty if the folder has no such file, or a damaged one. */
  public static Optional<Head> head(Path folder) {
    try {
      return Optional.of(Json.read(folder.resolve(NAME), Head.class));
    } catch (IOException | RuntimeException e) {
      return Optional.empty();
    }
  }

  private static String spoken(String command) {
    return command.replace(CountriesRun.COMMAND, "run of several countries");
  }

  private static <T> T parse(Path folder, Path file, Class<T> type, List<String> commands)
      throws IOException {
    int format = Json.read(file, Stamp.class).format();
    if (format > FORMAT) {
      throw new InputException(
          "%s has format %d, from a newer tenor; this one reads up to format %d",
          file, format, FORMAT);
    }
    if (format < 1) {
      throw new IOException("there is no format " + format);
    }
    String command = Json.read(file, Head.class).command();
    if (!commands.contains(command)) {
      String wanted = String.join(" or a ", commands).replace(Manifest.SAMPLE, "posterior");
      throw new InputException(
          "%s is that of a %s, not of a %s", file, spoken(command), spoken(wanted));
    }
    ObjectNode json = Json.read(file, ObjectNode.class);
    if (format < FORMAT) {
      new Migration(folder, json, settings -> Manifest.settings(settings, folder)).from(format);
    }
    return Json.MAPPER.treeToValue(json, type);
  }
}
