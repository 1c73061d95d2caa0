package org.tenor.data.yields;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tenor.base.Text;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;

/** A random panel, and a file of it in a random layout that leaves nothing ambiguous. */
public final class RandomLayout {
  private static final List<String> DATES =
      List.of(
          "uuuu-MM-dd",
          "dd/MM/uuuu",
          "M/d/uuuu",
          "dd.MM.uuuu",
          "uuuu/M/d",
          "uuuuMMdd",
          "d MMM uuuu",
          "dd-MMM-uuuu",
          "MMMM d, uuuu",
          "ddMMMuuuu",
          "uuuu-MM-dd'T00:00:00Z'");
  private static final List<String> LANGUAGES =
      List.of("en", "de", "fr", "es", "it", "nl", "pt", "sv", "da");
  private static final List<IntFunction<String>> MATURITIES =
      List.of(
          months -> new Maturity(months).toString(),
          months -> months < 12 ? months + " Mo" : months / 12 + " Yr",
          months -> months < 12 ? months + " Monate" : months / 12 + " Jahre",
          months -> months < 12 ? "SR_" + months + "M" : "SR_" + months / 12 + "Y",
          months -> "Zero yield, " + months + "-month",
          months -> Text.format("ZC%03dYR", months * 100 / 12),
          months -> Text.exact(months / 12.0),
          months -> "" + months);

  final YieldPanel panel;
  private final Random random;
  private final List<LocalDate> dates = new ArrayList<>();
  private final List<Integer> months = new ArrayList<>();

  /** In basis points; null where missing. */
  private final Integer[][] yields;

  public RandomLayout(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    Frequency frequency = pick(List.of(Frequency.values()));
    // A day past the twelfth tells days from months.
    LocalDate start =
        Frequency.DAILY.after(
            LocalDate.of(1972 + random.nextInt(45), 1 + random.nextInt(12), 14), 1);
    IntStream.range(0, 5 + random.nextInt(30)).forEach(t -> dates.add(frequency.after(start, t)));
    IntStream.of(3, 6, 12, 24, 60, 84, 120, 360)
        .filter(m -> m == 3 || m == 120 || random.nextBoolean())
        .forEach(months::add);
    yields = new Integer[dates.size()][months.size()];
    double[][] decimals = new double[dates.size()][months.size()];
    int level = 150 + random.nextInt(700);
    for (int t = 0; t < dates.size(); t++) {
      for (int j = 0; j < months.size(); j++) {
        boolean missing = t > 0 && j > 0 && random.nextInt(8) == 0;
        yields[t][j] = missing ? null : level + 20 * j + random.nextInt(30);
        decimals[t][j] = missing ? Double.NaN : yields[t][j] / 1e4;
      }
    }
    panel = YieldPanel.of(dates, months.stream().map(Maturity::new).toList(), decimals);
  }

  public byte[] file() throws IOException {
    String separator = pick(List.of(",", ";", "\t", "  ", "xlsx"));
    List<List<String>> rows = table(separator.equals("  "));
    if (random.nextBoolean()) {
      rows.add(0, List.of("Zero-coupon curve of 2024, table 3"));
      rows.add(1, List.of(""));
      rows.add(List.of("Source: our own estimates"));
    }
    if (separator.equals("xlsx")) {
      return new Xlsx().sheet("Notes", "Nothing here").sheet("Data", rows).bytes();
    }
    boolean quoteAll = random.nextInt(4) == 0;
    String text =
        rows.stream()
            .map(
                row ->
                    row.stream()
                        .map(cell -> written(cell, separator, quoteAll))
                        .collect(Collectors.joining(separator)))
            .collect(Collectors.joining(pick(List.of("\n", "\r\n", "\r"))));
    String charset = pick(List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"));
    String mark =
        charset.startsWith("UTF") && (random.nextBoolean() || charset.startsWith("UTF-16"))
            ? "\uFEFF"
            : "";
    return (mark + text).getBytes(Charset.forName(charset));
  }

  private static String written(String cell, String separator, boolean quoteAll) {
    if (separator.isBlank() && separator.length() > 1) {
      return Text.format("%26s", cell);
    }
    return quoteAll || cell.contains(separator) ? '"' + cell + '"' : cell;
  }

  private List<List<String>> table(boolean spaced) {
    DateTimeFormatter format =
        DateTimeFormatter.ofPattern(pick(DATES), Locale.forLanguageTag(pick(LANGUAGES)));
    List<String> names = months.stream().map(pick(MATURITIES)::apply).toList();
    List<List<String>> cells = cells();
    List<Integer> order = new ArrayList<>(IntStream.range(0, dates.size()).boxed().toList());
    if (random.nextBoolean()) {
      Collections.reverse(order);
    }
    int form = random.nextInt(3);
    List<List<String>> rows = new ArrayList<>();
    rows.add(form == 0 ? List.of("date", "maturity", "yield") : prefixed("date", names));
    for (int t : order) {
      String date = dates.get(t).format(format);
      if (form == 0) {
        IntStream.range(0, names.size())
            .forEach(j -> rows.add(List.of(date, names.get(j), cells.get(t).get(j))));
      } else {
        rows.add(prefixed(date, cells.get(t)));
      }
    }
    if (form == 1) {
      return IntStream.rangeClosed(0, names.size())
          .mapToObj(j -> rows.stream().map(row -> row.get(j)).toList())
          .collect(Collectors.toCollection(ArrayList::new));
    }
    if (random.nextBoolean()) {
      for (int i = 0; i < rows.size(); i++) {
        rows.set(i, prefixed(i > 0 ? "" + i : spaced ? "row" : "", rows.get(i)));
      }
    }
    return rows;
  }

  private List<List<String>> cells() {
    int places = pick(List.of(2, 2, 4, 0));
    String suffix = places == 2 && random.nextBoolean() ? "%" : "";
    char mark = pick(List.of('.', ','));
    String missing = pick(List.of("", "NA", "ND", ".", "-", "#N/A", "-999", "NaN"));
    List<List<String>> cells = new ArrayList<>();
    for (Integer[] row : yields) {
      List<String> texts = new ArrayList<>();
      for (Integer value : row) {
        texts.add(
            value == null
                ? missing
                : BigDecimal.valueOf(value, places).toPlainString().replace('.', mark) + suffix);
      }
      cells.add(texts);
    }
    return cells;
  }

  private static List<String> prefixed(String first, List<String> rest) {
    List<String> row = new ArrayList<>(List.of(first));
    row.addAll(rest);
    return row;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
