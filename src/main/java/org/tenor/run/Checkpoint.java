package org.tenor.run;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;

/**
 * A chain's saved state, and which draws it had given by then. The file ends in its own checksum.
 *
 * @param digest of the draws, so that a change to their file is noticed
 */
record Checkpoint(int draws, long digest, byte[] state) {
  private static final int HEAD = Integer.BYTES + Long.BYTES;

  static String name(int number) {
    return "checkpoint/chain-" + (number + 1) + ".bin";
  }

  /** The digest after more rows. Adding zero makes −0 equal 0, as it is in the file of draws. */
  static long digest(long before, List<double[]> rows) {
    long digest = before;
    for (double[] row : rows) {
      for (double value : row) {
        digest = Long.rotateLeft(digest, 5) * 1_000_003 + Double.doubleToLongBits(value + 0.0);
      }
    }
    return digest;
  }

  byte[] toBytes() {
    ByteBuffer buffer = ByteBuffer.allocate(HEAD + state.length + Long.BYTES);
    buffer.putInt(draws).putLong(digest).put(state);
    return buffer.putLong(checksum(buffer.array())).array();
  }

  static Checkpoint read(Path file) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(Files.readAllBytes(file));
    int end = buffer.capacity() - Long.BYTES;
    if (end < HEAD || buffer.getLong(end) != checksum(buffer.array())) {
      throw new IOException("its checksum is wrong");
    }
    byte[] state = new byte[end - HEAD];
    buffer.get(HEAD, state);
    return new Checkpoint(buffer.getInt(), buffer.getLong(), state);
  }

  private static long checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, bytes.length - Long.BYTES);
    return crc.getValue();
  }
}
