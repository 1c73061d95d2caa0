package org.tenor.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.tenor.analysis.Term;
import org.tenor.analysis.compare.Consensus;
import org.tenor.analysis.compare.Rivals;
import org.tenor.analysis.forecast.Outlook;
import org.tenor.analysis.forecast.Policy;
import org.tenor.analysis.premia.Changes;
import org.tenor.analysis.premia.Premia;
import org.tenor.base.Text;
import org.tenor.run.Run;

/**
 * The first paragraphs of a brief. They claim only what the run and all of its sound rivals
 * support, and give a probability only where no rival contradicts it.
 */
public final class Headline {
  private final Run run;
  private final Term term;
  private final Premia.Row now;
  private final List<Changes.Row> changes;
  private final Consensus consensus;

  private Headline(Run run) {
    this.run = run;
    List<Premia.Row> last = Premia.latest(run.rows(Premia.SCHEMA));
    term = Term.leading(last.stream().map(Premia.Row::maturity).toList());
    now = last.stream().filter(row -> row.maturity().equals(term)).findFirst().orElseThrow();
    changes = run.rows(Changes.SCHEMA);
    consensus = Consensus.of(term, run.rows(Rivals.SCHEMA), changes);
  }

  /** Those of a run with a brief's tables. With no anchor, the change comes before the level. */
  public static List<String> of(Run run) {
    Headline headline = new Headline(run);
    List<String> anchors = AnchorNotes.names(run.result().problem().model());
    Stream<String> paragraphs =
        anchors.isEmpty()
            ? Stream.of(headline.changeFirst(), headline.unanchoredLevel())
            : Stream.of(headline.anchoredLevel(anchors), headline.changeSecond());
    return Stream.concat(paragraphs, Stream.of(headline.outlook())).toList();
  }

  private String changeFirst() {
    Split change = Split.of(changes, term);
    return Text.format(
        "The %s yield %s between %s and %s, %s %s. %s %s",
        Prose.length(term),
        change.move(),
        Prose.day(consensus.move().from()),
        Prose.day(now.date()),
        change.whole() == 0 ? "at" : "to",
        Prose.percent(Split.of(now).whole()),
        change.partsOfChange(),
        direction(consensus));
  }

  private String changeSecond() {
    Split change = Split.of(changes, term);
    return Text.format(
        "The yield %s after %s. %s %s",
        change.move(),
        Prose.day(consensus.move().from()),
        change.partsOfChange(),
        direction(consensus));
  }

  /** How far the premium's move can be relied on. */
  static String direction(Consensus consensus) {
    int count = consensus.others().size();
    String range = range(consensus.changes(), Prose::bp);
    boolean up = consensus.move().mean() > 0;
    return switch (consensus.direction()) {
      case FLAT ->
          count == 0
              ? "The premium is little changed."
              : "The premium is little changed on every estimate.";
      case DISPUTED ->
          Text.format(
              "The direction of the premium is in dispute: it %s on %s, which %s its move at %s.",
              up ? "fell" : "rose",
              some(consensus.opposed(), count),
              count == 1 ? "puts" : "put",
              range);
      case UNCLEAR ->
          "The model cannot tell which way the premium moved"
              + (count == 0 ? "." : "; other estimates put its move at " + range + ".");
      case ROSE, FELL ->
          count == 0
              ? "No other estimate could be made to check that."
              : Text.format(
                  "No other estimate has the premium %s: they put its move at %s.",
                  up ? "falling" : "rising", range);
    };
  }

  private String unanchoredLevel() {
    return Text.format(
        "The level of the premium is not known%s, because nothing but past yields says where short rates will settle. The model splits the yield into %s. %s",
        consensus.signIsOpen() ? ", nor even its sign" : "",
        Split.of(now).partsOfLevel(),
        spread(consensus));
  }

  private String anchoredLevel(List<String> anchors) {
    return Text.format(
        "The %s yield was %s on %s. With expectations anchored by %s, it splits into %s. %s%s",
        Prose.length(term),
        Prose.percent(Split.of(now).whole()),
        Prose.day(now.date()),
        Prose.list(anchors),
        Split.of(now).partsOfLevel(),
        spread(consensus),
        consensus.signIsOpen() ? " So even its sign is open." : "");
  }

  /** How far the premium's level can be relied on. */
  static String spread(Consensus consensus) {
    Rivals.Row own = consensus.own();
    String band = Prose.percent(own.q5()) + " to " + Prose.percent(own.q95());
    String others = range(consensus.levels(), Prose::percent);
    if (consensus.others().isEmpty()) {
      return Double.isNaN(own.q5())
          ? ""
          : "Within this one model the premium could be " + band + ".";
    }
    if (consensus.outside() > 0) {
      return Text.format(
          "Other estimates disagree: they put the premium at %s, and %d of the %d %s outside this model's range of %s.",
          others,
          consensus.outside(),
          consensus.others().size(),
          consensus.outside() == 1 ? "lies" : "lie",
          band);
    }
    return Double.isNaN(own.q5())
        ? "Other estimates put the premium at " + others + "."
        : Text.format(
            "Its 90%% band for the premium is %s, and other estimates put it at %s.", band, others);
  }

  private String outlook() {
    Policy.Row year = Gist.yearAhead(run).orElseThrow();
    return Text.format(
            "The model expects a short rate of %s in %s, against a forward rate of %s; nine outcomes in ten lie between %s and %s.",
            Prose.percent(year.expected()),
            Prose.span(year.horizon()),
            Prose.percent(year.forward()),
            Prose.percent(year.q5()),
            Prose.percent(year.q95()))
        + Outlook.in(run)
            .flatMap(Outlook::liftOff)
            .filter(times -> times.rows().get(0).chance() < 0.5)
            .map(times -> " It takes the short rate to be at its lower bound now.")
            .orElse("");
  }

  private static String some(long part, int all) {
    return all == 1
        ? "the other estimate"
        : (part == all ? "all " : part + " of the ") + all + " other estimates";
  }

  private static String range(DoubleSummaryStatistics values, DoubleFunction<String> words) {
    String low = words.apply(values.getMin());
    String high = words.apply(values.getMax());
    return low.equals(high) ? low : low + " to " + high;
  }
}
