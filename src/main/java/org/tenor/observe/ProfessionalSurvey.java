package org.tenor.observe;

import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tenor.base.Text;
import org.tenor.data.Dating;
import org.tenor.data.table.CellTable;
import org.tenor.data.table.HeadedTable;
import org.tenor.data.table.NotFound;

/** Reads the mean responses of the Philadelphia Fed's Survey of Professional Forecasters. */
final class ProfessionalSurvey {
  /**
   * A variable and its quarter or calendar year, or ten years. BOND2 and its like are corporate.
   */
  private static final String COLUMN = "(TBILL|TBOND|CPI)[1-6A-D]|(BILL|BOND|CPI)10";

  /** The rounds that came out after the usual day, by the publisher's list of release dates. */
  private static final Map<String, String> LATE =
      Map.of(
          "1993-1",
          "1993-03-01",
          "1993-2",
          "1993-06-01",
          "1996-1",
          "1996-03-11",
          "2013-4",
          "2013-11-25",
          "2019-1",
          "2019-03-22",
          "2026-1",
          "2026-03-31");

  private ProfessionalSurvey() {}

  /** All but two and four quarters and ten years ahead overlap those, or look back. */
  static boolean isSpare(String series) {
    return series.matches("(TBILL|TBOND|CPI)[1235A-D]|(BILL|BOND)[1-6A-D]");
  }

  static List<SurveyAnswer> read(HeadedTable rows, CellTable table) {
    List<String> known =
        rows.others("").stream().filter(name -> name.matches("(?i)" + COLUMN)).toList();
    List<String> unknown = rows.others("year|quarter|" + COLUMN);
    if (rows.column("id") >= 0) {
      throw table
          .remarks()
          .refusal("these are individual responses: use the file of mean responses");
    }
    if (known.isEmpty()) {
      throw new NotFound(
          "unknown variable %s: of this survey, tenor reads TBILL, BILL10, TBOND, BOND10, CPI and CPI10",
          Text.list(unknown, 1));
    }
    table.remarks().leftOut("Columns left out", unknown);
    List<SurveyAnswer> answers = new ArrayList<>();

    for (String name : known.stream().filter(name -> !name.endsWith("1")).toList()) {

      for (int row = 0; row < rows.size(); row++) {
        double year = rows.number(row, "year");
        double quarter = rows.number(row, "quarter");
        if (!(year >= 1900 && year <= 2200 && List.of(1.0, 2.0, 3.0, 4.0).contains(quarter))) {
          throw rows.refusal(row, "year", "expected a year, and a quarter from 1 to 4");
        }
        double value = rows.number(row, name);
        // 1990Q2 was asked in arrears, and came out with the round that replaced it.
        if (!Double.isNaN(value) && !(year == 1990 && quarter == 2)) {
          answers.add(
              answer(
                  name.toUpperCase(Locale.ROOT),
                  LocalDate.of((int) year, 3 * (int) quarter - 1, 17),
                  value));
        }
      }
    }
    return answers;
  }

  /** A day by which a round was out. Before 1990 none is on record, so it is the quarter's last. */
  private static LocalDate published(LocalDate middle) {
    String late = LATE.get(middle.getYear() + "-" + middle.get(IsoFields.QUARTER_OF_YEAR));
    if (late != null || middle.getYear() > 2004) {
      return late == null ? middle : LocalDate.parse(late);
    }
    return middle.getYear() > 1997
        ? middle.withDayOfMonth(24)
        : Dating.endOf(middle, middle.isBefore(LocalDate.of(1990, 4, 1)) ? 3 : 1);
  }

  /** Suffix 2 is the survey's own quarter, A its own year, and 10 that year and the next nine. */
  private static SurveyAnswer answer(String name, LocalDate middle, double value) {
    char place = name.charAt(name.length() - 1);
    Horizon from =
        place == '0'
            ? Horizon.after(middle, 12, 0)
            : place >= 'A'
                ? Horizon.after(middle, 12, place - 'A')
                : Horizon.after(middle, 3, place - '2');
    Horizon to = place == '0' ? Horizon.after(middle, 12, 9) : from;
    // A note's par yield stands in for the zero yield.
    String variable =
        name.contains("BOND") ? "10y" : name.contains("BILL") ? "3m" : SurveyAnswer.INFLATION;
    SurveyAnswer.Basis quote =
        name.contains("BOND")
            ? SurveyAnswer.Basis.SEMIANNUAL
            : name.contains("BILL") ? SurveyAnswer.Basis.DISCOUNT : SurveyAnswer.Basis.ANNUAL;
    return new SurveyAnswer(
        published(middle), variable, from, to, value, quote, name, isSpare(name) ? 1 : 0);
  }
}
