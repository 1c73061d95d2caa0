package org.tenor;

import java.nio.file.Path;
import org.tenor.base.Listener;
import org.tenor.base.Options;
import org.tenor.base.Refusals;
import org.tenor.data.PanelReader;
import org.tenor.data.Reading;
import org.tenor.data.YieldPanel;
import org.tenor.model.Model;
import org.tenor.run.Source;

/** A panel, and where it came from for the run's record. */
public record Dataset(YieldPanel panel, Source source) {
  /**
   * Reads a file with the command line's data options, and refuses one from which a named model
   * cannot be estimated.
   */
  public static Dataset read(Path file, Options options, Model model) {
    options.check(PanelReader.OPTIONS, "a file of yields");
    Reading reading = PanelReader.read(file, options);
    if (model.isNamed()) {
      Refusals.check(file, () -> model.requireIdentified(reading.panel()));
    }
    return new Dataset(
        reading.panel(),
        new Source(file.toString(), options, reading.notices(), reading.warnings()));
  }

  /** Says how the file was read. Tasks call it once they have refused what they can. */
  void announce(Listener listener) {
    source.notices().forEach(listener::notice);
    source.warnings().forEach(listener::warning);
  }
}
