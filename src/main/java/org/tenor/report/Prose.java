package org.tenor.report;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tenor.analysis.Term;

/** Figures, dates and lists as they stand in a sentence. */
final class Prose {
  private Prose() {}

  /** As in "−0.25%". */
  static String percent(double rate) {
    return Figures.minus(Figures.fixed(rate, 2)) + "%";
  }

  /** As in "+5 bp", of a change in percentage points. */
  static String bp(double points) {
    return Figures.minus(Figures.signedBp(points)) + " bp";
  }

  /** As in "10-year" or "18-month". */
  static String length(Term term) {
    return term.name().replaceFirst("^(\\d+)y$", "$1-year").replaceFirst("^(\\d+)m$", "$1-month");
  }

  /** As in "a year" or "6 months". */
  static String span(Term term) {
    return term.name()
        .replaceFirst("^1y$", "a year")
        .replaceFirst("^1m$", "a month")
        .replaceFirst("^(\\d+)y$", "$1 years")
        .replaceFirst("^(\\d+)m$", "$1 months");
  }

  /** As in "30 June 2024". */
  static String day(LocalDate date) {
    return DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.US).format(date);
  }

  /** As in "June 2024". */
  static String month(LocalDate date) {
    return DateTimeFormatter.ofPattern("MMMM uuuu", Locale.US).format(date);
  }

  /** As in "a, b and c". */
  static String list(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** A message without the clauses that name an option, which its reader cannot give. */
  static String withoutAdvice(String message) {
    String kept =
        Stream.of(message.split("(?<=\\.) ", -1))
            .map(sentence -> sentence.replaceFirst("(^|[;:] )((?![;:] ).)*--[a-z].*", ""))
            .filter(sentence -> !sentence.isBlank())
            .map(sentence -> sentence.endsWith(".") ? sentence : sentence + ".")
            .collect(Collectors.joining(" "));
    return kept.isEmpty() ? "" : Character.toUpperCase(kept.charAt(0)) + kept.substring(1);
  }
}
