package org.tenor;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.base.Table;
import org.tenor.data.PanelReader;
import org.tenor.data.bonds.BondReader;
import org.tenor.data.bonds.BondReading;
import org.tenor.data.curves.BondFit;
import org.tenor.data.curves.CurveMethod;
import org.tenor.data.curves.Curves;
import org.tenor.data.table.Input;
import org.tenor.report.CurvePage;
import org.tenor.run.OutputFolder;

/** {@code tenor curve}: each date's zero, forward and par curve, from bonds. */
public final class CurveTask extends Task<CurveTask> {
  /** The command's own options. */
  public static final List<Option<?>> OPTIONS =
      Stream.concat(Stream.of(CurveMethod.OPTION), BondReader.OPTIONS.stream()).toList();

  private static final String CURVE = "curve";
  private static final String REPORT = "report.html";
  private static final List<String> FILES =
      List.of(CURVE + ".csv", Curves.BANDS.name() + ".csv", BondFit.SCHEMA.name() + ".csv", REPORT);

  private final Path file;

  CurveTask(Path file) {
    this.file = file;
  }

  /** The form of the curves; Svensson's by default. */
  public CurveTask method(CurveMethod method) {
    return option(CurveMethod.OPTION.name(), method);
  }

  /** The maturities of the tables, as in {@code 1y,5y,10y}. */
  public CurveTask maturities(String maturities) {
    return option(PanelReader.MATURITIES.name(), maturities);
  }

  /** Fits the curves. A folder gets their tables and their report. */
  public Curves run() {
    own().check(OPTIONS, "curve");
    folder().ifPresent(OutputFolder::checkHoldsNoRun);
    folder().ifPresent(path -> OutputFolder.check(path, forced(), FILES));
    Job job = job();
    BondReading read =
        BondReader.read(
            Input.main(file.toString(), own().only(BondReader.OPTIONS), BondReader.OPTIONS),
            Curves.CHOICE);
    read.notices().forEach(job.listener()::notice);
    read.warnings().forEach(job.listener()::warning);
    Curves usual =
        Curves.of(read.bonds(), own().get(CurveMethod.OPTION, CurveMethod.SVENSSON), job);
    Curves curves = own().find(PanelReader.MATURITIES).map(usual::at).orElse(usual);
    curves.warnings().forEach(job.listener()::warning);
    folder().ifPresent(path -> write(curves, read, path));
    return curves;
  }

  private void write(Curves curves, BondReading read, Path path) {
    Table panel = curves.panel().toTable().named(CURVE);
    String page = CurvePage.of(curves, read).html();
    try (OutputFolder out = OutputFolder.claim(path, forced(), FILES)) {
      out.write(panel);
      out.write(Curves.BANDS.table(curves.bands()));
      out.write(BondFit.SCHEMA.table(curves.fits()));
      out.writeText(REPORT, writer -> writer.write(page));
    }
  }
}
