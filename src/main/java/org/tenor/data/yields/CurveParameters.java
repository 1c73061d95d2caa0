package org.tenor.data.yields;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tenor.base.Text;
import org.tenor.data.Maturity;
import org.tenor.data.table.Remarks;
import org.tenor.data.table.Series;
import org.tenor.data.table.Values;
import org.tenor.data.table.Words;

/**
 * The series of a table that are the parameters of Nelson and Siegel's (1987) curve, or of
 * Svensson's (1994), which adds a second hump.
 *
 * @param betas the level, the slope, and a size for each hump
 * @param scales one for each hump
 * @param scaleName tau and t are years, a decay is a rate a year, and lambda is used for either
 */
record CurveParameters(List<Series> betas, List<Series> scales, String scaleName) {
  private static final Pattern NAME =
      Pattern.compile("(?:[\\w.]+_ym\\.)?(?:(beta|b|β)|(tau|t|τ|decay|lambda|lam|λ))[ _.]?(\\d?)");

  /** Diebold and Li's decay is 0.0609 a month, or 0.73 a year; as a time it is 1.37 years. */
  private static final double FASTEST_MONTHLY_DECAY = 0.15;

  static Optional<CurveParameters> among(List<Series> all, Remarks remarks) {
    Map<String, Series> betas = new TreeMap<>();
    Map<String, Series> scales = new TreeMap<>();
    String scaleName = "";
    boolean twice = false;
    for (Series series : all) {
      Optional<Matcher> name =
          series.labels().stream()
              .map(label -> NAME.matcher(Words.fold(label)))
              .filter(Matcher::matches)
              .findFirst();
      if (name.isPresent()) {
        boolean beta = name.get().group(1) != null;
        twice |= (beta ? betas : scales).put(name.get().group(3), series) != null;
        scaleName = beta ? scaleName : name.get().group(2);
      }
    }
    if (scales.isEmpty() || scales.size() > 2 || betas.size() != scales.size() + 2) {
      return Optional.empty();
    }
    if (twice) {
      throw remarks.refusal(
          "ambiguous: it holds the parameters of more than one curve; choose one with --columns");
    }
    return Optional.of(
        new CurveParameters(List.copyOf(betas.values()), List.copyOf(scales.values()), scaleName));
  }

  String model() {
    return scales.size() == 1 ? "Nelson-Siegel" : "Svensson";
  }

  List<Series> series() {
    return Stream.concat(betas.stream(), scales.stream()).toList();
  }

  /** The yields, {@code [date][maturity]}, from the values of {@link #series} on each date. */
  double[][] yields(Values values, List<Maturity> maturities, Remarks remarks) {
    double decayUnit = decayUnit(values.numbers, remarks);
    List<Object> broken = new ArrayList<>();
    double[][] yields = new double[values.numbers.length][maturities.size()];
    for (int t = 0; t < yields.length; t++) {
      double[] row = values.numbers[t];
      Arrays.setAll(yields[t], j -> yieldAt(row, maturities.get(j).years(), decayUnit));
      if (Double.isNaN(yields[t][0]) && !Double.isNaN(row[0])) {
        broken.add(values.dates.get(t));
      }
    }
    if (!broken.isEmpty()) {
      remarks.warn(
          "left out for a missing parameter, or a scale that is not positive: %s",
          Text.list(broken, 3));
    }
    return yields;
  }

  private double yieldAt(double[] row, double years, double decayUnit) {
    double sum = row[0];
    for (int hump = 0; hump < scales.size(); hump++) {
      double scale = row[betas.size() + hump];
      double size = row[2 + hump];
      // Publishers leave the second hump out on early dates.
      if (hump == 1 && (size == 0 || (Double.isNaN(size) && Double.isNaN(scale)))) {
        break;
      }
      double x =
          !(scale > 0) ? Double.NaN : decayUnit == 0 ? years / scale : years * scale * decayUnit;
      double slope = x == 0 ? 1 : -StrictMath.expm1(-x) / x;
      sum += (hump == 0 ? row[1] * slope : 0) + size * (slope - StrictMath.exp(-x));
    }
    return Math.rint(sum * 1e12) / 1e12;
  }

  /** What makes the scales decays a year; 0 if they are times in years. */
  private double decayUnit(double[][] rows, Remarks remarks) {
    if (!scaleName.matches("lam.*|λ")) {
      return scaleName.equals("decay") ? 1 : 0;
    }
    double usual =
        UnitGuess.median(
            Arrays.stream(rows)
                .flatMapToDouble(row -> Arrays.stream(row).skip(betas.size()))
                .filter(scale -> scale > 0));
    int unit = usual > 1 ? 0 : usual > FASTEST_MONTHLY_DECAY ? 1 : 12;
    remarks.warn(
        "by its size, %s was taken as %s; if that is wrong, name it tau for years, or decay for a"
            + " rate a year",
        scales.get(0).shown(),
        unit == 0 ? "a time in years" : unit == 1 ? "a decay a year" : "a decay a month");
    return unit;
  }
}
