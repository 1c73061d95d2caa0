package org.tenor.mcmc;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Carries a chain's state to bytes or back. Each part lists its fields once, as in {@code scale =
 * archive.number(scale)}, so that saving and restoring cannot drift apart.
 */
public final class Archive {
  private final boolean restoring;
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
    Archive archive = new Archive(false, ByteBuffer.allocate(1 << 12));
    part.archive(archive);
    return Arrays.copyOf(archive.buffer.array(), archive.buffer.position());
  }

  /** Puts the part back in a saved state, or throws {@link IllegalArgumentException}. */
  public static void restore(Part part, byte[] state) {
    Archive archive = new Archive(true, ByteBuffer.wrap(state));
    part.archive(archive);
    if (archive.buffer.hasRemaining()) {
      throw new IllegalArgumentException("the saved state belongs to another sampler");
    }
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
