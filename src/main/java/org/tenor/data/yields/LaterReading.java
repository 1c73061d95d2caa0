package org.tenor.data.yields;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.PanelReader;
import org.tenor.data.Reading;
import org.tenor.data.YieldPanel;
import org.tenor.data.bonds.BondPanel;
import org.tenor.data.curves.CurveMethod;
import org.tenor.data.curves.Curves;

/**
 * Reads newer yields for a run, which may have been made when its publisher's convention was not
 * known. A run must go on under the convention that it began with.
 */
public final class LaterReading {
  /** As {@link Convention#text} has it, in the summary that every run has kept. */
  private static final Pattern CONVENTION =
      Pattern.compile(
          "(zero|par|swap) (?:yields|rates)[ ,a-z]* (\\w+) (?:compounding|coupons|payments)");

  private LaterReading() {}

  /**
   * The usual reading, unless the run's own convention gives its yields back better.
   *
   * @param notices what was understood of the run's file
   */
  public static Reading of(Path file, Options options, YieldPanel own, List<String> notices) {
    Reading usual = PanelReader.read(file, options);
    Optional<BondPanel> bonds = usual.panel().bonds();
    if (bonds.isPresent()) {
      Curves curves = Curves.of(bonds.get(), CurveMethod.SVENSSON, Job.ONE_THREAD);
      return new Reading(
          curves.at(own.maturities()).panel().at(usual.panel().frequency()),
          usual.notices(),
          usual.warnings());
    }
    Optional<Options> then = convention(notices);
    if (then.isEmpty()
        || then.equals(convention(usual.notices()))
        || !options.with(then.get()).equals(then.get().with(options))
        || file.toString().equals("-")) {
      return usual;
    }
    double gap = gap(usual.panel(), own);
    if (Double.isNaN(gap)) {
      List<String> warnings = new ArrayList<>(usual.warnings());
      warnings.add(
          Text.format(
              "%s was not read as the run's file was; if it holds the same series as that did, give"
                  + " %s",
              file,
              then.get().typed().entrySet().stream()
                  .map(option -> "--" + option.getKey() + " " + option.getValue())
                  .collect(Collectors.joining(" "))));
      return new Reading(usual.panel(), usual.notices(), warnings);
    }
    try {
      Reading asThen = PanelReader.read(file, options.with(then.get()));
      return gap(asThen.panel(), own) < gap ? asThen : usual;
    } catch (InputException notThatKindOfFile) {
      return usual;
    }
  }

  private static Optional<Options> convention(List<String> notices) {
    Matcher said = CONVENTION.matcher(notices.isEmpty() ? "" : notices.get(0));
    if (!said.find()) {
      return Optional.empty();
    }
    Options options = Options.NONE.with("quote", said.group(1)).with("compounding", said.group(2));
    return Optional.of(
        notices.get(0).matches(".*(/360|discount basis).*")
            ? options
            : options.with(Preparation.DAY_COUNT.name(), "actual/365"));
  }

  /** The mean difference of the yields that both have; NaN if they have none. */
  private static double gap(YieldPanel newer, YieldPanel own) {
    return own.gaps(newer).average().orElse(Double.NaN);
  }
}
