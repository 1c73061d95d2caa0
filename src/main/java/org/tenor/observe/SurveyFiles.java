package org.tenor.observe;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.Maturity;
import org.tenor.data.Units;
import org.tenor.data.table.CellTable;
import org.tenor.data.table.HeadedTable;
import org.tenor.data.table.Input;
import org.tenor.data.table.LengthLabel;
import org.tenor.data.table.Limits;
import org.tenor.data.table.NotFound;
import org.tenor.data.table.Remarks;
import org.tenor.data.table.Sheet;
import org.tenor.data.table.Span;
import org.tenor.math.Quantiles;

/** Reads surveys: tables that users type, and the Survey of Professional Forecasters. */
final class SurveyFiles {
  private static final String HEADINGS = "date|variable|from|to|value|quote|series|spare";
  private static final double FURTHEST_MONTHS = 1200;

  /** A file's largest forecast, in percent, seldom lies outside these. */
  private static final double SMALLEST = 0.2;

  private static final double LARGEST = 35;

  /** A change of units shows in the medians of so many rounds before and after it. */
  private static final int ROUNDS = 3;

  private SurveyFiles() {}

  /** By series and date. The series go by variable and horizon, whatever the order of the rows. */
  static List<SurveyAnswer> read(String files, Options options, Consumer<String> warning) {
    Map<String, NavigableMap<LocalDate, SurveyAnswer>> all = new TreeMap<>();
    Input.readAll(
        Input.further(files, options, Input.OWN),
        "survey",
        table -> add(read(table), table, all),
        warning);
    return all.values().stream()
        .sorted(
            Comparator.comparing(
                rounds -> rounds.firstEntry().getValue(),
                Comparator.comparing(SurveyAnswer::isInflation)
                    .thenComparingDouble(SurveyAnswer::maturity)
                    .thenComparingDouble(
                        first -> first.to().end(first.date()) - Horizon.monthsTo(first.date()))))
        .flatMap(rounds -> rounds.values().stream())
        .toList();
  }

  private static List<SurveyAnswer> read(CellTable table) {
    Sheet sheet = table.cells().get();
    Span span = Span.of(table.options());
    List<SurveyAnswer> answers =
        HeadedTable.under(table, sheet, "date", "variable", "from", "value")
            .map(rows -> typed(rows, table))
            .or(
                () ->
                    HeadedTable.under(table, sheet, "year", "quarter")
                        .map(rows -> ProfessionalSurvey.read(rows, table)))
            .orElseThrow(
                () ->
                    new NotFound(
                        "expected the columns date,variable,from,to,value, or a workbook of the Survey of Professional Forecasters"))
            .stream()
            .filter(answer -> span.contains(answer.date()))
            .toList();
    if (!table.picked().isEmpty()) {
      throw new NotFound(
          "it has no part %s; --survey-series chooses series", table.picked().get(0));
    }
    if (answers.isEmpty()) {
      throw new NotFound("it holds no forecast");
    }
    return answers;
  }

  private static List<SurveyAnswer> add(
      List<SurveyAnswer> answers,
      CellTable table,
      Map<String, NavigableMap<LocalDate, SurveyAnswer>> all) {
    for (SurveyAnswer answer : answers) {
      SurveyAnswer earlier =
          all.computeIfAbsent(answer.series(), name -> new TreeMap<>()).put(answer.date(), answer);
      if (earlier != null && !earlier.equals(answer)) {
        throw table
            .remarks()
            .refusal(
                "%s has two forecasts on %s; tell two surveys apart in a column named series",
                answer.series(), answer.date());
      }
    }
    Limits.check(all.size(), Surveys.MOST_SERIES, "series", table.remarks());
    Limits.check(
        all.values().stream().mapToInt(Map::size).sum(),
        Limits.FIGURES,
        "forecasts",
        table.remarks());
    if (!table.options().has(Input.UNITS)) {
      all.values()
          .forEach(rounds -> refuseOtherUnits(List.copyOf(rounds.values()), table.remarks()));
    }
    return answers;
  }

  /** Rates do fall a hundredfold, but not from one round to the next and from a steady level. */
  private static void refuseOtherUnits(List<SurveyAnswer> rounds, Remarks remarks) {
    double[] sizes = rounds.stream().mapToDouble(answer -> Math.abs(answer.value())).toArray();
    for (int i = 1; i < sizes.length; i++) {
      double before = Quantiles.of(Arrays.copyOfRange(sizes, Math.max(0, i - ROUNDS), i), 0.5);
      double after =
          Quantiles.of(Arrays.copyOfRange(sizes, i, Math.min(sizes.length, i + ROUNDS)), 0.5);
      boolean steady = !rounds.get(i).isInflation() || (i >= ROUNDS && i + ROUNDS <= sizes.length);
      boolean alone =
          i + 1 < sizes.length
              && Math.abs(sizes[i + 1] / sizes[i - 1] - 1) < 0.3
              && !rounds.get(i).isInflation();
      if (steady
          && Math.max(sizes[i - 1], sizes[i]) > SMALLEST
          && isHundredfold(sizes[i - 1], sizes[i])
          && (alone || isHundredfold(before, after))) {
        throw remarks.refusal(
            "%s goes from %s to %s on %s, so the file seems to change its units: write it all in percent, and if it is, give --units percent",
            rounds.get(i).series(),
            Text.exact(rounds.get(i - 1).value()),
            Text.exact(rounds.get(i).value()),
            rounds.get(i).date());
      }
    }
  }

  private static boolean isHundredfold(double one, double other) {
    return Math.abs(Math.log(Math.max(one / other, other / one) / 100)) < Math.log(2.5);
  }

  private static List<SurveyAnswer> typed(HeadedTable rows, CellTable table) {
    table.remarks().leftOut("Columns left out", rows.others(HEADINGS));
    List<LocalDate> dates = rows.dates("date");
    double[] values =
        IntStream.range(0, rows.size()).mapToDouble(row -> rows.number(row, "value")).toArray();
    Units units =
        table
            .input()
            .units(
                Arrays.stream(values).filter(Double::isFinite).map(Math::abs).max().orElse(0),
                SMALLEST,
                LARGEST);
    return IntStream.range(0, values.length)
        .filter(row -> !Double.isNaN(values[row]))
        .mapToObj(row -> typed(rows, row, dates.get(row), units.toPercent(values[row])))
        .toList();
  }

  private static SurveyAnswer typed(HeadedTable rows, int row, LocalDate date, double value) {
    String variable = rows.parsed(row, "variable", "", SurveyFiles::variable);
    Horizon from = rows.parsed(row, "from", "", Horizon::parse);
    Horizon to = rows.parsed(row, "to", from.toString(), Horizon::parse);
    boolean inflation = variable.startsWith(SurveyAnswer.INFLATION);
    SurveyAnswer.Basis quote =
        rows.parsed(row, "quote", inflation ? "annual" : "continuous", SurveyAnswer.Basis::parse);
    double ahead = to.end(date) - Horizon.monthsTo(date);
    if (to.end(date) < from.start(date)
        || ahead < 0
        || ahead > FURTHEST_MONTHS
        || Horizon.monthsTo(date) - from.start(date) > FURTHEST_MONTHS) {
      throw rows.refusal(row, "from", "%s to %s is no stretch of time ahead of %s", from, to, date);
    }
    String question =
        variable
            + " "
            + from.relativeTo(date)
            + (to.equals(from) ? "" : " to " + to.relativeTo(date));
    String series =
        rows.parsed(
            row,
            "series",
            question,
            name ->
                name.replaceAll("[,\\s]", " ").isBlank()
                    ? question
                    : name.replaceAll("[,\\s]", " ").strip());
    SurveyAnswer answer =
        new SurveyAnswer(
            date, variable, from, to, value, quote, series, rows.number(row, "spare") == 1 ? 1 : 0);
    if (!Double.isFinite(answer.rate())) {
      throw rows.refusal(
          row,
          "value",
          "%s is no rate of %s on the basis '%s'",
          Text.exact(value),
          variable,
          quote);
    }
    return answer;
  }

  private static String variable(String text) {
    if (text.matches("(?i)inflation|(inflation.?)?yoy")) {
      return text.equalsIgnoreCase(SurveyAnswer.INFLATION)
          ? SurveyAnswer.INFLATION
          : SurveyAnswer.YOY;
    }
    try {
      return new Maturity(
              Math.max(
                  Maturity.parse(LengthLabel.asTyped(text)).months(),
                  Maturity.parse("1d").months()))
          .toString();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "unknown variable '"
              + Remarks.excerpt(text)
              + "': expected a maturity such as 3m, inflation or inflation-yoy",
          e);
    }
  }
}
