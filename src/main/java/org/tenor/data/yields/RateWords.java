package org.tenor.data.yields;

import java.util.regex.Pattern;
import org.tenor.data.table.Words;

/** The words by which headers and notes say what kind of rate a column holds. */
enum RateWords implements Words {
  ZERO("zeros?|zerocoupon|spot|zc|zcy|sr|null?[kc]o?upong?[a-z]*|cupon cero|svensson|ゼロクーポン|即期|零息"),
  PAR(
      "par (yields?|rates?|curves?|bonds?|coupon)|(?<!.)par(?= ?(\\d|\\(|$))|(?<=\\d[my] )par"
          + "|constant maturity|cmt|tcm|py|(?<!.)d?gs(?=\\d)|国債金利(情報)?"),
  /** Yields of coupon bonds, which are near par yields, though they do not claim to be. */
  BOND(
      "bonds?|benchmark|yield to maturity|ytm|redemption yields?|gilts?|jgbs?|oat|bund|到期收益率|殖利率|国债收益率|最終利回り|국고채|만기수익률"),
  GOVERNMENT("governments?|govt|gov|treasury|treasuries|sovereign|gilts?|jgbs?|oat|bund|gvb"),
  SWAP(
      "swaps?|dswp|irs|ois|libor|euribor|money market|bank (accepted )?bills?|bbsw|bkbm|interbank"),
  DISCOUNT("discount basis|bank discount"),
  BILL("t ?bills?|treasury bills?"),
  /** What price sites call a day's last yield. */
  CLOSE("price|close|last|px last"),
  NOMINAL("nominal|nominale|nominell[a-z]*|名义|名目|명목"),
  REAL(
      "real|reale|realzins[a-z]*|reels?|indexed|indexees?|(index|inflation) (linked|protected)|linkers?|tips|d?fii|实际|実質|物価連動|실질|물가연동"),
  /** Rates and numbers by maturity that are no yields. */
  OTHER(
      "forwards?|fwds?|(?<![a-z] )if(?= \\d)|(?<=ym )if|terminzins[a-z]*|taux a terme|远期|遠期|フォワード|선도"
          + "|inflation(?! (indexed|linked|protected))|zcis|ils|[a-z]{2}swi[a-z]?(?=\\d)|通胀|インフレ|break ?even"
          + "|spreads?|利差|スプレッド|premium|premia|discount factors?|volatility|parameters?|beta|lambda"),
  /** These rule a column out only in a short heading: a description may well mention prices. */
  NOT_A_RATE("prices?|volume|flags?|status|change|chg|diff|count|se|sd|std|error|tau|df"),
  PERCENT(
      "per ?cent|percentage|pct|pcpa|prozent|pour ?cent(age)?|pro[cs]ent|por ?ci?ento|porcentaje"),
  BASIS_POINTS("(?<=^|in |\\(|: |, |\\d[my] )(basis ?points|bps?|basispunkten?|points de base)"),
  DECIMAL("(?<=^|in |as |\\(|: )(decimals?|fractions?)(?! (places?|points?|comma|sep|mark))"),
  CONTINUOUS(compounded("continuous") + "|stetige[a-z]* (verzinsung|zins[a-z]*)"),
  ANNUAL(
      compounded("(?<!semi )(?<!half )(annual|year)")
          + "|effective annual|(?<!semi )annual(ly|i[sz]ed)? effective|annual equivalent"
          + "|jahrl(ich[a-z]*)? (kupon[a-z]*|verzinsung)|taux actuariels?"),
  SEMIANNUAL(compounded("(semi ?annual|half year)") + "|(bond|coupon) equivalent|bey"),
  QUARTERLY(compounded("quarter")),
  MONTHLY(compounded("month"));

  private final Pattern pattern;

  RateWords(String alternatives) {
    pattern = Words.anyOf(alternatives);
  }

  @Override
  public Pattern pattern() {
    return pattern;
  }

  private static String compounded(String period) {
    return period
        + "(ly)? (compound[a-z]*|coupons?|payments?)|compound(ed|ing:?) "
        + period
        + "(ly)?";
  }

  /** Whether a text names anything but the yields that are wanted, which are real or nominal. */
  static boolean isForeign(String text, boolean real) {
    return OTHER.in(text) || (real ? NOMINAL.in(text) && !REAL.in(text) : REAL.in(text));
  }
}
