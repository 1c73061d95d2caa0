package org.tenor.analysis.forecast;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.tenor.base.Schema;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.run.Run;

/** A scenario with a name, whose tables later forecasts leave in the run. */
public record KeptScenario(String name, WhatIf scenario) {
  private static final int LONGEST_NAME = 60;

  /** With a table's own name, no more fits the name of a workbook's sheet. */
  private static final int LONGEST_SUFFIX = 16;

  private static final int HASH_DIGITS = 6;

  /** A row of {@code conditions.csv}, with the name as it was typed. */
  public record NamedCondition(Condition condition, double chance, double surprise, String name) {}

  /** Reads a name, or throws {@link IllegalArgumentException}. */
  public static String parseName(String text) {
    String name = Text.oneLine(text.strip());
    if (name.isEmpty() || name.length() > LONGEST_NAME) {
      throw new IllegalArgumentException("expected a name of 1 to " + LONGEST_NAME + " characters");
    }
    return name;
  }

  /** The names of a scenario's tables, as in {@code scenario-hard-landing}. */
  public static List<String> tableNames(String name) {
    return Stream.of(WhatIf.SCHEMA, WhatIf.FANS, WhatIf.GIVEN)
        .map(schema -> schema.name() + suffix(name))
        .toList();
  }

  /**
   * What ends its files' names on any file system. Names that differ only in case, or in a space
   * for a hyphen, are one; a digest keeps any others apart.
   */
  public static String suffix(String name) {
    String lower = name.toLowerCase(Locale.ROOT).replace(' ', '-');
    String plain = lower.replaceAll("[^a-z0-9_-]", "");
    return "-"
        + (plain.equals(lower) && plain.length() <= LONGEST_SUFFIX
            ? plain
            : plain.substring(0, Math.min(plain.length(), LONGEST_SUFFIX - HASH_DIGITS - 1))
                + "-"
                + Text.sha256(lower).substring(0, HASH_DIGITS));
  }

  /** Those that a run holds, by name. */
  public static List<KeptScenario> in(Run run) {
    return run.analyses().stream()
        .filter(table -> table.name().startsWith(WhatIf.GIVEN.name() + "-"))
        .map(
            conditions -> {
              String suffix = conditions.name().substring(WhatIf.GIVEN.name().length());
              return new KeptScenario(
                  conditions.text(0, "name"),
                  new WhatIf(
                      run.rows(new Schema<>(WhatIf.SCHEMA.name() + suffix, WhatIf.Row.class)),
                      run.rows(new Schema<>(WhatIf.FANS.name() + suffix, Outlook.Fan.class)),
                      WhatIf.GIVEN.rows(conditions)));
            })
        .filter(kept -> !kept.scenario.rows().isEmpty() && !kept.scenario.fans().isEmpty())
        .sorted(Comparator.comparing(KeptScenario::name))
        .toList();
  }

  /** Its tables. */
  public List<Table> tables() {
    List<String> names = tableNames(name);
    return List.of(
        WhatIf.SCHEMA.table(scenario.rows()).named(names.get(0)),
        WhatIf.FANS.table(scenario.fans()).named(names.get(1)),
        new Schema<>(names.get(2), NamedCondition.class)
            .table(
                scenario.given().stream()
                    .map(
                        one ->
                            new NamedCondition(one.condition(), one.chance(), one.surprise(), name))
                    .toList()));
  }
}
