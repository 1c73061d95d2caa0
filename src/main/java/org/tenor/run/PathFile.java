package org.tenor.run;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.posterior.Posterior;

/**
 * One chain's kept paths, as little-endian doubles. A record is the number of its draw, from one,
 * and then the factors at each date. The last double is the CRC-32 of all before it.
 */
final class PathFile {
  private PathFile() {}

  static String name(int number) {
    return "paths/chain-" + (number + 1) + ".f64";
  }

  static void write(OutputStream out, SortedMap<Integer, Scenario> paths) throws IOException {
    CRC32 crc = new CRC32();
    for (Map.Entry<Integer, Scenario> entry : paths.entrySet()) {
      double[][] path = entry.getValue().path();
      byte[] bytes = new byte[recordSize(path.length, path[0].length)];
      DoubleBuffer record = asDoubles(bytes).put(entry.getKey() + 1);
      for (double[] factors : path) {
        record.put(factors);
      }
      crc.update(bytes);
      out.write(bytes);
    }
    out.write(ending(crc));
  }

  /** The paths of the given draws. Later ones, written just before a crash, are left out. */
  static SortedMap<Integer, Scenario> read(Path file, PanelModel problem, List<double[]> rows)
      throws IOException {
    int dates = problem.panel().size();
    int factors = problem.states();
    SortedMap<Integer, Scenario> paths = new TreeMap<>();
    byte[] bytes = new byte[recordSize(dates, factors)];
    CRC32 crc = new CRC32();
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      int read;
      while ((read = in.readNBytes(bytes, 0, bytes.length)) == bytes.length) {
        crc.update(bytes);
        DoubleBuffer record = asDoubles(bytes);
        int draw = (int) record.get() - 1;
        double[][] path = new double[dates][factors];
        for (double[] row : path) {
          record.get(row);
        }
        if (draw >= 0 && draw < rows.size()) {
          paths.put(draw, new Scenario(Posterior.values(problem, rows.get(draw)), path));
        }
      }
      if (!Arrays.equals(Arrays.copyOf(bytes, read), ending(crc))) {
        throw new IOException("its checksum is wrong");
      }
    }
    if (!rows.isEmpty()
        && !(paths.containsKey(0) && paths.lastKey() + stride(paths, rows.size()) >= rows.size())) {
      throw new IOException("it lacks the paths of some draws");
    }
    return paths;
  }

  private static int stride(SortedMap<Integer, Scenario> paths, int draws) {
    return paths.size() == 1 ? draws : paths.lastKey() / (paths.size() - 1);
  }

  private static byte[] ending(CRC32 crc) {
    byte[] bytes = new byte[Double.BYTES];
    asDoubles(bytes).put((double) crc.getValue());
    return bytes;
  }

  private static int recordSize(int dates, int factors) {
    return (1 + dates * factors) * Double.BYTES;
  }

  private static DoubleBuffer asDoubles(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
  }
}
