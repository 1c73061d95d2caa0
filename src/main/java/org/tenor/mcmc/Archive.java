package org.tenor.mcmc;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Carries a chain's state to bytes or back. Each part lists its fields once, as in {@code scale =
 * archive.number(scale)}, so that saving and restoring cannot drift apart.
 *
 * <p>Fields go in named sections, so that parts can be added or reordered without spoiling what was
 * saved.
 */
public final class Archive {
  /** What a saved state begins with. */
  private static final long IN_SECTIONS = 0x7ffc_7465_6e6f_7232L;

  private final boolean restoring;
  private final Map<String, ByteBuffer> sections = new LinkedHashMap<>();
  private final Set<String> visited = new HashSet<>();
  private ByteBuffer buffer;

  /** Something with state that a checkpoint must hold. */
  public interface Part {
    /** Passes every field that changes through the archive. */
    void archive(Archive archive);
  }

  private Archive(boolean restoring, ByteBuffer buffer) {
    this.restoring = restoring;
    this.buffer = buffer;
  }

  /** The part's state. */
  public static byte[] save(Part part) {
    Archive archive = new Archive(false, ByteBuffer.allocate(0));
    archive.section("", part);
    archive.reserve(Long.BYTES);
    archive.buffer.putLong(IN_SECTIONS);
    archive.sections.forEach(
        (name, content) -> {
          archive.putCounted(StandardCharsets.UTF_8.encode(name));
          archive.putCounted(content);
        });
    return Arrays.copyOf(archive.buffer.array(), archive.buffer.position());
  }

  /** Puts the part back in a saved state, or throws {@link IllegalArgumentException}. */
  public static void restore(Part part, byte[] state) {
    Archive archive = new Archive(true, ByteBuffer.wrap(state));
    archive.readSections();
    archive.section("", part);
    if (!archive.visited.containsAll(archive.sections.keySet())) {
      throw new IllegalArgumentException("the saved state belongs to another sampler");
    }
  }

  /**
   * Gives a part those sections of another's state that are wanted and have the size of its own. It
   * keeps the rest as they are.
   */
  public static void borrow(Part part, byte[] other, Predicate<String> wanted) {
    Archive lender = new Archive(true, ByteBuffer.wrap(other));
    Archive own = new Archive(true, ByteBuffer.wrap(save(part)));
    lender.readSections();
    own.readSections();
    own.sections.replaceAll(
        (name, content) -> {
          ByteBuffer lent = lender.sections.getOrDefault(name, content);
          return wanted.test(name) && lent.remaining() == content.remaining() ? lent : content;
        });
    own.section("", part);
  }

  private void readSections() {
    reserve(Long.BYTES);
    if (buffer.getLong() != IN_SECTIONS) {
      throw new IllegalArgumentException("that is no saved state");
    }
    while (buffer.hasRemaining()) {
      String name = StandardCharsets.UTF_8.decode(getCounted()).toString();
      sections.put(name, getCounted());
    }
  }

  /** Passes a part's fields under a name. A name that comes again must stand for the same part. */
  public void section(String name, Part part) {
    if (!visited.add(name)) {
      return;
    }
    ByteBuffer outer = buffer;
    ByteBuffer inner = restoring ? sections.get(name) : ByteBuffer.allocate(64);
    if (inner == null) {
      throw new IllegalArgumentException("the saved state has no section for " + name);
    }
    buffer = inner;
    part.archive(this);
    if (!restoring) {
      sections.put(name, buffer.flip());
    } else if (buffer.hasRemaining()) {
      throw new IllegalArgumentException("the saved state has more than is known of " + name);
    }
    buffer = outer;
  }

  /** Whether fields are being overwritten, so that what derives from them must be rebuilt. */
  public boolean isRestoring() {
    return restoring;
  }

  /** Saves the value and returns it, or returns the saved one. */
  public double number(double value) {
    reserve(Double.BYTES);
    if (restoring) {
      return buffer.getDouble();
    }
    buffer.putDouble(value);
    return value;
  }

  /** As {@link #number}, for a count below 2^53. */
  public long count(long value) {
    return (long) number((double) value);
  }

  /** As {@link #number}, for a flag. */
  public boolean flag(boolean value) {
    return number(value ? 1 : 0) != 0;
  }

  /** Saves the array, or overwrites it. */
  public void numbers(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = number(values[i]);
    }
  }

  /** Saves the array, or overwrites it. */
  public void bytes(byte[] values) {
    reserve(values.length);
    if (restoring) {
      buffer.get(values);
    } else {
      buffer.put(values);
    }
  }

  private void putCounted(ByteBuffer content) {
    reserve(Integer.BYTES + content.remaining());
    buffer.putInt(content.remaining()).put(content);
  }

  private ByteBuffer getCounted() {
    reserve(Integer.BYTES);
    int length = buffer.getInt();
    reserve(length);
    buffer.position(buffer.position() + length);
    return buffer.slice(buffer.position() - length, length);
  }

  private void reserve(int bytes) {
    if (buffer.remaining() >= bytes) {
      return;
    }
    if (restoring) {
      throw new IllegalArgumentException("the saved state is cut short");
    }
    buffer = ByteBuffer.allocate(2 * buffer.capacity() + bytes).put(buffer.flip());
  }
}
