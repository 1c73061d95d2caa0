package org.tenor.data.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The months' names in European languages, and every abbreviation of three letters or more. */
final class MonthNames {
  /** Folded. A spreadsheet's abbreviations that are no prefix, such as Mrz, stand among them. */
  private static final List<String> NAMES =
      List.of(
          "january januari januar janner janvier enero gennaio janeiro tammikuuta stycznia styczen leden ianuarie ocak января январь ιαν",
          "february februari februar fevrier febrero febbraio fevereiro helmikuuta lutego luty unor subat февраля февраль φεβ",
          "march marz maerz mrz mars marzo marco maart mrt marts maaliskuuta marca marzec brezen martie марта μαρ",
          "april avril abril aprile huhtikuuta kwietnia kwiecien duben nisan апреля апрель απρ",
          "may mai mayo maggio maio mei maja toukokuuta kveten mayis мая маи μαι",
          "june juni juin junio giugno junho kesakuuta czerwca czerwiec cerven cvn iunie haziran июня июнь ιουν",
          "july juli juillet julio luglio julho heinakuuta lipca lipiec cervenec cvc iulie temmuz июля июль ιουλ",
          "augusti augustus aout agosto elokuuta sierpnia sierpien srpen agustos августа αυγ",
          "september septembre septiembre settembre setembro syyskuuta wrzesnia wrzesien zari szept eylul сентября сентябрь σεπ",
          "october oktober octobre octubre ottobre outubro lokakuuta pazdziernika rijen ekim октября октябрь οκτ",
          "november novembre noviembre novembro marraskuuta listopada noiembrie kasim ноября ноябрь νοε",
          "december dezember decembre diciembre dicembre dezembro desember joulukuuta grudnia grudzien prosinec aralik декабря декабрь δεκ");

  private static final Map<String, Integer> MONTHS = new HashMap<>();

  static {
    for (int month = 1; month <= 12; month++) {
      for (String name : NAMES.get(month - 1).split(" ", -1)) {
        for (int length = 3; length <= name.length(); length++) {
          MONTHS.putIfAbsent(name.substring(0, length), month);
        }
      }
    }
    // June or July.
    MONTHS.remove("jui");
    MONTHS.remove("ιου");
  }

  private MonthNames() {}

  /** The month, from 1, that a folded word names; 0 if none. */
  static int of(String word) {
    return MONTHS.getOrDefault(word, 0);
  }
}
