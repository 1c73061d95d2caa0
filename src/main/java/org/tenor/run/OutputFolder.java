package org.tenor.run;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tenor.base.InputException;
import org.tenor.base.PatientFiles;
import org.tenor.base.Table;

/**
 * A folder that one process writes results into, a whole file at a time.
 *
 * <p>It replaces and removes only files that tenor wrote. Files are written through streams, not
 * channels, as an interrupt would close a channel in the middle of the last checkpoint.
 */
public final class OutputFolder implements AutoCloseable {
  private static final String PARTIAL = "writing-";

  private final Path path;
  private final FolderLock lock;

  /** A run that was copied without its lock file: which of its files are tenor's is not known. */
  private final boolean unlisted;

  /** The folder whose results these will replace; null if they are written in their place. */
  private @Nullable OutputFolder replaced;

  private boolean holdsARun = true;
  private volatile boolean spoiled;

  /** Writes a file's content. */
  public interface Content<T> {
    /** Writes it all. */
    void writeTo(T out) throws IOException;
  }

  private OutputFolder(Path path, boolean existing) {
    this.path = path;
    try {
      lock = FolderLock.take(Files.createDirectories(path));
    } catch (IOException e) {
      throw failure(path, e);
    }
    unlisted = existing && lock.listed().isEmpty();
  }

  /** Locks a folder, and finishes any replacement that was killed in it. */
  private static OutputFolder take(Path path, boolean existing) {
    OutputFolder folder = new OutputFolder(path, existing && !Replacement.isDecided(path));
    return folder.orClose(
        () -> {
          Replacement.carryOut(folder);
          return folder;
        });
  }

  private interface Opening {
    OutputFolder open() throws IOException;
  }

  private OutputFolder orClose(Opening opening) {
    try {
      return opening.open();
    } catch (IOException e) {
      close();
      throw failure(path, e);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /**
   * Refuses a folder that cannot take a new result, and touches nothing.
   *
   * @param names the files and subfolders that the result will have
   */
  public static void check(Path path, boolean force, Collection<String> names) {
    Path nearest = path;
    while (nearest != null && !Files.exists(nearest, LinkOption.NOFOLLOW_LINKS)) {
      nearest = nearest.getParent();
    }
    Path holder = nearest == null ? Path.of(".") : nearest;
    if (!Files.isDirectory(holder)) {
      throw new InputException("%s is a file, not a folder: choose another --out", holder);
    }
    if (!Files.isWritable(holder)) {
      throw new InputException("%s may not be written to: choose another --out", holder);
    }
    if (!Files.exists(path)) {
      return;
    }
    try (Stream<Path> entries = Files.list(path)) {
      List<String> held = entries.map(entry -> entry.getFileName().toString()).toList();
      if (!force && !held.stream().allMatch(FolderLock.NAME::equals)) {
        throw new InputException(
            "%s is not empty: choose another --out, or add --force to replace the run there", path);
      }
      if (!held.contains(FolderLock.NAME)) {
        held.stream().filter(names::contains).forEach(name -> refuseForeign(path, name));
      }
    } catch (IOException e) {
      throw new InputException("%s: cannot be read (%s)", path, cause(e));
    }
  }

  /**
   * Takes a folder for a new result. An earlier one there stays until the new one is closed whole:
   * with no write failed and, for a run, with a {@code run.json} that says it is finished.
   */
  public static OutputFolder claim(Path path, boolean force, Collection<String> names) {
    check(path, force, names);
    OutputFolder folder = take(path, false);
    return folder.orClose(() -> folder.forNewResult(force, names));
  }

  private OutputFolder forNewResult(boolean force, Collection<String> names) throws IOException {
    for (String name : names) {
      if (Files.isRegularFile(path.resolve(name)) && !lock.lists(name)) {
        refuseForeign(path, name);
      }
    }
    if (lock.listed().isEmpty()) {
      return this;
    }
    check(path, force, names);
    OutputFolder fresh = new OutputFolder(Replacement.begin(path), false);
    fresh.replaced = this;
    fresh.holdsARun = names.contains(RunJson.NAME);
    return fresh;
  }

  /** Refuses a folder that another process is writing, before work is done for it. */
  public static void checkIdle(Path path) {
    if (Files.exists(path.resolve(FolderLock.NAME))) {
      take(path, false).close();
    }
  }

  /** Takes a folder as it is, to add to it. */
  public static OutputFolder reopen(Path path) {
    if (!Replacement.isOne(path)) {
      return take(path, true);
    }
    OutputFolder outer = take(path.resolveSibling(".").normalize(), false);
    return outer.orClose(
        () -> {
          OutputFolder stopped = new OutputFolder(path, true);
          stopped.replaced = outer;
          return stopped;
        });
  }

  /** Refuses the folder of a run as the place for other results, forced or not. */
  public static void checkHoldsNoRun(Path path) {
    Replacement.settle(path);
    if (Files.exists(path.resolve(RunJson.NAME))) {
      throw new InputException("%s holds a run: choose another --out", path);
    }
  }

  /** Makes a new folder under {@code ./chains}, named from the words and numbered if need be. */
  public static Path fresh(String words) {
    String name = words.replaceAll("[^\\p{Alnum}_]+", "-").replaceAll("^-|-$", "");
    Path parent = Path.of("chains");
    for (int number = 1; ; number++) {
      Path path = parent.resolve(number == 1 ? name : name + "-" + number);
      try {
        Files.createDirectories(parent);
        return Files.createDirectory(path);
      } catch (FileAlreadyExistsException taken) {
        if (!Files.isDirectory(parent)) {
          throw new InputException("%s is a file, not a folder: choose an --out", parent);
        }
      } catch (IOException e) {
        throw failure(path, e);
      }
    }
  }

  /** The folder. */
  public Path path() {
    return path;
  }

  /** Writes a table as {@code name.csv}. */
  public void write(Table table) {
    writeText(table.name() + ".csv", table::write);
  }

  /** Writes UTF-8 text; the file is either the old one or the whole new one. */
  public void writeText(String name, Content<Writer> content) {
    writeBytes(name, asBytes(content));
  }

  /** Writes bytes; the file is either the old one or the whole new one. */
  public void writeBytes(String name, Content<OutputStream> content) {
    Path partial = partial(name);
    boolean written = false;
    try {
      register(name);
      stream(partial, false, content);
      PatientFiles.move(partial, path.resolve(name));
      written = true;
    } catch (IOException e) {
      throw failure(path.resolve(name), e);
    } finally {
      if (!written) {
        spoiled = true;
        partial.toFile().delete();
        forgetIfAbsent(name);
      }
    }
  }

  private synchronized void forgetIfAbsent(String name) {
    try {
      if (!has(name)) {
        lock.drop(name);
      }
    } catch (IOException alsoFailed) {
      // The write's own failure is the one to report.
    }
  }

  private boolean has(String name) {
    return Files.exists(path.resolve(name), LinkOption.NOFOLLOW_LINKS);
  }

  /** Whether there is such a file, and it would be replaced or removed as tenor's own. */
  synchronized boolean owns(String name) {
    return (unlisted ? FolderLock.PLAIN_NAME.matcher(name).matches() : lock.lists(name))
        && has(name);
  }

  /**
   * Gives a table that the user has put in place of tenor's a name of its own, and returns that.
   */
  synchronized String setAside(String table) {
    String aside = table + "-yours.csv";
    for (int number = 2; has(aside); number++) {
      aside = table + "-yours-" + number + ".csv";
    }
    try {
      PatientFiles.move(path.resolve(table + ".csv"), path.resolve(aside));
      lock.drop(table + ".csv");
    } catch (IOException e) {
      throw failure(path.resolve(aside), e);
    }
    return aside;
  }

  /** Adds UTF-8 text to the end of a file. A crash can leave its last line cut short. */
  public void appendText(String name, Content<Writer> content) {
    try {
      register(name);
      stream(path.resolve(name), true, asBytes(content));
    } catch (IOException e) {
      throw failure(path.resolve(name), e);
    }
  }

  /** Removes a file that tenor wrote, if it is there. */
  public synchronized void remove(String name) {
    try {
      if (unlisted ? FolderLock.PLAIN_NAME.matcher(name).matches() : lock.lists(name)) {
        PatientFiles.remove(path.resolve(name));
        Files.deleteIfExists(partial(name));
        lock.drop(name);
      }
    } catch (IOException e) {
      throw failure(path.resolve(name), e);
    }
  }

  /** Lets an unfinished run that was to replace another be dropped on closing, and not kept. */
  void abandon() {
    spoiled = true;
    holdsARun = false;
  }

  /** Unlocks the folder, and lets a whole result take the place of the one that it replaces. */
  @Override
  public void close() {
    try (OutputFolder outer = replaced) {
      replaced = null;
      lock.release();
      if (outer != null) {
        replace(outer);
      }
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  private void replace(OutputFolder outer) throws IOException {
    Optional<RunJson.Head> run = holdsARun ? RunJson.head(path) : Optional.empty();
    boolean whole =
        holdsARun
            ? run.filter(RunJson.Head::finished).isPresent()
            : !spoiled && !lock.listed().isEmpty();
    if (whole) {
      outer.checkOwn(lock.listed());
      Replacement.decide(path);
      Replacement.carryOut(outer);
    } else if (run.isEmpty()) {
      Replacement.discard(path);
    }
  }

  /** Gives the folder a file that stays where it is too. */
  void adopt(String name, Path file) throws IOException {
    register(name);
    try {
      Files.createLink(path.resolve(name), file);
    } catch (IOException | UnsupportedOperationException noLinks) {
      writeBytes(name, out -> Files.copy(file, out));
    }
  }

  /** Beside the subfolders, so that {@code draws/} never holds anything but draws. */
  private Path partial(String name) {
    return path.resolve(PARTIAL + name.replace('/', '-') + ".tmp");
  }

  /** Refuses to go on if one of the names is that of a file which tenor did not write. */
  synchronized void checkOwn(Collection<String> names) {
    for (String name : names) {
      if (!unlisted && !lock.lists(name) && has(name)) {
        refuseForeign(path, name);
      }
    }
  }

  private synchronized void register(String name) throws IOException {
    if (!FolderLock.PLAIN_NAME.matcher(name).matches()) {
      throw new IllegalArgumentException("not a plain file name: " + name);
    }
    checkOwn(List.of(name));
    Files.createDirectories(path.resolve(name).getParent());
    if (!unlisted) {
      lock.add(name);
    }
  }

  void removeOwnFiles() {
    List<String> own = lock.listed();
    // First, so that a crash leaves no run that claims to be whole.
    remove(RunJson.NAME);
    own.forEach(this::remove);
    for (String name : own) {
      Path parent = path.resolve(name).resolveSibling("");
      if (name.contains("/") && Files.isDirectory(parent, LinkOption.NOFOLLOW_LINKS)) {
        // This succeeds only once the subfolder is empty.
        parent.toFile().delete();
      }
    }
    try {
      lock.clear();
    } catch (IOException e) {
      throw failure(path.resolve(FolderLock.NAME), e);
    }
  }

  private static void stream(Path file, boolean append, Content<OutputStream> content)
      throws IOException {
    try (FileOutputStream out = new FileOutputStream(file.toFile(), append)) {
      OutputStream buffered =
          new BufferedOutputStream(out, 1 << 16) {
            /** A library may close what it writes to, and the file is still to be synced. */
            @Override
            public void close() throws IOException {
              flush();
            }
          };
      content.writeTo(buffered);
      buffered.flush();
      out.getFD().sync();
    }
  }

  private static Content<OutputStream> asBytes(Content<Writer> content) {
    return out -> {
      Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
      content.writeTo(writer);
      writer.flush();
    };
  }

  private static void refuseForeign(Path path, String name) {
    throw new InputException(
        "%s was not written by tenor, which replaces only its own files: move it away",
        path.resolve(name));
  }

  private static UncheckedIOException failure(Path file, IOException e) {
    return new UncheckedIOException("cannot write " + file + ": " + cause(e), e);
  }

  private static String cause(IOException e) {
    return e instanceof FileSystemException fault && fault.getReason() == null
        ? e.getClass().getSimpleName().replace("Exception", "").replaceAll("(?<=.)([A-Z])", " $1")
        : String.valueOf(e.getMessage());
  }
}
