package org.tenor.diagnostics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tenor.base.Text;
import org.tenor.data.table.CellTable;
import org.tenor.data.table.NotFound;
import org.tenor.data.table.Numbers;
import org.tenor.data.table.Remarks;
import org.tenor.data.table.Sheet;

/** Reads one table of draws, with what Stan's comments say of them. */
final class DrawFile {
  private static final Pattern SETTING = Pattern.compile("#\\s*(\\w+)\\s*=\\s*(\\w+)");
  private static final Pattern COMMENT = Pattern.compile("(?s)sep=.?|#(?!N/A|NV|[A-Z/0]+[!?]).*");
  private static final Pattern CHAIN = Pattern.compile("(?i)\\.?chain(_id|__)?");
  private static final Pattern ROW_NAME = Pattern.compile("|Unnamed: 0|\\.\\.\\.1");
  private static final Pattern COUNTER =
      Pattern.compile("(?i)\\.?(draw|iter|iteration|index|sample|state|step|row|x)(__)?");
  private static final Set<String> NO_CHAINS =
      Set.of("variational", "laplace", "pathfinder", "optimize", "optim");

  private final Sheet sheet;
  private final Remarks remarks;
  private final Map<String, String> settings = new HashMap<>();
  private final List<String> header = new ArrayList<>();

  /** The sheet's rows of each chain. */
  private final Map<String, List<Integer>> chains = new LinkedHashMap<>();

  private int chainColumn = -1;
  private boolean warmupDropped;

  private DrawFile(CellTable table) {
    sheet = table.cells().get();
    remarks = table.remarks();
  }

  static DrawFiles.Output read(CellTable table) {
    DrawFile reader = new DrawFile(table);
    IntStream.range(0, reader.sheet.rows()).forEach(reader::accept);
    // CmdStan's name for it, and then rstan's.
    String depth =
        reader.settings.getOrDefault(
            "max_depth", reader.settings.getOrDefault("max_treedepth", ""));
    return new DrawFiles.Output(
        reader.draws(table.picked()),
        depth.matches("\\d{1,3}") ? Integer.parseInt(depth) : Trajectories.USUAL_DEPTH);
  }

  private void accept(int row) {
    if (COMMENT.matcher(sheet.cell(row, 0)).matches()) {
      comment(String.join(" ", sheet.row(row, 5)));
    } else if (header.isEmpty() || (chains.isEmpty() && !warmupDropped && isHeader(row))) {
      header(row);
    } else if (sheet.width(row) != header.size()
        && (sheet.width(row) < header.size() || !sheet.cell(row, header.size()).isEmpty())) {
      throw remarks.refusalAt(
          sheet.rowName(row),
          "%d cells under a header of %d; if the run was cut short, delete the line",
          sheet.width(row),
          header.size());
    } else if (!sheet.cell(row, header.size() - 1).equals(header.get(header.size() - 1))
        || !isHeader(row)) {
      chains
          .computeIfAbsent(
              chainColumn < 0 ? "" : sheet.cell(row, chainColumn), name -> new ArrayList<>())
          .add(row);
    }
  }

  private void comment(String text) {
    Matcher setting = SETTING.matcher(text);
    if (setting.lookingAt()) {
      settings.put(setting.group(1), setting.group(2).toLowerCase(Locale.ROOT));
    } else if (text.contains("Adaptation terminated") && !warmupDropped) {
      chains.clear();
      warmupDropped = true;
    }
  }

  /** A row without a number, under which any before it were titles. */
  private boolean isHeader(int row) {
    return sheet.row(row).stream()
        .allMatch(
            cell ->
                cell.isEmpty()
                    || (number(cell) == null && !cell.startsWith("#"))
                    || cell.endsWith("]"));
  }

  private void header(int row) {
    if (NO_CHAINS.contains(settings.getOrDefault("method", ""))) {
      throw remarks.refusal(
          "it comes from Stan's method %s, whose rows are no Markov chain; give the output of sample",
          settings.getOrDefault("method", ""));
    }
    header.clear();
    for (String cell : sheet.row(row)) {
      // An unquoted phi[1,2] has been cut at its comma.
      boolean open =
          !header.isEmpty() && header.get(header.size() - 1).matches("(?s).*\\[[^]]{0,200}");
      header.add(open ? header.remove(header.size() - 1) + "," + cell : cell);
    }
    // pandas names the columns of a bare array 0, 1, 2...
    boolean numbered =
        IntStream.range(0, header.size()).allMatch(j -> header.get(j).equals(String.valueOf(j)));
    if (!numbered && header.stream().allMatch(Numbers::isNumber)) {
      throw remarks.refusalAt(sheet.rowName(row), "expected a header that names the columns");
    }
    Set<String> seen = new HashSet<>();
    for (String name :
        header.stream().filter(name -> !name.isEmpty() && !seen.add(name)).toList()) {
      throw remarks.refusalAt(
          sheet.rowName(row), "two columns are named %s", Remarks.excerpt(name));
    }
    chainColumn =
        IntStream.range(0, header.size())
            .filter(j -> CHAIN.matcher(header.get(j)).matches())
            .max()
            .orElse(-1);
  }

  private Draws draws(List<String> picked) {
    long warmup = unmarkedWarmup();
    List<int[]> rows =
        chains.values().stream()
            .map(all -> all.stream().skip(warmup).mapToInt(row -> row).toArray())
            .toList();
    Map<String, double[][]> variables = new LinkedHashMap<>();
    List<String> texts = new ArrayList<>();
    for (int j = 0; j < header.size() && rows.stream().anyMatch(chain -> chain.length > 0); j++) {
      int column = j;
      String name = header.get(j);
      if (j == chainColumn
          || name.isEmpty()
          || (j == 0 && ROW_NAME.matcher(name).matches())
          || !(picked.isEmpty() || picked.contains(name))) {
        continue;
      }
      if (isText(rows, j)) {
        texts.add(Remarks.excerpt(name));
        continue;
      }
      double[][] values =
          rows.stream()
              .map(chain -> IntStream.of(chain).mapToDouble(row -> value(row, column)).toArray())
              .toArray(double[][]::new);
      if (!COUNTER.matcher(name).matches() || !Stream.of(values).allMatch(DrawFile::countsUp)) {
        variables.put(name, values);
      }
    }
    if (variables.isEmpty() || !variables.keySet().containsAll(picked)) {
      throw new NotFound(
          "it holds no draws%s%s",
          picked.isEmpty() ? "" : " of each of " + Text.list(picked, 5),
          warmup > 0 ? " after warm-up" : "");
    }
    remarks.leftOut("Columns of text are left out", texts);
    return new Draws(
        List.copyOf(variables.keySet()),
        IntStream.range(0, rows.size())
            .mapToObj(
                k -> variables.values().stream().map(values -> values[k]).toArray(double[][]::new))
            .toList());
  }

  /** Whether a column has words, and no number. A spreadsheet's error is no word. */
  private boolean isText(List<int[]> rows, int column) {
    Supplier<Stream<String>> cells =
        () -> rows.stream().flatMapToInt(IntStream::of).mapToObj(row -> sheet.cell(row, column));
    return cells.get().map(DrawFile::number).allMatch(number -> number == null || number.isNaN())
        && cells.get().anyMatch(cell -> number(cell) == null && !cell.startsWith("#"));
  }

  private double value(int row, int column) {
    Double number = number(sheet.cell(row, column));
    if (number == null) {
      throw remarks.refusalAt(
          sheet.rowName(row) + ", column " + Remarks.excerpt(header.get(column)),
          "'%s' is not a number",
          Remarks.excerpt(sheet.cell(row, column)));
    }
    return number;
  }

  /** Null for text. Unlike data, draws may be infinite, and -999 is one like any other. */
  private static @Nullable Double number(String cell) {
    double number = Numbers.parse(cell);
    return !Double.isNaN(number)
        ? (Double) number
        : switch (cell.toLowerCase(Locale.ROOT)) {
          case "", "na", "nan", "-nan" -> Double.NaN;
          case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
          case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
          case "true" -> 1.0;
          case "false" -> 0.0;
          default -> null;
        };
  }

  private static boolean countsUp(double[] values) {
    return IntStream.range(0, values.length)
        .allMatch(i -> values[i] % 1 == 0 && (i == 0 || values[i] > values[i - 1]));
  }

  /** The rows of warm-up that Stan's settings announce, where no comment marked their end. */
  private long unmarkedWarmup() {
    if (warmupDropped
        || !settings.getOrDefault("save_warmup", "").matches("1|true")
        || settings.containsValue("fixed_param")) {
      return 0;
    }
    String warmup = settings.getOrDefault("num_warmup", settings.getOrDefault("warmup", ""));
    String thin = settings.getOrDefault("thin", "1");
    if (!warmup.matches("\\d{1,9}") || !thin.matches("[1-9]\\d{0,8}")) {
      throw remarks.refusal("it holds saved warm-up, but does not say how much");
    }
    return (Long.parseLong(warmup) + Long.parseLong(thin) - 1) / Long.parseLong(thin);
  }
}
