package org.tenor.study;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.data.Dating;
import org.tenor.data.YieldPanel;
import org.tenor.model.Model;
import org.tenor.model.Resolution;

/**
 * The tables that one of a backtest's models reads beside the yields, such as surveys. They are
 * read once and travel in the plan, as {@code inputs/NAME.csv}, and as {@code inputs/NAME.2.csv}
 * for the second model.
 *
 * @param timing how their figures are placed at the yields' dates
 */
record KnownInputs(List<Table> tables, Options timing) {
  static final Pattern FILE = Pattern.compile("inputs/([\\w-]+)((?:\\.\\d+)?)\\.csv");

  /** Reads the user's files, for the model at a place among the contenders. */
  static Map<String, String> files(Model model, YieldPanel panel, int place) {
    Map<String, String> files = new LinkedHashMap<>();
    for (Table input : model.on(panel).resolution().inputs()) {
      files.put("inputs/" + input.name() + suffix(place) + ".csv", input.toCsv());
    }
    return files;
  }

  static KnownInputs in(Plan plan, int place) {
    List<Table> tables = new ArrayList<>();
    for (String file : plan.files().keySet()) {
      Matcher parts = FILE.matcher(file);
      if (parts.matches() && !file.equals(Backtest.BONDS) && parts.group(2).equals(suffix(place))) {
        tables.add(plan.table(file, parts.group(1)));
      }
    }
    // A backtest of the first release ends as it began.
    return new KnownInputs(
        tables,
        plan.takesDefaults()
            ? Options.NONE.with(Dating.IN_REAL_TIME, true)
            : Options.NONE.with(Dating.RULE, 1));
  }

  /** The model with only those rows that are dated no later than the panel's end. */
  Model given(Model model, YieldPanel known) {
    LocalDate origin = new Dating(known, timing).reach(known.size() - 1);
    List<Table> cut = tables.stream().map(table -> upTo(origin, table)).toList();
    return model.resolvedAs(new Resolution(timing, cut), known);
  }

  private static Table upTo(LocalDate origin, Table table) {
    List<String> columns = table.columns();
    if (!columns.contains("date")) {
      return table;
    }
    Table known = new Table(table.name(), columns.toArray(String[]::new));
    for (int i = 0; i < table.size(); i++) {
      int row = i;
      if (!LocalDate.parse(table.text(row, "date")).isAfter(origin)) {
        known.add(
            columns.stream()
                .map(c -> table.isNumber(row, c) ? table.number(row, c) : table.text(row, c))
                .toArray());
      }
    }
    return known;
  }

  private static String suffix(int place) {
    return place == 0 ? "" : "." + (place + 1);
  }
}
