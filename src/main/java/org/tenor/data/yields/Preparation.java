package org.tenor.data.yields;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.PanelReader;
import org.tenor.data.Quote;
import org.tenor.data.Reading;
import org.tenor.data.YieldPanel;
import org.tenor.data.bonds.DayBasis;
import org.tenor.data.table.Input;
import org.tenor.data.table.Limits;
import org.tenor.data.table.Remarks;
import org.tenor.data.table.Span;
import org.tenor.data.table.TimeUnitWord;

/**
 * Makes a file's quotes into the panel that was asked for: cut, converted, thinned and described.
 */
public final class Preparation {
  /** {@code --day-count}. */
  public static final Option<DayBasis> DAY_COUNT =
      new Option<>(
          "day-count",
          Stream.of(DayBasis.values()).map(DayBasis::toString).collect(Collectors.joining("|")),
          "How the rates accrue. Default: as the publisher's or the market's do, or actual/365.",
          DayBasis::parse);

  private final Quotes quotes;
  private final Span span;
  private final Options options;
  private final Remarks remarks;
  private final boolean asQuoted;

  private Preparation(Quotes quotes, Span span, Options options) {
    this.quotes = quotes;
    this.span = span;
    this.options = options;
    remarks = quotes.remarks();
    asQuoted = options.get(PanelReader.AS_QUOTED, false);
  }

  /** Does the work of {@link PanelReader#read}, for a nominal curve or a real one. */
  public static Reading read(List<Input> files, boolean real) {
    return read(files, real, () -> {});
  }

  /** The same, with word of each table that is left out because it lists bonds. */
  public static Reading read(List<Input> files, boolean real, Runnable onBonds) {
    Options options = files.stream().map(Input::options).reduce(Options.NONE, Options::with);
    Span span = Span.of(options);
    return new Preparation(QuoteFiles.read(files, real, onBonds), span, options).reading();
  }

  private Reading reading() {
    int[] columns = columns();
    int[] filled =
        IntStream.range(0, quotes.dates().size()).filter(t -> hasYield(t, columns)).toArray();
    if (filled.length == 0) {
      throw remarks.refusal("no yields found: every cell of the curve is missing");
    }
    int[] rows = Arrays.stream(filled).filter(t -> span.contains(quotes.dates().get(t))).toArray();
    if (rows.length == 0) {
      throw remarks.refusal(
          "no yields between --from and --to: they run from %s to %s",
          quotes.dates().get(filled[0]), quotes.dates().get(filled[filled.length - 1]));
    }
    int[] within = rows;
    rows =
        Arrays.stream(thinned(datesOf(within), options, "yields", remarks))
            .map(i -> within[i])
            .toArray();
    checkLength(datesOf(rows), columns.length);
    List<Maturity> maturities = Arrays.stream(columns).mapToObj(quotes.maturities()::get).toList();
    YieldPanel panel = YieldPanel.ofPercent(datesOf(rows), maturities, converted(rows, columns));
    Frequency declared = options.get(PanelReader.FREQUENCY, panel.frequency());
    boolean open = rows.length == 1 || (declared.isDaily() && panel.frequency().isDaily());
    return described(open ? panel.at(declared) : panel, maturities);
  }

  private Reading described(YieldPanel panel, List<Maturity> maturities) {
    List<Maturity> empty =
        maturities.stream().filter(m -> !panel.maturities().contains(m)).toList();
    if (!empty.isEmpty() && options.has(PanelReader.MATURITIES)) {
      remarks.warn("no %s yields on these dates", Text.list(empty, 6));
    } else if (!empty.isEmpty()) {
      remarks.notice("No %s yields on these dates.", Text.list(empty, 6));
    }
    Plausibility.check(panel, remarks);
    List<String> notices =
        List.of(
            Text.oneLine(remarks.source() + ": " + summary(panel)),
            String.join(" ", remarks.notices()));
    return new Reading(
        panel, notices.subList(0, remarks.notices().isEmpty() ? 1 : 2), remarks.warnings());
  }

  private int[] columns() {
    List<Maturity> held = quotes.maturities();
    List<Maturity> wanted =
        options.get(PanelReader.MATURITIES, held).stream().map(this::asHeld).toList();
    for (Maturity maturity : wanted) {
      if (!held.contains(maturity)) {
        throw remarks.refusal(
            "--maturities: it has no %s yield, only %s", maturity, Text.list(held, 20));
      }
    }
    boolean dropInstant =
        !asQuoted
            && held.get(0).months() == 0
            && held.size() > 1
            && !options.has(PanelReader.MATURITIES);
    if (dropInstant) {
      remarks.notice("The maturity of 0 was left out, since no bond has it.");
    }
    return wanted.stream()
        .mapToInt(held::indexOf)
        .sorted()
        .distinct()
        .skip(dropInstant ? 1 : 0)
        .toArray();
  }

  /** An option's days are trading days, but {@code 91d} also picks the heading {@code 91d}. */
  private Maturity asHeld(Maturity asked) {
    double days = Math.rint(asked.years() * Frequency.DAILY.perYear());
    Maturity calendar = new Maturity(TimeUnitWord.DAYS.months(days));
    boolean inDays =
        asked.months() % 1 != 0
            && Math.abs(days / Frequency.DAILY.perYear() - asked.years()) < 1e-6;
    return inDays && !quotes.maturities().contains(asked) && quotes.maturities().contains(calendar)
        ? calendar
        : asked;
  }

  private boolean hasYield(int row, int[] columns) {
    return Arrays.stream(columns).anyMatch(j -> !Double.isNaN(quotes.percent()[row][j]));
  }

  private List<LocalDate> datesOf(int[] rows) {
    return Arrays.stream(rows).mapToObj(quotes.dates()::get).toList();
  }

  /** The places of the dates that {@code --frequency} keeps: each period's last. */
  public static int[] thinned(
      List<LocalDate> dates, Options options, String what, Remarks remarks) {
    int[] rows = IntStream.range(0, dates.size()).toArray();
    if (!options.has(PanelReader.FREQUENCY) || rows.length == 1) {
      return rows;
    }
    Frequency own = Frequency.of(dates);
    Frequency wanted = options.get(PanelReader.FREQUENCY, own);
    if (wanted.isDaily() && own.isDaily()) {
      return rows;
    }
    if (wanted.perYear() > own.perYear()) {
      throw remarks.refusal(
          "--frequency %s is finer than its %s %s", Text.word(wanted), Text.word(own), what);
    }
    if (wanted != own) {
      remarks.notice("Of the %s %s, each period's last were kept.", Text.word(own), what);
    }
    return IntStream.range(0, rows.length)
        .filter(
            i ->
                i + 1 == rows.length
                    || wanted.periodOf(dates.get(i)) != wanted.periodOf(dates.get(i + 1)))
        .toArray();
  }

  /** Skipped periods take room too, and one mistyped year can make very many. */
  private void checkLength(List<LocalDate> dates, int maturities) {
    Frequency frequency = Frequency.of(dates);
    long steps = 1;
    int widest = 0;
    int afterWidest = 0;
    for (int t = 1; t < dates.size(); t++) {
      int gap = frequency.stepsBetween(dates.get(t - 1), dates.get(t));
      steps += gap;
      afterWidest = gap > widest ? t : afterWidest;
      widest = Math.max(widest, gap);
    }
    Limits.check(steps, Limits.DATES, "dates, skipped periods included", remarks);
    Limits.checkMemory(steps * maturities * Double.BYTES, remarks);
    if (widest > frequency.perYear()) {
      remarks.warn(
          "no yields between %s and %s; the gap counts as missing data, unless --from or --to cuts it off",
          dates.get(afterWidest - 1), dates.get(afterWidest));
    }
  }

  /**
   * The bootstrap uses all of the file's maturities, so the choice of some does not change them.
   */
  private double[][] converted(int[] rows, int[] columns) {
    Convention convention = quotes.convention();
    boolean convert = quotes.needsConversion() && !asQuoted;
    if (convert && convention.quote() != Quote.ZERO && quotes.maturities().get(0).years() > 2) {
      remarks.warn(
          "it has no quote under %s, so the bootstrap takes the curve as flat up to there",
          quotes.maturities().get(0));
    }
    ZeroYields zeros = new ZeroYields(quotes);
    double[][] percent = new double[rows.length][columns.length];
    for (int t = 0; t < rows.length; t++) {
      double[] row = convert ? zeros.of(quotes.percent()[rows[t]]) : quotes.percent()[rows[t]];
      for (int j = 0; j < columns.length; j++) {
        percent[t][j] = row[columns[j]];
        if (Double.isInfinite(percent[t][j])) {
          throw remarks.refusal(
              "the quotes of %s imply no positive price at %s; check them and --units, or leave the"
                  + " maturity out with --maturities",
              quotes.dates().get(rows[t]), quotes.maturities().get(columns[j]));
        }
      }
    }
    return percent;
  }

  private String summary(YieldPanel panel) {
    List<Maturity> maturities = panel.maturities();
    long observed = IntStream.range(0, panel.size()).filter(panel::isObserved).count();
    long missing = 0;
    for (int t = 0; t < panel.size(); t++) {
      for (int j = 0; j < maturities.size() && panel.isObserved(t); j++) {
        missing += Double.isNaN(panel.yieldAt(t, j)) ? 1 : 0;
      }
    }
    boolean yearly =
        panel.frequency() == Frequency.QUARTERLY
            && observed > 1
            && panel.size() == 4 * observed - 3;
    String skipped =
        yearly
            ? " (read as quarterly, with three quarters in four missing)"
            : observed == panel.size()
                ? ""
                : " (" + count(panel.size() - observed, "period") + " skipped)";
    String fate = asQuoted ? ", left as quoted" : ", converted to continuous zero yields";
    return Text.format(
        "%s from %s to %s%s; %s; in %s; %s%s; %s missing.",
        count(observed, (yearly ? "yearly" : Text.word(panel.frequency())) + " date"),
        panel.dates().get(0),
        panel.dates().get(panel.size() - 1),
        skipped,
        maturities.size() <= 13
            ? "maturities " + Text.list(maturities, 13)
            : Text.format(
                "%d maturities from %s to %s",
                maturities.size(), maturities.get(0), maturities.get(maturities.size() - 1)),
        quotes.units().text(),
        quotes.conventionText(),
        quotes.needsConversion() ? fate : "",
        count(missing, "cell"));
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
