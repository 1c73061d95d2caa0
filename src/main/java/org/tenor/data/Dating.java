package org.tenor.data;

import java.time.LocalDate;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tenor.base.Option;
import org.tenor.base.Options;

/**
 * The one rule for the date of a panel to which a figure belongs: the first that closes on or after
 * the day on which it is known.
 *
 * <p>A date closes on itself, unless every date of a monthly or quarterly panel is the first of a
 * month: those are labels, and close with their periods. A month's last week stands for its end, to
 * a figure that is itself of a whole month or more.
 */
public final class Dating {
  /** The rule that a run was made under, which no user gives. Under 1, no date is a label. */
  public static final Option<Integer> RULE = Option.integer("dating", 1, 2, "");

  /** Marks a backtest's models, whose figures come out as late as is safe unless a lag is given. */
  public static final Option<Boolean> IN_REAL_TIME = Option.flag("in-real-time", "");

  private final YieldPanel panel;
  private final Frequency steps;
  private final boolean first;
  private final boolean labels;

  public Dating(YieldPanel panel, Options options) {
    this.panel = panel;
    steps = panel.frequency();
    first = isFirstRule(options);
    labels =
        !first
            && steps.isCoarse()
            && panel.dates().stream().allMatch(date -> date.getDayOfMonth() == 1);
  }

  /** Whether a stored run was made under the first rule, and so must be opened under it. */
  public static boolean isFirstRule(Options options) {
    return options.get(RULE, 2) == 1;
  }

  /** The last day of the calendar period of so many months that holds a date; for 0, the date. */
  public static LocalDate endOf(LocalDate date, int months) {
    return months == 0
        ? date
        : date.withDayOfMonth(1)
            .plusMonths(months - (date.getMonthValue() - 1) % months)
            .minusDays(1);
  }

  /** The last day whose news a date holds. */
  public LocalDate close(int t) {
    return endOf(panel.dates().get(t), labels ? 12 / steps.perYear() : 0);
  }

  /** The same for figures of a whole month or more. */
  public LocalDate reach(int t) {
    LocalDate day = close(t);
    return endOf(
        day, !first && steps.isCoarse() && day.getDayOfMonth() > day.lengthOfMonth() - 7 ? 1 : 0);
  }

  /** The date for news of a day; empty after the last, or a step or more before the first. */
  public OptionalInt ofNews(LocalDate day) {
    return firstClosing(day, this::close);
  }

  /** The date for a figure of so many months, 0 if less than one, that comes out on a day. */
  public OptionalInt ofFigure(LocalDate out, int months) {
    return first && steps.isCoarse()
        ? inPeriodOf(out)
        : firstClosing(out, months > 0 ? this::reach : this::close);
  }

  /** The first date in the same day, week, month or quarter as another. */
  public OptionalInt inPeriodOf(LocalDate day) {
    int t = panel.lastOnOrBefore(day);
    return IntStream.rangeClosed(Math.max(0, t - 1), Math.min(t + 1, panel.size() - 1))
        .filter(near -> steps.periodOf(panel.dates().get(near)) == steps.periodOf(day))
        .findFirst();
  }

  private OptionalInt firstClosing(LocalDate day, IntFunction<LocalDate> closing) {
    int t = Math.max(0, panel.lastOnOrBefore(day));
    t += closing.apply(t).isBefore(day) ? 1 : 0;
    boolean stale = t == 0 && !steps.after(day, 1).isAfter(closing.apply(0));
    return t == panel.size() || stale ? OptionalInt.empty() : OptionalInt.of(t);
  }
}
