package org.tenor.observe;

import java.time.LocalDate;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.tenor.base.Option;
import org.tenor.base.Schema;
import org.tenor.base.Text;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.model.Period;

/**
 * One number of a survey: the mean that forecasters expected of a variable over a stretch of time.
 *
 * @param date when it was published
 * @param variable a maturity, {@code inflation}, or {@code inflation-yoy} for that of the year
 *     before each moment
 * @param value in percent, as quoted
 * @param series the name that it shares with the same question's answers in other rounds
 * @param spare 1 for a column of the SPF that is used only if it is asked for, else 0; NaN in older
 *     runs
 */
public record SurveyAnswer(
    LocalDate date,
    String variable,
    Horizon from,
    Horizon to,
    double value,
    Basis quote,
    String series,
    double spare) {
  static final Schema<SurveyAnswer> SCHEMA = new Schema<>("surveys", SurveyAnswer.class, 7);
  static final String INFLATION = "inflation";
  static final String YOY = "inflation-yoy";

  /** How a rate is quoted. */
  public enum Basis {
    /** As tenor's own rates are. */
    CONTINUOUS,
    /** A percentage change over a year, as inflation is. */
    ANNUAL,
    /** A bill's discount from its face value, for a year of 360 days. */
    DISCOUNT,
    /** Compounded twice a year, as most bonds' yields are. */
    SEMIANNUAL,
    /** Compounded four times a year. */
    QUARTERLY,
    /** A money-market rate: simple interest up to a year, for a year of 360 days. */
    ACTUAL_360,
    /** The same for a year of 365. */
    ACTUAL_365;

    /** Throws {@link IllegalArgumentException} for any other word. */
    public static Basis parse(String text) {
      return Option.choice("quote", Basis.class, "")
          .parser()
          .apply(
              text.toLowerCase(Locale.ROOT)
                  .replaceAll("act(ual)?\\W?", "actual-")
                  .replace("semi-", "semi"));
    }

    @Override
    public String toString() {
      return Text.word(this);
    }
  }

  /** The value as a continuously compounded rate, in decimals a year. */
  public double rate() {
    return switch (quote) {
      case CONTINUOUS -> value / 100;
      case ANNUAL -> Math.log1p(value / 100);
      case DISCOUNT -> -Math.log1p(-value / 100 * maturity() * 365 / 360) / maturity();
      case SEMIANNUAL -> compounded(value, 0.5);
      case QUARTERLY -> compounded(value, 0.25);
      case ACTUAL_360 -> compounded(value * 365 / 360, Math.min(1, maturity()));
      case ACTUAL_365 -> compounded(value, Math.min(1, maturity()));
    };
  }

  private static double compounded(double percent, double years) {
    return Math.log1p(percent / 100 * years) / years;
  }

  boolean isInflation() {
    return variable.startsWith(INFLATION);
  }

  /** Whether its series is used unless others are named. */
  boolean isUsual() {
    return Double.isNaN(spare) ? !ProfessionalSurvey.isSpare(series) : spare == 0;
  }

  /** In years; zero for inflation. */
  double maturity() {
    return isInflation() ? 0 : Maturity.parse(variable).years();
  }

  /** Its stretch of time, in steps from a date. */
  Period period(LocalDate origin, Frequency frequency) {
    ToIntFunction<Double> steps =
        months -> (int) Math.round((months - Horizon.monthsTo(origin)) * frequency.perYear() / 12);
    return new Period(steps.applyAsInt(from.start(date)), steps.applyAsInt(to.end(date)));
  }
}
