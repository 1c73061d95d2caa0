package org.tenor.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.tenor.analysis.Term;
import org.tenor.analysis.compare.Rivals;
import org.tenor.base.Pivot;
import org.tenor.base.Table;
import org.tenor.model.PanelModel;
import org.tenor.run.Run;

/** A brief's premium beside its rivals'. */
public final class RivalSection {
  private static final Map<String, String> LABELS =
      Map.of(
          Rivals.OWN, "This brief",
          Rivals.ACM, "ACM method, our estimate",
          Rivals.WIDE, "Rates free to revert quickly",
          Rivals.CORRECTED, "Bias-corrected classical fit");

  private RivalSection() {}

  /** The terms that a committee asks about: those nearest two years and ten. */
  static List<Term> mainTerms(List<Rivals.Row> rivals) {
    Set<Term> all = Grids.by(rivals, Rivals.Row::maturity).keySet();
    return Stream.of(
            Collections.min(
                all, Comparator.comparingDouble(term -> Math.abs(term.end().years() - 2))),
            Term.leading(all))
        .distinct()
        .toList();
  }

  /** A row for each variant. */
  public static Table table(List<Rivals.Row> rivals) {
    List<Term> terms = mainTerms(rivals);
    Pivot table = new Pivot();
    for (Rivals.Row row : rivals) {
      if (terms.contains(row.maturity())) {
        String label = label(row.variant());
        table.put(
            label,
            row.maturity() + " premium",
            Figures.withBand(row.premium(), row.q5(), row.q95()));
        table.put(label, row.maturity() + " change", Figures.signedBp(row.change()));
      }
    }
    return table.table();
  }

  /** A sentence for each rival that is not shown. */
  public static List<String> leftOut(List<Rivals.LeftOut> rivals) {
    return rivals.stream()
        .map(one -> "“" + label(one.variant()) + "” is left out, as it " + one.cause() + ".")
        .toList();
  }

  static Html of(Run run, List<Rivals.LeftOut> leftOut) {
    List<Rivals.Row> rivals = run.rows(Rivals.SCHEMA);
    PanelModel problem = run.result().problem();
    List<String> notes = new ArrayList<>();
    notes.add(
        "Premia are in percent, with 90% bands, and changes in basis points. Each row changes only what it names, and is estimated by a quicker approximation"
            + (Rivals.keepPricing(problem)
                ? " that, for another sample, prior or anchor, keeps this brief's fit of the curve"
                : "")
            + (problem.model().extras().areNormal() ? "." : ", with normal shocks."));
    if (rivals.stream()
        .anyMatch(row -> List.of(Rivals.ACM, Rivals.CORRECTED).contains(row.variant()))) {
      notes.add(
          "The classical methods, which come last, use the yields alone, with no lower bound.");
    }
    if (rivals.stream().anyMatch(row -> row.variant().equals(Rivals.ACM))) {
      notes.add(
          "ACM is the method of Adrian, Crump and Moench on this sample; it is not the series that the New York Fed publishes.");
    }
    notes.addAll(leftOut(leftOut));
    return Html.join(Html.table(table(rivals)), Html.aside(String.join(" ", notes)));
  }

  private static String label(String variant) {
    String words = variant.replaceFirst("^from ", "sample from ");
    return LABELS.getOrDefault(
        variant, Character.toUpperCase(words.charAt(0)) + words.substring(1));
  }
}
