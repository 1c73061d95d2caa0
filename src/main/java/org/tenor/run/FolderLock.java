package org.tenor.run;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tenor.base.InputException;

/**
 * A folder's {@code tenor.lock}. The system locks it for as long as the writing process lives, and
 * it lists the files that tenor wrote in the folder.
 */
final class FolderLock {
  static final String NAME = "tenor.lock";
  static final Pattern PLAIN_NAME = Pattern.compile("([a-z]+/)?\\w[\\w.-]*");

  /** Closing any handle on a file drops the process's lock on it, so a second is never opened. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final RandomAccessFile file;
  private final Set<String> listed = new LinkedHashSet<>();

  /** Where the last whole line ends. A full disk can leave part of one after it. */
  private long end;

  private FolderLock(Path path, RandomAccessFile file) {
    this.path = path;
    this.file = file;
  }

  /** Locks the folder, or refuses one that is being written. */
  static FolderLock take(Path folder) throws IOException {
    Path path = folder.toRealPath().resolve(NAME);
    if (!HELD.add(path)) {
      throw busy(folder);
    }
    RandomAccessFile file = null;
    try {
      file = new RandomAccessFile(path.toFile(), "rw");
      // If it is gone, its last holder removed it between the opening and the locking.
      if (file.getChannel().tryLock() == null || !Files.exists(path)) {
        throw busy(folder);
      }
      FolderLock lock = new FolderLock(path, file);
      lock.readList();
      return lock;
    } catch (IOException | RuntimeException e) {
      if (file != null) {
        file.close();
      }
      HELD.remove(path);
      throw e;
    }
  }

  List<String> listed() {
    return List.copyOf(listed);
  }

  boolean lists(String name) {
    return listed.contains(name);
  }

  void add(String name) throws IOException {
    if (!lists(name)) {
      file.seek(end);
      file.write((name + "\n").getBytes(StandardCharsets.US_ASCII));
      file.getFD().sync();
      end = file.getFilePointer();
      listed.add(name);
    }
  }

  /** Forgets a file, so that one which a user later gives its name is not taken for tenor's. */
  void drop(String name) throws IOException {
    if (listed.remove(name)) {
      String kept = listed.stream().map(line -> line + "\n").collect(Collectors.joining());
      // Blank lines cover the old list's end, in case the process dies before that is cut off.
      String padded = kept + "\n".repeat((int) end - kept.length());
      file.seek(0);
      file.write(padded.getBytes(StandardCharsets.US_ASCII));
      end = kept.length();
      file.setLength(end);
    }
  }

  void clear() throws IOException {
    file.setLength(0);
    end = 0;
    listed.clear();
  }

  /** Unlocks. A file that lists nothing is removed, so that a refusal leaves no trace. */
  void release() throws IOException {
    try {
      // Windows removes no open file, and other systems are only safe while it is locked.
      boolean remove = file.length() == 0 && !path.toFile().delete();
      file.close();
      if (remove) {
        path.toFile().delete();
      }
    } finally {
      HELD.remove(path);
    }
  }

  private void readList() throws IOException {
    byte[] bytes = new byte[(int) Math.min(file.length(), 1 << 20)];
    file.readFully(bytes);
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    String whole = text.substring(0, text.lastIndexOf('\n') + 1);
    end = whole.length();
    whole.lines().filter(PLAIN_NAME.asMatchPredicate()).forEach(listed::add);
  }

  private static InputException busy(Path folder) {
    return new InputException("%s is being written by another tenor process", folder);
  }
}
