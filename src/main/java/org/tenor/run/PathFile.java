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
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.tenor.model.Scenario;
import org.tenor.posterior.Design;

/**
 * One chain's kept paths, as little-endian doubles. A record is the number of its draw, from one,
 * and then the factors at each date.
 */
final class PathFile {
  private PathFile() {}

  static String name(int number) {
    return "paths/chain-" + (number + 1) + ".f64";
  }

  static void write(OutputStream out, SortedMap<Integer, Scenario> paths) throws IOException {
    for (Map.Entry<Integer, Scenario> entry : paths.entrySet()) {
      double[][] path = entry.getValue().path();
      byte[] bytes = new byte[recordSize(path.length, path[0].length)];
      DoubleBuffer record = asDoubles(bytes).put(entry.getKey() + 1);
      for (double[] factors : path) {
        record.put(factors);
      }
      out.write(bytes);
    }
  }

  /** The paths of the given draws. Later ones, written just before a crash, are left out. */
  static SortedMap<Integer, Scenario> read(Path file, Design design, List<double[]> rows)
      throws IOException {
    int dates = design.problem().panel().size();
    int factors = design.problem().model().factors();
    SortedMap<Integer, Scenario> paths = new TreeMap<>();
    byte[] bytes = new byte[recordSize(dates, factors)];
    if (Files.size(file) % bytes.length != 0) {
      throw new IOException("it ends within a path");
    }
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      while (in.readNBytes(bytes, 0, bytes.length) > 0) {
        DoubleBuffer record = asDoubles(bytes);
        int draw = (int) record.get() - 1;
        double[][] path = new double[dates][factors];
        for (double[] row : path) {
          record.get(row);
        }
        if (draw < rows.size()) {
          paths.put(draw, new Scenario(design.values(rows.get(draw)), path));
        }
      }
    }
    if (!rows.isEmpty() && !paths.containsKey(0)) {
      throw new IOException("its paths are missing");
    }
    return paths;
  }

  private static int recordSize(int dates, int factors) {
    return (1 + dates * factors) * Double.BYTES;
  }

  private static DoubleBuffer asDoubles(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
  }
}
