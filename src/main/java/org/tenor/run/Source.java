package org.tenor.run;

import java.util.List;
import java.util.stream.Stream;
import org.tenor.base.Options;

/**
 * Where a run's data came from.
 *
 * @param file the file as the user named it; empty for a panel that was given in memory
 * @param options the options with which it was read
 * @param notices what was understood of it
 * @param warnings what was guessed about it
 */
public record Source(String file, Options options, List<String> notices, List<String> warnings) {
  /** A panel that was given in memory. */
  public static final Source MEMORY = new Source("", Options.NONE, List.of(), List.of());

  /** The same with more notices. */
  public Source withNotices(List<String> more) {
    return new Source(
        file, options, Stream.concat(notices.stream(), more.stream()).toList(), warnings);
  }
}
