package org.tenor.data.table;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The units in which maturities are written, with their folded names in common languages. */
public enum TimeUnitWord {
  DAYS("d day days tag tage jour jours dia dias giorni dagen dagar dage 日"),
  /** 252 a year. */
  BUSINESS_DAYS("bd du bdays"),
  WEEKS("w wk wks week weeks woche wochen semaine semaines semana semanas settimane weken 週 週間"),
  MONTHS(
      "m mo mos ms mon mth mths mnth month months monat monate monaten mois mes meses mese mesi"
          + " maand maanden mnd man manad manader maned maneder md mdr kk kuukautta mies miesiac"
          + " miesiace miesiecy mesic mesice mesicu honap luna luni ay мес месяц месяца месяцев"
          + " ヶ月 か月 カ月 ヵ月 ケ月 个月 개월 月"),
  YEARS(
      "y yr yrs year years a j v jahr jahre jahren jahrig jahrige jahriger an ans annee annees ano"
          + " anos anno anni jaar jaren jr ar aar vuosi vuotta rok roky roku lat lata let ev eves"
          + " ani yil год года лет 年 年物 年債 년");

  private static final Pattern BUSINESS =
      Pattern.compile("(business|biz|trading|working)[ _.-]?days?|dias[ _.-]uteis");

  private final String names;

  TimeUnitWord(String names) {
    this.names = " " + names + " ";
  }

  /** Folded text with one word for a unit of two, such as {@code business days}. */
  public static String shortened(String text) {
    return BUSINESS.matcher(text).replaceAll("bdays");
  }

  /** The unit that a folded word names. */
  public static @Nullable TimeUnitWord of(String word) {
    for (TimeUnitWord unit : values()) {
      if (!word.contains(" ") && unit.names.contains(" " + word + " ")) {
        return unit;
      }
    }
    return null;
  }

  /**
   * So many of the unit in months. What is a whole month but for rounding, as 0.083 years, is one.
   */
  public double months(double count) {
    double months =
        switch (this) {
          case DAYS -> count * 12 / 365;
          case BUSINESS_DAYS -> count * 12 / 252;
          case WEEKS -> count * 12 / 52;
          case MONTHS -> count;
          case YEARS -> count * 12;
        };
    double whole = Math.rint(months);
    double slack = this == DAYS ? Math.min(0.02 * whole + 0.015, 2) : this == WEEKS ? 0 : 0.045;
    return whole > 0 && Math.abs(months - whole) <= slack ? whole : months;
  }
}
