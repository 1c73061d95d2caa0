package org.tenor.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.tenor.TestData;
import org.tenor.analysis.forecast.Condition;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.data.YieldPanel;
import org.tenor.data.yields.RandomLayout;
import org.tenor.estimate.TestFits;
import org.tenor.math.Dense;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.ParameterSpace;
import org.tenor.observe.Inputs;
import org.tenor.observe.RealYields;
import org.tenor.observe.Respelling;
import org.tenor.study.Study;

/** Damages sound files of every kind, and has tenor read them. */
public final class DamagedFiles implements Trial.Fuzzer {
  private static final Pattern WORD = Pattern.compile("[\\w.+-]+");
  private static final String MARKS = ",;\t \n\r\"'-./:%#=[]{}()019eEmyQ\\";
  private static final List<String> WORDS =
      List.of(
          ("|0|-1|1|2|0.5|-0.5|1e400|-1e400|1e200|1e-320|nan|inf|-inf|99999999999999999999"
                  + "|2147483648|true|[]|[[]]|{}|[1,2]|\"\"|{a=1}|1979-05-27|07:32:00|0x10|0m|0d"
                  + "|999y|1e9y|.y|3m|10Y6M|5y5y|91d|252bd|DGS0|DGS10|TB3MS|TIPSY05|US1MT=RR|10J0"
                  + "|beta0|tau|lambda|date|year|month|Jan|maturity|value|0000-01-01|9999-12-31"
                  + "|2020-02-30|2020Q5|2020-W54|1990M13|H99.1.1|31/02/01|43861|4%|-999|#N/A|NA|inflation|yoy|2015Dec|2027Q2|1999:04|1,020|actual/360|series|quarter|real|sd|chain|TBILL4")
              .split("\\|", -1));
  private static final List<String> READING =
      List.of(
          "--maturities",
          "--columns",
          "--from",
          "--to",
          "--date-format",
          "--sheet",
          "--frequency=weekly --to",
          "--frequency=seven-day --from",
          "--quote=par --maturities",
          "--quote=discount --columns",
          "--quote=swap --compounding=monthly --to");
  private static final List<String> VALUES =
      List.of("1y,10y", "#2=3m,#3=1y", "months", "1990-06", "2030", "dd/MM/yyyy", "%m/%d/%y", "1");
  private static final List<String> RUN_FILES =
      List.of(
          """
          command = "simulate"
          model = "cir"
          periods = 20
          frequency = "weekly"
          maturities = ["3m", "2y"]
          seed = 1
          set = { mu = 0.024, kappa = 0.8, sigma = 0.1, lambda = -0.5, error_sd = 0.005 }
          """,
          """
          command = "simulate"
          model = "vasicek"
          periods = 20
          seed = 1
          set = { mu = 0.05, kappa = 0.3, sigma = 0.01, lambda = -0.1, error_sd = 0.001 }
          """,
          """
          command = "prior"
          model = "shadow"
          factors = 2
          bound = 0.25
          errors = "curve"
          """,
          """
          command = "data"
          data = "yields.csv"
          from = 1990
          maturities = ["1y", "10y"]
          columns = "date,1y"
          """);

  /** For each kind of input, the names of the cases that are of it. */
  private static final Map<Respelling.Kind, String> LIKE =
      Map.of(
          Respelling.Kind.YIELDS,
          "korean.*|polish.*|midnight.*|months.*|norges.*|zeros.*",
          Respelling.Kind.REAL,
          ".*real.*",
          Respelling.Kind.PRICES,
          "cpi.*",
          Respelling.Kind.MACRO,
          "macro.*|unrate.*",
          Respelling.Kind.SURVEYS,
          "survey(?!-300).*|spf.*",
          Respelling.Kind.BOUND,
          "bound.*",
          Respelling.Kind.GIVEN,
          "given.*",
          Respelling.Kind.DRAWS,
          "draws.*");

  private static final List<String> PARTS =
      List.of(
          "",
          "1",
          "2",
          "UNRATE",
          "HOUST,UNRATE",
          "Sheet A#",
          "2y,5y,10y",
          "units=decimal",
          "units=",
          "date-format=dmy",
          "decimal=comma",
          "encoding=utf-16",
          "encoding=",
          "from=2005",
          "to=",
          "sheet=",
          "maturities=",
          "quote=par",
          "columns=");

  private final List<Path> inputs =
      Stream.concat(
              filesIn("src/test/resources/inputs/further", ".*").stream(),
              filesIn("src/test/resources/inputs/yields", ".*").stream())
          .toList();
  private final List<YieldPanel> panels =
      Stream.of("nominal.csv", "yields.csv", "yields-2015.csv")
          .map(name -> YieldPanel.read(Inputs.FOLDER.resolve(name)))
          .toList();
  private final List<Path> cases = filesIn("src/test/resources/cases", "(?!divergent).*");
  private final List<Path> studies = filesIn("diagnostics", ".*\\.toml");

  /** Finds the sound files, from the repository's root. */
  public DamagedFiles() throws IOException {}

  @Override
  public boolean run(Trial trial) throws IOException {
    return switch (trial.below(20)) {
      case 0, 1 -> yields(trial, new RandomLayout(trial.below(1 << 30)).file());
      case 2, 3, 4 -> yields(trial, Files.readAllBytes(trial.pick(cases)));
      case 5 -> draws(trial);
      case 6 -> prior(trial);
      case 7, 8 -> runFile(trial);
      case 9 -> study(trial);
      default -> further(trial);
    };
  }

  private static boolean yields(Trial trial, byte[] sound) throws IOException {
    Path file = damaged(trial, sound, "yields.csv");
    String value = trial.pick(trial.below(2) == 0 ? VALUES : WORDS);

    return trial.answers("data", file, trial.below(3) > 0 ? "" : trial.pick(READING) + "=" + value);
  }

  private static Path damaged(Trial trial, byte[] sound, String name) throws IOException {
    Path file = trial.path(name);
    String text = new String(sound, ISO_8859_1);
    if (text.startsWith("PK") && trial.below(4) > 0) {
      damageInside(trial, sound, file);
    } else {
      Files.writeString(file, damaged(trial, text), ISO_8859_1);
    }
    return file;
  }

  /** Any kind of input is read, and tied to a model whose likelihood is then worked out. */
  private boolean further(Trial trial) throws IOException {
    Respelling.Kind kind = trial.pick(List.of(Respelling.Kind.values()));
    List<Path> alike =
        inputs.stream()
            .filter(file -> file.getFileName().toString().matches(LIKE.get(kind)))
            .toList();
    byte[] sound =
        trial.below(3) > 0
            ? Respelling.of(kind, trial.below(1 << 30))
            : Files.readAllBytes(trial.pick(alike));
    String file =
        damaged(trial, sound, "input.csv")
            + (trial.below(4) > 0
                ? ""
                : "#" + trial.pick(PARTS) + (trial.below(3) > 0 ? "" : trial.pick(WORDS)));
    Options real =
        Options.NONE
            .with("real", Inputs.FOLDER.resolve("real.csv"))
            .with("prices", Inputs.FOLDER.resolve("cpi.csv"));
    String lag = trial.pick(List.of("0m", "1m", "10d", "100y"));
    return switch (kind) {
      case YIELDS -> trial.answers("data", Path.of(file));
      case DRAWS -> trial.answers("diagnose --threads 1", Path.of(file));
      case GIVEN -> trial.accepts(file, () -> Condition.read(file).forEach(Condition::maturity));
      case REAL -> isModelled(trial, real.with("real", file));
      case PRICES -> isModelled(trial, real.with("prices", file).with("publication-lag", lag));
      case SURVEYS ->
          isModelled(trial, (trial.below(2) == 0 ? real : Options.NONE).with("surveys", file));
      case BOUND -> isModelled(trial, Options.NONE.with("model", "shadow").with("bound", file));
      case MACRO ->
          isModelled(
              trial,
              Options.NONE
                  .with("macro", file)
                  .with(
                      trial.below(2) == 0
                          ? Options.NONE.with("publication-lag", lag)
                          : Options.NONE.with(
                              "transform",
                              "UNRATE=" + trial.pick(List.of("yoy", "growth", "change")))));
    };
  }

  private boolean isModelled(Trial trial, Options files) {
    Options options =
        TestFits.options("model gaussian factors 1 error-dynamics independent").with(files);
    YieldPanel panel = files.has(RealYields.FILE) ? panels.get(0) : trial.pick(panels);
    return trial.accepts(
        options.toString(),
        () -> {
          PanelModel problem = Model.from(options).on(panel);
          ParameterSpace space = new ParameterSpace(problem.parameters());
          problem.filter(space.values(Dense.filled(space.dimension(), 0.01))).logLikelihood();
          for (Table input : problem.resolution().inputs()) {
            assertThat(TestData.reread(input).toCsv())
                .as("what a run folder would open")
                .isEqualTo(input.toCsv());
          }
        });
  }

  private static void damageInside(Trial trial, byte[] workbook, Path file) throws IOException {
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(workbook));
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        String xml = new String(in.readAllBytes(), ISO_8859_1);
        boolean chosen = entry.getName().contains("sheet") || trial.below(10) == 0;
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write((chosen ? withAnotherWord(trial, xml) : xml).getBytes(ISO_8859_1));
      }
    }
  }

  private static boolean draws(Trial trial) throws IOException {
    List<String> lines =
        Files.readAllLines(Path.of("src/test/resources/cases/divergent-chain-1.csv"));
    String text = String.join("\n", lines.subList(0, 3 + trial.below(30)));
    return trial.answers("diagnose --threads 1", trial.write("draws.csv", damaged(trial, text)));
  }

  private static boolean prior(Trial trial) throws IOException {
    String model = trial.pick(List.of("cir", "vasicek", "affine", "gaussian", "quadratic"));
    String text = Files.readString(Path.of("priors", model + ".toml")).replaceAll("#.*\n", "\n");
    return trial.answers(
        "prior --model", model, "--prior", trial.write("prior.toml", damaged(trial, text)));
  }

  private static boolean runFile(Trial trial) throws IOException {
    trial.write("yields.csv", "date,1y,10y\n2020-01-31,1,2\n");
    return trial.answers("run", trial.write("run.toml", damaged(trial, trial.pick(RUN_FILES))));
  }

  private boolean study(Trial trial) throws IOException {
    String text = Files.readString(trial.pick(studies)).replaceAll("#.*\n", "\n");
    Path file = trial.write("study.toml", damaged(trial, text));
    return trial.accepts(
        file.toString(), () -> Study.plan(file, Options.NONE, Optional.empty(), 1).open());
  }

  private static String damaged(Trial trial, String sound) {
    String text = sound;
    for (int changes = trial.below(3); changes >= 0 && !text.isEmpty(); changes--) {
      int at = place(trial, text.length());
      char mark = MARKS.charAt(trial.below(MARKS.length()));
      text =
          switch (trial.below(12)) {
            case 0 -> text.substring(0, at);
            case 1 -> text.substring(0, at) + (char) trial.below(256) + text.substring(at + 1);
            case 2 -> text.substring(0, at) + text.substring(at + 1);
            case 3, 4 -> text.substring(0, at) + mark + text.substring(at);
            case 5, 6 -> withLinesMoved(trial, text);
            default -> withAnotherWord(trial, text);
          };
    }
    return text;
  }

  private static String withAnotherWord(Trial trial, String text) {
    List<MatchResult> words = WORD.matcher(text).results().toList();
    if (words.isEmpty()) {
      return text;
    }
    MatchResult word = words.get(place(trial, words.size()));
    String other = trial.below(4) == 0 ? trial.pick(words).group() : trial.pick(WORDS);
    return text.substring(0, word.start()) + other + text.substring(word.end());
  }

  private static String withLinesMoved(Trial trial, String text) {
    List<String> lines = new ArrayList<>(List.of(text.split("\n", -1)));
    int line = place(trial, lines.size());
    switch (trial.below(3)) {
      case 0 -> lines.remove(line);
      case 1 -> lines.add(line, trial.pick(lines));
      default -> Collections.swap(lines, line, trial.below(lines.size()));
    }
    return String.join("\n", lines);
  }

  /** A third of all damage falls on the first twentieth, where the header is. */
  private static int place(Trial trial, int size) {
    return trial.below(trial.below(3) == 0 ? 1 + size / 20 : size);
  }

  private static List<Path> filesIn(String folder, String names) throws IOException {
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      return files.filter(file -> file.getFileName().toString().matches(names)).sorted().toList();
    }
  }
}
