package org.tenor.data.yields;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;

/** The words by which headers and notes say what a column holds. All match folded text. */
enum Words {
  DATE("date|dates|datum|data|fecha|dato|day|tag|time|period|periode|month|日付|基準日|年月日"),
  YEAR("year|yr|yyyy|jahr|annee|ano|anno|jaar|ar|年"),
  MONTH("month|mon|mm|monat|mois|mes|mese|maand|manad|月"),
  DAY("day|dd|tag|jour|dia|giorno|dag|日"),
  MATURITY(
      "maturit[a-z]*|mat|tenors?|term|ttm|tau|horizon|[a-z]*laufzeit(en)?|echeances?|plazo|prazo"
          + "|scadenza|vencimi?ento|looptijd|loptid|lopetid|months|years|(business|biz|trading|working) ?days|残存期間|年限"),
  VALUE(
      "value|values|yields?|rates?|zero|spot|par|wert|rendite|zins[a-z]*|valeur|taux|valor|valore"
          + "|tasso|tipo|rente|ranta|varde|利回り|金利"),
  ZERO("zeros?|zerocoupon|spot|zc|zcy|sr|null?[kc]o?upong?[a-z]*|cupon cero|svensson|ゼロクーポン"),
  PAR(
      "par (yields?|rates?|curves?|bonds?|coupon)|(?<!.)par(?= ?(\\d|\\(|$))|(?<=\\d[my] )par"
          + "|constant maturity|cmt|tcm|py|(?<!.)d?gs(?=\\d)|国債金利(情報)?"),
  /** Yields of coupon bonds, which are near par yields, though they do not claim to be. */
  BOND("bonds?|benchmark|yield to maturity|ytm|redemption yields?|gilts?|jgbs?|oat|bund"),
  GOVERNMENT("governments?|govt|gov|treasury|treasuries|sovereign|gilts?|jgbs?|oat|bund|gvb"),
  SWAP(
      "swaps?|dswp|irs|ois|libor|euribor|money market|bank (accepted )?bills?|bbsw|bkbm|interbank"),
  DISCOUNT("discount basis|bank discount"),
  BILL("t ?bills?|treasury bills?"),
  /** What price sites call a day's last yield. */
  CLOSE("price|close|last|px last"),
  /** Rates and numbers by maturity that are no nominal yields. */
  OTHER(
      "forwards?|fwds?|(?<![a-z] )if(?= \\d)|(?<=ym )if|terminzins[a-z]*|real|indexed|index linked"
          + "|inflation|tips|d?fii|break ?even|spreads?|premium|premia|discount factors?|volatility"
          + "|parameters?|beta|lambda"),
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

  Words(String alternatives) {
    pattern = Pattern.compile("(?<![a-z])(" + alternatives + ")(?![a-z])");
  }

  private static String compounded(String period) {
    return period
        + "(ly)? (compound[a-z]*|coupons?|payments?)|compound(ed|ing:?) "
        + period
        + "(ly)?";
  }

  /** Whether one of the words occurs in a text. */
  boolean in(String text) {
    return pattern.matcher(spaced(text)).find();
  }

  boolean inAny(Collection<String> texts) {
    return texts.stream().anyMatch(this::in);
  }

  /** Whether the text is one of the words and nothing else. */
  boolean is(String text) {
    return pattern.matcher(spaced(text)).matches();
  }

  /** Lower case, without accents. */
  static String fold(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    if (isAscii(lower)) {
      return lower;
    }
    String bare =
        Normalizer.normalize(lower, Normalizer.Form.NFD).replaceAll("[\\u0300-\\u036f]", "");
    return Normalizer.normalize(bare, Normalizer.Form.NFC).replace('ø', 'o').replace('ı', 'i');
  }

  static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 127) {
        return false;
      }
    }
    return true;
  }

  /** Folded, with one space for whatever joins the words of a code. */
  private static String spaced(String text) {
    StringBuilder spaced = new StringBuilder();
    String folded = fold(text);
    for (int i = 0; i < folded.length(); i++) {
      char c = folded.charAt(i);
      if (c > ' ' && c != '_' && c != '-' && c != '.') {
        spaced.append(c);
      } else if (i > 0 && !spaced.isEmpty() && spaced.charAt(spaced.length() - 1) != ' ') {
        spaced.append(' ');
      }
    }
    return spaced.toString().strip();
  }
}
