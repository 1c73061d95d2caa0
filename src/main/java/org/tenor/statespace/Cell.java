package org.tenor.statespace;

/**
 * One observed number.
 *
 * @param date its place among the panel's dates
 * @param series whose error it has; a series has at most one cell a date
 * @param row which of a {@link Measurement}'s values it reads. That is usually the series, but a
 *     forecast for a calendar year looks less far ahead each month
 * @param fresh whether its error owes nothing to the series' earlier ones, as when a new bond takes
 *     the place of one that has run out
 */
public record Cell(int date, int series, int row, double value, boolean fresh) {
  /** One whose error follows its series' last, if errors persist. */
  public Cell(int date, int series, int row, double value) {
    this(date, series, row, value, /* fresh= */ false);
  }
}
