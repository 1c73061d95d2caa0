package org.tenor.data.table;

import java.util.Locale;

/** The order of a date's numbers. */
public enum DateOrder {
  DMY,
  MDY,
  YMD;

  /** The order in {@code dmy}, {@code dd/MM/yyyy}, {@code %m/%d/%Y} or the like. */
  public static DateOrder of(String format) {
    String letters =
        format
            .toLowerCase(Locale.ROOT)
            .replaceAll("day-?first", "dmy")
            .replaceAll("month-?first", "mdy")
            .replace('b', 'm')
            .replaceAll("[^a-z]", "")
            .replaceAll("(.)\\1+", "$1");
    if (letters.startsWith("dmy") || letters.equals("my")) {
      return DMY;
    }
    if (letters.startsWith("mdy")) {
      return MDY;
    }
    if (letters.startsWith("ym")) {
      return YMD;
    }
    throw new IllegalArgumentException("expected dmy, mdy, ymd or a pattern such as dd/MM/yyyy");
  }
}
