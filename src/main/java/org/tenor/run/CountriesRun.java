package org.tenor.run;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tenor.base.InputException;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.countries.Countries;
import org.tenor.countries.Country;
import org.tenor.countries.CountrySampling;
import org.tenor.data.YieldPanel;
import org.tenor.diagnostics.Verdict;

/** A run of several countries: its model, its record, and its tables by name. */
public record CountriesRun(Countries model, Settings settings, Map<String, Table> tables) {
  /** The command that makes one. */
  public static final String COMMAND = "countries";

  /** Where a country's yields came from, and what its model took from them. */
  public record Member(String name, Source source, Options guesses, String digest) {
    /** The record of a country. */
    public static Member of(Country country, Source source) {
      return new Member(
          country.name(),
          source,
          country.problem().resolution().guesses(),
          digestOf(country.panel()));
    }

    static String digestOf(YieldPanel panel) {
      return Text.sha256(panel.toTable().toCsv());
    }
  }

  /**
   * What {@code run.json} holds.
   *
   * @param options those of the model and of the sampler, in full
   * @param analyses the options with which each command last made its tables
   * @param problems why the chains have not converged
   */
  public record Settings(
      String command,
      boolean finished,
      boolean converged,
      long seed,
      Options options,
      List<Member> countries,
      Map<String, Options> analyses,
      List<String> problems,
      List<String> warnings) {
    /** Whether it chose its own length, and did not converge. */
    public boolean hasFailed() {
      return !converged && !options.has(CountrySampling.DRAWS);
    }

    /** The same run, yet to be finished with these options. */
    public Settings begun(Options more) {
      return new Settings(
          command,
          false,
          false,
          seed,
          options.with(more),
          countries,
          analyses,
          List.of(),
          warnings);
    }

    /** The same run at its end. */
    public Settings ended(Verdict verdict) {
      return new Settings(
          command,
          true,
          verdict.converged(),
          seed,
          options,
          countries,
          analyses,
          verdict.problems(),
          warnings);
    }

    /** The same run after a command has analysed it. */
    public Settings analysed(String by, Options asked) {
      Map<String, Options> all = new TreeMap<>(analyses);
      all.put(by, asked);
      return new Settings(
          command, finished, converged, seed, options, countries, all, problems, warnings);
    }
  }

  /** Whether the draws can be trusted, and why not. */
  public Verdict verdict() {
    return new Verdict(settings.converged, settings.problems);
  }

  /** A table, such as {@code spillovers}. */
  public Table table(String name) {
    Table table = tables.get(name);
    if (table == null) {
      throw new InputException(
          "the run has no table %s, only %s", name, Text.list(tables.keySet(), 20));
    }
    return table;
  }
}
