package org.tenor.data.yields;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tenor.base.Text;
import org.tenor.data.Compounding;
import org.tenor.data.Grid;
import org.tenor.data.Maturity;
import org.tenor.data.Quote;
import org.tenor.data.Units;
import org.tenor.data.table.Limits;
import org.tenor.data.table.Remarks;
import org.tenor.data.yields.Convention.Accrual;

/**
 * A file's curve as it is quoted, before any conversion or selection.
 *
 * @param dates ascending
 * @param maturities ascending
 * @param accruals one for each maturity
 * @param percent {@code [date][maturity]}; NaN where missing
 * @param units those of the file
 */
record Quotes(
    List<LocalDate> dates,
    List<Maturity> maturities,
    List<Accrual> accruals,
    double[][] percent,
    Units units,
    Convention convention,
    Remarks remarks) {
  /** Two tables hold one curve if the yields that they share are this close, in percent. */
  static final double SAME_YIELD = 0.005;

  Grid grid() {
    return new Grid(dates, maturities, percent);
  }

  boolean needsConversion() {
    return convention.compounding() != Compounding.CONTINUOUS
        || accruals.stream().anyMatch(accrual -> accrual != Accrual.PLAIN);
  }

  /** The convention in words, with the maturities that depart from it. */
  String conventionText() {
    List<Maturity> bills = having(Accrual.DISCOUNT);
    List<Maturity> money = having(Accrual.YEAR_OF_360);
    return convention.text()
        + (bills.isEmpty() || convention.quote() == Quote.DISCOUNT
            ? ""
            : " (" + Text.list(bills, 4) + " on a discount basis)")
        + (money.isEmpty() ? "" : " (" + Text.list(money, 4) + " taken as actual/360)");
  }

  /** Joins by date tables that hold different maturities or different dates of one curve. */
  static Quotes joined(List<Quotes> parts, Remarks remarks) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Quotes leading =
        Collections.max(
            parts,
            Comparator.comparing((Quotes part) -> part.convention.quote() != Quote.DISCOUNT)
                .thenComparing(part -> Collections.max(part.maturities)));
    Map<Maturity, Accrual> accruals = new TreeMap<>();
    for (Quotes part : parts) {
      part.checkJoins(leading, accruals);
      remarks.include(part.remarks);
    }
    List<Maturity> maturities = List.copyOf(accruals.keySet());
    List<LocalDate> dates =
        parts.stream().flatMap(part -> part.dates.stream()).distinct().sorted().toList();
    Limits.check(maturities.size(), Limits.MATURITIES, "maturities", remarks);
    Limits.checkMemory(2L * Double.BYTES * dates.size() * (maturities.size() + 2), remarks);
    double[][] percent = new double[dates.size()][maturities.size()];
    Arrays.stream(percent).forEach(row -> Arrays.fill(row, Double.NaN));
    parts.forEach(part -> part.copyInto(percent, dates, maturities));
    remarks.notice("%d tables were joined by date.", parts.size());
    return new Quotes(
        dates,
        maturities,
        List.copyOf(accruals.values()),
        percent,
        leading.units,
        leading.convention,
        remarks);
  }

  private void checkJoins(Quotes leading, Map<Maturity, Accrual> joined) {
    Convention other = leading.convention;
    boolean fits =
        convention.real() == other.real()
            && (convention.quote() == Quote.DISCOUNT
                ? other.quote() != Quote.SWAP
                : convention.quote() == other.quote()
                    && convention.compounding() == other.compounding());
    for (int j = 0; j < maturities.size(); j++) {
      Accrual earlier = joined.put(maturities.get(j), accruals.get(j));
      fits &= earlier == null || earlier == accruals.get(j);
    }
    if (!fits) {
      throw remarks.refusal(
          "its rates (%s) cannot be joined to the others (%s); if they are alike, give --quote and"
              + " --compounding",
          conventionText(), leading.conventionText());
    }
  }

  private void copyInto(double[][] all, List<LocalDate> allDates, List<Maturity> allMaturities) {
    int[] columns = maturities.stream().mapToInt(allMaturities::indexOf).toArray();
    for (int t = 0; t < dates.size(); t++) {
      double[] row = all[Collections.binarySearch(allDates, dates.get(t))];
      for (int j = 0; j < columns.length; j++) {
        if (Math.abs(row[columns[j]] - percent[t][j]) > SAME_YIELD) {
          throw remarks.refusal(
              "ambiguous: its %s yield of %s is %s, but an earlier table's is %s; give one curve",
              maturities.get(j),
              dates.get(t),
              Text.exact(percent[t][j]),
              Text.exact(row[columns[j]]));
        }
        row[columns[j]] = Double.isNaN(row[columns[j]]) ? percent[t][j] : row[columns[j]];
      }
    }
  }

  private List<Maturity> having(Accrual accrual) {
    return maturities.stream().filter(m -> accruals.get(maturities.indexOf(m)) == accrual).toList();
  }
}
