package org.tenor.run;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tenor.base.InputException;
import org.tenor.base.Table;

/**
 * A folder that one process writes results into, a whole file at a time.
 *
 * <p>Its {@code tenor.lock} is locked while the folder is open, and lists the files that tenor
 * wrote there, so that {@code --force} removes those and no others. Files are written through
 * streams, not channels, as an interrupt would close a channel in the middle of the last
 * checkpoint.
 */
public final class OutputFolder implements AutoCloseable {
  private static final String LOCK = "tenor.lock";
  private static final String PARTIAL = "writing-";
  private static final Pattern OWN_NAME = Pattern.compile("([a-z]+/)?\\w[\\w.-]*");

  /** Closing any handle on a file drops the process's lock on it, so a second is never opened. */
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final Path identity;
  private final RandomAccessFile lock;
  private final Set<String> own = new LinkedHashSet<>();

  /** Writes a file's content. */
  public interface Content<T> {
    /** Writes it all. */
    void writeTo(T out) throws IOException;
  }

  private OutputFolder(Path path) throws IOException {
    this.path = path;
    identity = path.toRealPath();
    if (!OPEN.add(identity)) {
      throw busy(path);
    }
    try {
      lock = new RandomAccessFile(path.resolve(LOCK).toFile(), "rw");
    } catch (IOException e) {
      OPEN.remove(identity);
      throw e;
    }
    if (lock.getChannel().tryLock() == null) {
      close();
      throw busy(path);
    }
    for (String line = lock.readLine(); line != null; line = lock.readLine()) {
      if (OWN_NAME.matcher(line).matches()) {
        own.add(line);
      }
    }
  }

  /**
   * Refuses a folder that cannot take a new result, and touches nothing.
   *
   * @param names the files and subfolders that the result will have
   */
  public static void check(Path path, boolean force, Collection<String> names) {
    if (!Files.exists(path)) {
      return;
    }
    if (!Files.isDirectory(path)) {
      throw new InputException("%s is a file, not a folder: choose another --out", path);
    }
    try (Stream<Path> entries = Files.list(path)) {
      List<String> held = entries.map(entry -> entry.getFileName().toString()).toList();
      if (!force && !held.stream().allMatch(LOCK::equals)) {
        throw new InputException(
            "%s is not empty: choose another --out, or add --force to replace the run there", path);
      }
      if (!held.contains(LOCK)) {
        held.stream().filter(names::contains).forEach(name -> refuseForeign(path, name));
      }
    } catch (IOException e) {
      throw new InputException("%s: cannot be read (%s)", path, cause(e));
    }
  }

  /** Takes a folder for a new result, and removes the files of an earlier one if forced. */
  public static OutputFolder claim(Path path, boolean force, Collection<String> names) {
    check(path, force, names);
    OutputFolder folder = reopen(path);
    try {
      for (String name : names) {
        if (Files.isRegularFile(path.resolve(name)) && !folder.own.contains(name)) {
          refuseForeign(path, name);
        }
      }
      if (!force && !folder.own.isEmpty()) {
        check(path, false, names);
      }
      folder.removeOwnFiles();
      return folder;
    } catch (RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  /** Takes a folder as it is, to add to it. */
  public static OutputFolder reopen(Path path) {
    try {
      return new OutputFolder(Files.createDirectories(path));
    } catch (IOException e) {
      throw failure(path, e);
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
    try {
      register(name);
      stream(partial, false, content);
      Files.move(partial, path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      partial.toFile().delete();
      throw failure(path.resolve(name), e);
    }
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
      if (own.contains(name)) {
        Files.deleteIfExists(path.resolve(name));
        Files.deleteIfExists(partial(name));
      }
    } catch (IOException e) {
      throw failure(path.resolve(name), e);
    }
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw failure(path.resolve(LOCK), e);
    } finally {
      OPEN.remove(identity);
    }
  }

  /** Beside the subfolders, so that {@code draws/} never holds anything but draws. */
  private Path partial(String name) {
    return path.resolve(PARTIAL + name.replace('/', '-') + ".tmp");
  }

  private synchronized void register(String name) throws IOException {
    if (!OWN_NAME.matcher(name).matches()) {
      throw new IllegalArgumentException("not a plain file name: " + name);
    }
    Files.createDirectories(path.resolve(name).getParent());
    if (!own.contains(name)) {
      lock.writeBytes(name + "\n");
      own.add(name);
    }
  }

  private void removeOwnFiles() {
    own.forEach(this::remove);
    for (String name : own) {
      Path parent = path.resolve(name).resolveSibling("");
      if (name.contains("/") && Files.isDirectory(parent, LinkOption.NOFOLLOW_LINKS)) {
        // This succeeds only once the subfolder is empty.
        parent.toFile().delete();
      }
    }
    own.clear();
    try {
      lock.setLength(0);
    } catch (IOException e) {
      throw failure(path.resolve(LOCK), e);
    }
  }

  private static void stream(Path file, boolean append, Content<OutputStream> content)
      throws IOException {
    try (FileOutputStream out = new FileOutputStream(file.toFile(), append)) {
      OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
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
        "%s was not written by tenor, and --force replaces only a run's own files: choose another"
            + " --out",
        path.resolve(name));
  }

  private static InputException busy(Path path) {
    return new InputException("%s is being written by another tenor process", path);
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
