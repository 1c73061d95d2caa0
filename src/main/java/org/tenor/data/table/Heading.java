package org.tenor.data.table;

import java.util.regex.Pattern;

/** The words that head the parts of a table. */
public enum Heading implements Words {
  DATE("date|dates|datum|data|fecha|dato|day|tag|time|period|periode|month|日付|日期|날짜|基準日|年月日"),
  YEAR("year|yr|yyyy|jahr|annee|ano|anno|jaar|ar|年"),
  MONTH("month|mon|mm|monat|mois|mes|mese|maand|manad|月"),
  QUARTER("quarter|qtr|quartal|trimestre|kwartaal|kvartal"),
  DAY("day|dd|tag|jour|dia|giorno|dag|日"),
  MATURITY(
      "maturit[a-z]*|mat|tenors?|term|ttm|tau|horizon|[a-z]*laufzeit(en)?|echeances?|plazo|prazo"
          + "|scadenza|vencimi?ento|looptijd|loptid|lopetid|months|years|(business|biz|trading|working) ?days|残存期間|年限"),
  VALUE(
      "value|values|yields?|rates?|zero|spot|par|wert|rendite|zins[a-z]*|valeur|taux|valor|valore"
          + "|tasso|tipo|rente|ranta|varde|利回り|金利");

  private final Pattern pattern;

  Heading(String alternatives) {
    pattern = Words.anyOf(alternatives);
  }

  @Override
  public Pattern pattern() {
    return pattern;
  }
}
