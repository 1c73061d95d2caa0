package org.tenor.bonds;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.tenor.base.Job;
import org.tenor.base.Text;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.data.bonds.BondPanel;
import org.tenor.data.bonds.BondQuote;
import org.tenor.data.bonds.BondReader;
import org.tenor.data.curves.CurveMethod;
import org.tenor.data.curves.Curves;
import org.tenor.data.curves.DateCurve;

/**
 * Each method's speed, fit, distance from the Bank of England's curve, and coverage of bonds that
 * are held out one at a time. Its argument is the folder of the gilts' files.
 */
public final class GiltCurves {
  private static final int TIMED_PASSES = 3;

  private GiltCurves() {}

  public static void main(String[] arguments) {
    Path folder = Path.of(arguments[0]);
    BondPanel gilts = BondReader.read(folder.resolve("uk-dmo-monthly.csv"), Curves.CHOICE).bonds();
    YieldPanel bank = YieldPanel.read(folder.resolve("uk-boe-2009-2017.csv"));
    System.out.println("method, CPU ms a date, error bp, bp from the Bank at 2y, 5y, 10y, covered");
    for (CurveMethod method : CurveMethod.values()) {
      double covered = heldOutCoverage(gilts, method);
      Curves curves = Curves.of(gilts, method, Job.ONE_THREAD);
      long began = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      for (int pass = 0; pass < TIMED_PASSES; pass++) {
        curves = Curves.of(gilts, method, Job.ONE_THREAD);
      }
      System.out.println(
          Text.format(
              "%s, %.1f, %.1f, %.1f, %.1f, %.1f, %.1f%%",
              Text.word(method),
              (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - began)
                  / 1e6
                  / TIMED_PASSES
                  / gilts.dates().size(),
              curves.typicalErrorBp(),
              gapBp(curves, bank, 2),
              gapBp(curves, bank, 5),
              gapBp(curves, bank, 10),
              100 * covered));
    }
  }

  private static double gapBp(Curves curves, YieldPanel bank, int years) {
    YieldPanel own = curves.at(List.of(Maturity.ofYears(years))).panel();
    return 100 * Math.sqrt(own.gaps(bank).map(gap -> gap * gap).average().orElseThrow());
  }

  private static double heldOutCoverage(BondPanel gilts, CurveMethod method) {
    double covered = 0;
    for (LocalDate date : gilts.dates()) {
      for (BondQuote quote : gilts.on(date)) {
        List<BondQuote> others = new ArrayList<>(gilts.on(date));
        others.remove(quote);
        DateCurve.Interval band = DateCurve.of(others, gilts.market(), method).predict(quote);
        double quoted = quote.payments(gilts.market()).yieldAt(quote.dirty());
        covered += band.q5() < quoted && quoted < band.q95() ? 1 : 0;
      }
    }
    return covered / gilts.quotes().count();
  }
}
