package org.tenor.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tenor.base.Table;
import tools.jackson.databind.json.JsonMapper;

/** Small study files, and ways to read what they give. */
final class Studies {
  static final String CIR =
      """
      replications = 6
      seed = 5
      model = { model = "cir", errors = "common" }
      truth = { mu = 0.024, kappa = 0.8, sigma = 0.1, lambda = -0.5, error_sd = 0.002 }
      design = { periods = 80, frequency = "monthly", maturities = ["3m", "2y", "10y"] }
      [[estimator]]
      method = "kalman"
      start = "truth"
      """;

  static final String AUTOREGRESSION =
      """
      kind = "autoregression"
      replications = 4000
      seed = 5
      truth = { mu = 0.0, phi = 0.5, sigma = 1.0 }
      design = { periods = 200 }
      [[estimator]]
      method = "ols"
      """;

  private Studies() {}

  static Path write(Path folder, String text) {
    try {
      return Files.writeString(Files.createTempFile(folder, "study", ".toml"), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static double figure(StudyFindings study, String estimator, String variable, String column) {
    Table row = study.summary().where("estimator", estimator).where("variable", variable);
    return row.number(0, column);
  }

  static int unitsDone(Path folder) {
    return JsonMapper.shared().readTree(folder.resolve("run.json")).path("units_done").intValue();
  }
}
