package org.tenor.countries;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.zip.CRC32;
import org.tenor.model.Scenario;

/**
 * One chain's draws, with the paths of every so many. That stride doubles whenever the paths would
 * be too many, so which are kept depends on the chain's length alone.
 */
public final class CountryDraws {
  private static final int PATHS_OF_ALL_CHAINS = 1200;
  private static final int LAYOUT = 1;

  private final Countries model;
  private final int mostPaths;
  private final List<double[]> rows = new ArrayList<>();
  private final List<Scenario> scenarios = new ArrayList<>();
  private int stride = 1;
  private byte[] checkpoint = new byte[0];

  /** Empty, for one of so many chains. */
  public CountryDraws(Countries model, int chains) {
    this.model = model;
    mostPaths = PATHS_OF_ALL_CHAINS / chains;
  }

  /** The values of each draw. */
  public List<double[]> rows() {
    return rows;
  }

  /** The draws whose paths were kept. */
  public List<Scenario> scenarios() {
    return scenarios;
  }

  /** The bytes that all chains hold at so many draws together. */
  static double bytes(Countries model, long draws) {
    long path = model.timeline().size() * (model.states() + 3L);
    return (double) Double.BYTES * (draws * model.variables().size() + PATHS_OF_ALL_CHAINS * path);
  }

  byte[] checkpoint() {
    return checkpoint;
  }

  void checkpoint(byte[] state) {
    checkpoint = state;
  }

  void keep(JointState state) {
    double[] values = state.values();
    if (rows.size() % stride == 0) {
      double[][] path = state.factors();
      for (double[] row : path) {
        // Single precision is a thousandth of a basis point, and halves the files.
        Arrays.setAll(row, i -> (float) row[i]);
      }
      scenarios.add(new Scenario(values, path));
    }
    rows.add(values);
    if (scenarios.size() > mostPaths) {
      for (int k = scenarios.size() / 2 * 2 - 1; k > 0; k -= 2) {
        scenarios.remove(k);
      }
      stride *= 2;
    }
  }

  /** Writes the draws, the paths, the sampler's state, and a checksum of them. */
  public void write(OutputStream file) throws IOException {
    long numbers = (long) rows.size() * model.variables().size();
    long cells = (long) scenarios.size() * model.timeline().size() * model.states();
    ByteBuffer out =
        ByteBuffer.allocate(
            Math.toIntExact(Double.BYTES * numbers + Float.BYTES * cells + checkpoint.length + 16));
    out.putInt(LAYOUT).putInt(rows.size()).putInt(stride);
    rows.stream().flatMapToDouble(Arrays::stream).forEach(out::putDouble);
    scenarios.stream()
        .flatMap(scenario -> Arrays.stream(scenario.path()))
        .flatMapToDouble(Arrays::stream)
        .forEach(factor -> out.putFloat((float) factor));
    file.write(out.put(checkpoint).putInt(checksum(out.array())).array());
  }

  /** Takes in what {@link #write} wrote. */
  public CountryDraws read(byte[] file) throws IOException {
    ByteBuffer in = ByteBuffer.wrap(file);
    if (file.length < 16 || in.getInt(file.length - 4) != checksum(file) || in.getInt() != LAYOUT) {
      throw new IOException("it is not what tenor wrote");
    }
    int count = in.getInt();
    stride = in.getInt();
    while (rows.size() < count) {
      rows.add(DoubleStream.generate(in::getDouble).limit(model.variables().size()).toArray());
    }
    for (int draw = 0; draw < count; draw += stride) {
      double[][] path = new double[model.timeline().size()][model.states()];
      Arrays.stream(path).forEach(row -> Arrays.setAll(row, i -> in.getFloat()));
      scenarios.add(new Scenario(rows.get(draw), path));
    }
    checkpoint = Arrays.copyOfRange(file, in.position(), file.length - 4);
    return this;
  }

  private static int checksum(byte[] file) {
    CRC32 sum = new CRC32();
    sum.update(file, 0, file.length - 4);
    return (int) sum.getValue();
  }
}
