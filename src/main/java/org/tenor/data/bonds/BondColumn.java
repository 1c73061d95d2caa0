package org.tenor.data.bonds;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tenor.data.table.HeadedTable;

/** The columns of a table of bonds, each with its headings from the likeliest on. */
enum BondColumn {
  DATE("date", "(close of business|trade|quote|price|pricing|business)[ _]date|trade|day|datum"),
  ID("id", "isin([ _]code)?", "cusip", "(bond|security)[ _]id|code|ticker", "bond|security"),
  NAME("gilt name", "name", "description", "(security[ _])?type"),
  COUPON("coupon", "coupon[ _]rate|cpn|kupon"),
  MATURITY("maturity", "(maturity|redemption)[ _]date|redemption|matures"),
  ISSUE("issue", "(issue|dated)[ _]date"),
  FIRST_COUPON("first[ _]coupon([ _]date)?"),
  CALL("call[ _]date"),
  PRICE("clean([ _]price)?", "price", "(mid|close|closing)[ _]price"),
  DIRTY("dirty([ _]price)?"),
  ACCRUED("accrued([ _]interest)?"),
  YIELD("yield", "ytm|yield[ _]to[ _]maturity|(gross[ _])?redemption[ _]yield|rendite"),
  MARKET("market");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> headings;

  BondColumn(String... headings) {
    // A heading may break its line before its unit.
    this.headings = Stream.of(headings).map(heading -> "(" + heading + ")\\s*").toList();
  }

  /** A pattern for any heading of any of the columns. */
  static String any(BondColumn... columns) {
    return Stream.of(columns)
        .flatMap(column -> column.headings.stream())
        .collect(Collectors.joining("|"));
  }

  /** The pattern of the heading that a table has, if it has one. */
  Optional<String> in(HeadedTable table) {
    return headings.stream().filter(heading -> table.column(heading) >= 0).findFirst();
  }
}
