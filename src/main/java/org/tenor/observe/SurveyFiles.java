package org.tenor.observe;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tenor.base.InputException;
import org.tenor.data.Maturity;
import org.tenor.data.yields.CellTable;

/**
 * Reads surveys: the Philadelphia Fed's workbooks of mean responses, and tables that users type.
 */
final class SurveyFiles {
  /** A variable, and then its quarter, its calendar year, or ten years. */
  private static final Pattern PROFESSIONAL =
      Pattern.compile("(TBILL|BILL|TBOND|BOND|CPI)(10|[1-6A-D])");

  /** The columns that serve unless others are named. The rest overlap them, or look back. */
  private static final Pattern USUAL = Pattern.compile("(TBILL|TBOND|CPI)[46]|(BILL|BOND|CPI)10");

  private static final double FURTHEST_MONTHS = 1200;

  private SurveyFiles() {}

  static boolean isUsual(String series) {
    return USUAL.matcher(series).matches() || !PROFESSIONAL.matcher(series).matches();
  }

  static List<SurveyAnswer> read(Path file, Consumer<String> warning) {
    for (CellTable table : CellTable.read(file)) {
      int typed = table.headerRow("date", "variable", "from", "to", "value");
      int professional = table.headerRow("year", "quarter");
      if (typed >= 0 || professional >= 0) {
        List<SurveyAnswer> answers =
            typed >= 0 ? typed(table, typed) : professional(table, professional);
        table.warnings().forEach(warning);
        if (answers.isEmpty()) {
          throw new InputException("%s holds no forecast", file);
        }
        return answers;
      }
    }
    throw new InputException(
        "%s is no survey: expected the columns date,variable,from,to,value, or a workbook of the"
            + " Survey of Professional Forecasters",
        file);
  }

  private static List<SurveyAnswer> typed(CellTable table, int header) {
    List<LocalDate> dates = table.dates(table.column(header, "date"), header + 1, table.rows());
    List<SurveyAnswer> answers = new ArrayList<>();
    for (int row = header + 1; row < table.rows(); row++) {
      Line line = new Line(table, header, row);
      LocalDate date = dates.get(row - header - 1);
      double value = table.number(row, table.column(header, "value"));
      if (Double.isNaN(value)) {
        continue;
      }
      String variable = line.parsed("variable", "", SurveyFiles::variable);
      Horizon from = line.parsed("from", "", Horizon::parse);
      Horizon to = line.parsed("to", from.toString(), Horizon::parse);
      boolean inflation = variable.equals(SurveyAnswer.INFLATION);
      SurveyAnswer.Basis quote =
          line.parsed("quote", inflation ? "annual" : "continuous", SurveyAnswer.Basis::parse);
      if (inflation && quote == SurveyAnswer.Basis.DISCOUNT) {
        throw table.refusal(row, table.column(header, "quote"), "inflation has no discount basis");
      }
      double ahead = to.end(date) - Horizon.monthsTo(date);
      if (to.end(date) < from.start(date) || ahead < 0 || ahead > FURTHEST_MONTHS) {
        throw table.refusal(
            row,
            table.column(header, "to"),
            "%s to %s is no stretch of time ahead of %s",
            from,
            to,
            date);
      }
      String question =
          variable
              + " "
              + from.relativeTo(date)
              + (to.equals(from) ? "" : " to " + to.relativeTo(date));
      String series = line.parsed("series", question, name -> name.replace(',', ' '));
      answers.add(new SurveyAnswer(date, variable, from, to, value, quote, series));
    }
    return answers;
  }

  private record Line(CellTable table, int header, int row) {
    <T> T parsed(String heading, String otherwise, Function<String, T> parser) {
      int column = table.column(header, heading);
      String text = column < 0 ? "" : table.text(row, column);
      try {
        return parser.apply(text.isEmpty() ? otherwise : text);
      } catch (IllegalArgumentException e) {
        throw table.refusal(row, column, "%s", String.valueOf(e.getMessage()));
      }
    }
  }

  private static String variable(String text) {
    if (text.equalsIgnoreCase(SurveyAnswer.INFLATION)) {
      return SurveyAnswer.INFLATION;
    }
    try {
      return new Maturity(Math.max(Maturity.parse(text).months(), Maturity.parse("1d").months()))
          .toString();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "unknown variable '" + text + "': expected a maturity, such as 3m, or inflation", e);
    }
  }

  private static List<SurveyAnswer> professional(CellTable table, int header) {
    if (table.column(header, "id") >= 0) {
      throw table.refusal(
          header,
          table.column(header, "id"),
          "these are individual responses: use the file of mean responses");
    }
    List<SurveyAnswer> answers = new ArrayList<>();
    List<String> headings = table.row(header);
    for (int column = 0; column < headings.size(); column++) {
      Matcher name = PROFESSIONAL.matcher(headings.get(column).toUpperCase(Locale.ROOT));
      for (int row = header + 1; row < table.rows() && name.matches(); row++) {
        double value = table.number(row, column);
        if (!Double.isNaN(value) && !name.group(2).equals("1")) {
          answers.add(answer(name.group(1), name.group(2), published(table, header, row), value));
        }
      }
    }
    if (headings.stream()
        .noneMatch(h -> PROFESSIONAL.matcher(h.toUpperCase(Locale.ROOT)).matches())) {
      throw table.refusal(
          header,
          headings.size() - 1,
          "unknown variable %s: of this survey, tenor reads TBILL, BILL10, TBOND, BOND10, CPI and CPI10",
          headings.get(headings.size() - 1));
    }
    return answers;
  }

  /** A round comes out in the middle of its quarter. */
  private static LocalDate published(CellTable table, int header, int row) {
    double year = table.number(row, table.column(header, "year"));
    double quarter = table.number(row, table.column(header, "quarter"));
    if (!(year >= 1900 && year <= 2200 && List.of(1.0, 2.0, 3.0, 4.0).contains(quarter))) {
      throw table.refusal(
          row, table.column(header, "year"), "expected a year, and a quarter from 1 to 4");
    }
    return LocalDate.of((int) year, 3 * (int) quarter - 1, 15);
  }

  /** Suffix 2 is the survey's own quarter, A its own year, and 10 that year and the next nine. */
  private static SurveyAnswer answer(String stem, String suffix, LocalDate date, double value) {
    char place = suffix.charAt(0);
    boolean decade = suffix.equals("10");
    Horizon from =
        decade
            ? Horizon.after(date, 12, 0)
            : place >= 'A'
                ? Horizon.after(date, 12, place - 'A')
                : Horizon.after(date, 3, place - '2');
    Horizon to = decade ? Horizon.after(date, 12, 9) : from;
    if (stem.endsWith("BOND")) {
      // The note pays twice a year. Its par yield stands in for the zero yield.
      double continuous = 200 * Math.log1p(value / 200);
      return new SurveyAnswer(
          date, "10y", from, to, continuous, SurveyAnswer.Basis.CONTINUOUS, stem + suffix);
    }
    return stem.equals("CPI")
        ? new SurveyAnswer(
            date, SurveyAnswer.INFLATION, from, to, value, SurveyAnswer.Basis.ANNUAL, stem + suffix)
        : new SurveyAnswer(date, "3m", from, to, value, SurveyAnswer.Basis.DISCOUNT, stem + suffix);
  }
}
