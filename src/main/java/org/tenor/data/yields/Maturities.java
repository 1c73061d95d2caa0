package org.tenor.data.yields;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tenor.data.Maturity;
import org.tenor.data.table.LengthLabel;
import org.tenor.data.table.TimeUnitWord;
import org.tenor.data.table.Words;

/**
 * Reads a table's maturities together, since a bare 6 means one thing beside 120 and another beside
 * 0.5.
 */
final class Maturities {
  /** How a maturity's unit is known. */
  enum Basis {
    /** The heading names no maturity. */
    NONE,
    /** The file gives the unit, or only one is possible. */
    CERTAIN,
    /** The numbers are usual tenors in one unit, and odd ones in the other. */
    LIKELY,
    /** The numbers could be months or years. */
    AMBIGUOUS
  }

  /** One heading's maturity, which exists if the basis is certain or likely. */
  record Found(@Nullable Maturity maturity, Basis basis, String stem) {
    static final Found NOTHING = new Found(null, Basis.NONE, "");
  }

  /** No curve that is published by whole years goes further. */
  private static final int LONGEST_USUAL_YEARS = 50;

  private static final Pattern IN_YEARS = Pattern.compile("d?gs|cmt|tcm|dswp|d?fii|[a-z]{3,}p?y");
  private static final Pattern OF_YIELDS =
      Pattern.compile(
          "|[mrsyz]|.*(yield|yld|rate|zero|spot|zc|par|swap|mat|maturity|tenor|term)s?");
  private static final Pattern NUMBERED =
      Pattern.compile("v|var|col|column|unnamed|series|field|factor|pc|b|beta|tau|lam|lambda");

  private final List<@Nullable LengthLabel> labels = new ArrayList<>();
  private final Map<String, List<LengthLabel>> families = new HashMap<>();
  private final Map<String, Scale> scales = new HashMap<>();
  private final boolean anyUnit;

  private record Scale(@Nullable TimeUnitWord unit, Basis basis) {}

  Maturities(List<String> headings) {
    for (String heading : headings) {
      LengthLabel label = label(heading);
      labels.add(label);
      if (label != null) {
        families.computeIfAbsent(label.stem(), stem -> new ArrayList<>()).add(label);
      }
    }
    anyUnit = labels.stream().anyMatch(label -> label != null && label.unit() != null);
  }

  /** What a heading says of a maturity, as a publisher's code or in words; null if nothing. */
  static @Nullable LengthLabel label(String heading) {
    LengthLabel code =
        heading.isEmpty()
                || heading.length() > Publisher.LONGEST_LABEL
                || !Character.isLetter(heading.charAt(0))
            ? null
            : Publisher.maturityOf(Words.fold(heading));
    return code == null ? LengthLabel.of(heading) : code;
  }

  /** The months in a text that names one maturity with its unit; else NaN. */
  static double months(String text) {
    return Optional.ofNullable(label(text)).map(LengthLabel::months).orElse(Double.NaN);
  }

  /**
   * How well texts would serve as maturities: the distinct ones, counted twice if they have units.
   */
  static int score(Collection<String> texts) {
    return texts.stream()
        .distinct()
        .map(Maturities::label)
        .filter(Objects::nonNull)
        .map(label -> new LengthLabel("", label.digits(), label.unit(), label.extraMonths()))
        .distinct()
        .mapToInt(label -> label.unit() == null ? 1 : 2)
        .sum();
  }

  /** The maturity of one heading, given the unit that other cells or the user state for it. */
  Found of(int index, @Nullable TimeUnitWord stated) {
    LengthLabel label = labels.get(index);
    if (label == null) {
      return Found.NOTHING;
    }
    List<LengthLabel> family = families.getOrDefault(label.stem(), List.of());
    TimeUnitWord unit = label.unit();
    if (unit != null) {
      // A lone code such as T10Y3M is the spread of two yields.
      boolean spread = label.extraMonths() > 0 && family.size() == 1 && !label.stem().isEmpty();
      double count = inHundredths(family) ? label.count() / 100 : label.count();
      return spread
          ? Found.NOTHING
          : found(unit.months(count) + label.extraMonths(), Basis.CERTAIN, label);
    }
    Scale scale = scales.computeIfAbsent(label.stem(), stem -> scale(stem, family));
    if (stated != null && scale.basis() != Basis.NONE) {
      scale = new Scale(stated, Basis.CERTAIN);
    }
    return scale.unit() == null
        ? new Found(null, scale.basis(), label.stem())
        : found(scale.unit().months(label.count()), scale.basis(), label);
  }

  private static Found found(double months, Basis basis, LengthLabel label) {
    return months <= 1200 ? new Found(new Maturity(months), basis, label.stem()) : Found.NOTHING;
  }

  /** Codes such as ZC025YR and ZC1000YR leave out the decimal point. */
  private static boolean inHundredths(List<LengthLabel> family) {
    return family.stream()
        .allMatch(
            label ->
                !label.stem().isEmpty()
                    && label.unit() == TimeUnitWord.YEARS
                    && label.digits().length() >= 3
                    && label.count() % 25 == 0);
  }

  private Scale scale(String stem, List<LengthLabel> family) {
    double[] counts =
        family.stream()
            .filter(l -> l.unit() == null)
            .mapToDouble(LengthLabel::count)
            .distinct()
            .toArray();
    Scale usual = byUsualTenors(counts);
    String lastWord = stem.substring(stem.replaceAll("\\P{L}", " ").lastIndexOf(' ') + 1);
    TimeUnitWord named = lastWord.length() > 1 ? TimeUnitWord.of(lastWord) : null;
    if (named == null && stem.matches(".*[my]")) {
      // Codes such as m3 and y10, side by side, carry their units in front.
      String root = stem.substring(0, stem.length() - 1);
      boolean both = families.containsKey(root + "m") && families.containsKey(root + "y");
      named = both ? TimeUnitWord.of(stem.substring(root.length())) : null;
    }
    if (named != null) {
      return new Scale(named, Basis.CERTAIN);
    }
    boolean ofYields = OF_YIELDS.matcher(stem).matches();
    if (!ofYields && IN_YEARS.matcher(stem).matches() && usual.unit() != TimeUnitWord.MONTHS) {
      return new Scale(TimeUnitWord.YEARS, Basis.CERTAIN);
    }
    boolean lone = counts.length == 1 && family.size() == 1 && (anyUnit || !ofYields);
    boolean plain = stem.isEmpty() && counts[0] <= 1200;
    if (NUMBERED.matcher(stem).matches() || (lone && !plain)) {
      return new Scale(null, Basis.NONE);
    }
    if (stem.equals("m") && !anyUnit && Arrays.stream(counts).allMatch(count -> count % 1 == 0)) {
      return usual.unit() == TimeUnitWord.YEARS
          ? new Scale(null, Basis.AMBIGUOUS)
          : new Scale(TimeUnitWord.MONTHS, Basis.LIKELY);
    }
    return ofYields || usual.unit() != null || !anyUnit ? usual : new Scale(null, Basis.NONE);
  }

  private static Scale byUsualTenors(double[] counts) {
    double least = Arrays.stream(counts).min().orElseThrow();
    double most = Arrays.stream(counts).max().orElseThrow();
    if (most > 100) {
      boolean days =
          most > 720 || (least >= 7 && Arrays.stream(counts).allMatch(Maturities::isUsualDays));
      return days && counts.length > 1
          ? new Scale(null, Basis.AMBIGUOUS)
          : new Scale(TimeUnitWord.MONTHS, Basis.CERTAIN);
    }
    if (Arrays.stream(counts).anyMatch(count -> Math.abs(count - Math.rint(count)) > 0.01)) {
      return new Scale(TimeUnitWord.YEARS, Basis.CERTAIN);
    }
    boolean byQuarters = Arrays.stream(counts).allMatch(count -> count < 12 || count % 3 == 0);
    boolean everyOne = counts.length == most - least + 1;
    if (most >= 24 && most % 12 == 0 && (byQuarters || (everyOne && most > LONGEST_USUAL_YEARS))) {
      return new Scale(TimeUnitWord.MONTHS, Basis.LIKELY);
    }
    boolean usualEnd = most == 7 || (most % 5 == 0 && most > 0 && most <= LONGEST_USUAL_YEARS);
    boolean rowNumbers = everyOne && least == 0;
    return usualEnd && counts.length > 1 && !rowNumbers && isInOrder(counts)
        ? new Scale(TimeUnitWord.YEARS, Basis.LIKELY)
        : new Scale(null, Basis.AMBIGUOUS);
  }

  private static boolean isUsualDays(double count) {
    return count % 30 == 0 || count % 7 == 0 || count == 365;
  }

  /** Rising, falling or sorted as text; 3, 6, 1, 2, 5 is none of these, and mixes two units. */
  private static boolean isInOrder(double[] counts) {
    return IntStream.range(1, counts.length).allMatch(i -> counts[i] > counts[i - 1])
        || IntStream.range(1, counts.length).allMatch(i -> counts[i] < counts[i - 1])
        || IntStream.range(1, counts.length)
            .allMatch(
                i -> Double.toString(counts[i]).compareTo(Double.toString(counts[i - 1])) > 0);
  }
}
