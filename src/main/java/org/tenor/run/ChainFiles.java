package org.tenor.run;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.posterior.Mode;
import org.tenor.posterior.SamplingPlan;

/** What a chain had kept at its last checkpoint, read back and checked against it. */
record ChainFiles(Checkpoint checkpoint, List<double[]> rows, SortedMap<Integer, Scenario> paths) {
  static final String MODES = "checkpoint/modes.json";

  private record ModesFile(long digest, List<Mode> modes) {}

  static ChainFiles read(FolderReader reader, PanelModel problem, StanCsv csv, int number) {
    Checkpoint checkpoint = reader.read(Checkpoint.name(number), Checkpoint::read);
    if (checkpoint.draws() == 0) {
      return new ChainFiles(checkpoint, Collections.emptyList(), new TreeMap<>());
    }
    List<double[]> rows =
        reader.read(
            StanCsv.name(number),
            file -> {
              List<double[]> read = csv.read(file, checkpoint.draws());
              if (csv.digest(0, read) != checkpoint.digest()) {
                throw new IOException("its draws are not those that were written");
              }
              return read;
            });
    return new ChainFiles(
        checkpoint, rows, reader.read(PathFile.name(number), f -> PathFile.read(f, problem, rows)));
  }

  static List<Mode> readModes(FolderReader reader, SamplingPlan plan) {
    int n = plan.prior().space().dimension();
    return reader.read(
        MODES,
        file -> {
          ModesFile saved = Json.read(file, ModesFile.class);
          List<Mode> modes = saved.modes();
          if (modes.stream()
              .anyMatch(m -> m.point().length != n || m.covariance().length != n * n)) {
            throw new IOException("it does not match the model and prior.toml");
          }
          if (modes.isEmpty() || saved.digest() != digest(modes)) {
            throw new IOException("its modes are not those that were found");
          }
          return modes;
        });
  }

  static void writeModes(OutputFolder folder, List<Mode> modes) {
    Json.write(folder, MODES, new ModesFile(digest(modes), modes));
  }

  private static long digest(List<Mode> modes) {
    long digest = 0;
    for (Mode mode : modes) {
      double[] mass = {mode.logMass()};
      digest = Checkpoint.digest(digest, List.of(mass, mode.point(), mode.covariance()));
    }
    return digest;
  }
}
