package org.tenor.released;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.tenor.cli.Main;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Records what a release offers and writes. The script {@code make} runs it on the released jar,
 * and the tests run parts of it on today's code, so it uses nothing of tenor but the command line.
 */
public final class Recording {
  public static final Path FOLDER = Path.of("src/test/resources/released");
  static final List<Path> RELEASES =
      List.of(FOLDER.resolve("format-1"), FOLDER.resolve("format-2"));
  static final String PREMIA = "--maturities 10y --forward 1y:2y";
  static final String FORECAST = "--maturities 10y --horizons 1m,1y";

  private static final Pattern OPTION = Pattern.compile("(--[a-z0-9-]+)(?:=(\\S+))?(.*)");
  private static final Pattern DEFAULT =
      Pattern.compile("\\(default: [^()]*\\)|Default: [^.]*|\\w+ \\(default\\)");

  private Recording() {}

  /**
   * Takes the release's checkout, built by its launcher, the name of its folder here, and an empty
   * folder to work in.
   */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path release = FOLDER.resolve(arguments[1]);
    Path scratch = Path.of(arguments[2]);
    recordApi(Path.of(arguments[0]), release.resolve("api.jar"));
    Files.write(release.resolve("options.txt"), options());
    Files.write(release.resolve("outputs.txt"), outputs(release, scratch.resolve("outputs")));
    for (Map.Entry<String, String> fixture : fixtures(release).entrySet()) {
      String name = fixture.getKey();
      recordFixture(fixture.getValue(), scratch.resolve(name), zipOf(release, name));
    }
  }

  /** The command that wrote each of a release's folders, by the folder's name. */
  static Map<String, String> fixtures(Path release) throws IOException {
    return commands(release.resolve("fixtures.txt"));
  }

  private static Path zipOf(Path release, String fixture) {
    return release.resolve("folders/" + fixture + ".zip");
  }

  /** The command lines in a file, by the name that each line starts with. */
  private static Map<String, String> commands(Path file) throws IOException {
    Map<String, String> commands = new LinkedHashMap<>();
    for (String line : Files.readAllLines(file)) {
      if (!line.isBlank() && !line.startsWith("#")) {
        String[] parts = line.split(" +", 2);
        commands.put(parts[0], parts[1]);
      }
    }
    return commands;
  }

  /** A line for each command, option, choice of an option and stated default, from the help. */
  static List<String> options() {
    List<String> lines = new ArrayList<>();
    for (String entry : run("--help").lines().filter(l -> l.matches("  [a-z]+  .*")).toList()) {
      String command = entry.strip().split(" ", 2)[0];
      String usual = run(command + " --help");
      String help = usual.contains("--help-all") ? run(command + " --help-all") : usual;
      lines.add(command);
      // Each option's paragraph becomes one line.
      for (String paragraph : help.replaceAll("\\R {12,}", " ").lines().toList()) {
        Matcher option =
            OPTION.matcher(paragraph.replaceAll(" +", " ").replace("-h, ", "").strip());
        if (option.matches()) {
          String name = command + " " + option.group(1);
          String label = option.group(2);
          lines.add(name + (label == null ? "" : " VALUE"));
          Stream.of(String.valueOf(label).split("\\|"))
              .filter(word -> label != null && word.matches("[a-z0-9-]+"))
              .forEach(word -> lines.add(name + " " + word));
          DEFAULT
              .matcher(option.group(3))
              .results()
              .forEach(d -> lines.add(name + " " + d.group()));
        }
      }
    }
    return lines;
  }

  /** Runs the tour, and gives a line for each table with its columns, and each key of run.json. */
  static List<String> outputs(Path release, Path scratch) throws IOException {
    Map<String, String> tour = commands(release.resolve("tour.txt"));
    Set<String> lines = new TreeSet<>();
    for (Map.Entry<String, String> stop : tour.entrySet()) {
      String printed = run(stop.getValue(), scratch);
      if (stop.getValue().matches("(data|simulate) .*")) {
        printed
            .lines()
            .filter(line -> !line.startsWith("#"))
            .limit(1)
            .forEach(head -> lines.add(stop.getKey() + " " + head));
      }
    }
    for (Path file : files(scratch)) {
      String name = slashed(scratch.relativize(file));
      if (name.endsWith(".csv")) {
        lines.add(name + " " + rows(file).get(0));
      } else if (name.endsWith("run.json")) {
        addKeys(name + " ", JsonMapper.shared().readTree(file), lines);
      } else if (name.matches(".*\\.(html|toml|f64)")) {
        lines.add(name);
      }
    }
    return List.copyOf(lines);
  }

  /** Moves are named for people, and which of them have run is chance, so they are left out. */
  private static void addKeys(String prefix, JsonNode node, Set<String> lines) {
    if (node.isArray()) {
      node.forEach(item -> addKeys(prefix, item, lines));
    }
    for (Map.Entry<String, JsonNode> entry : node.properties()) {
      lines.add(prefix + entry.getKey() + ":" + entry.getValue().getNodeType());
      if (!entry.getKey().equals("acceptance")) {
        addKeys(prefix + entry.getKey() + ".", entry.getValue(), lines);
      }
    }
  }

  /**
   * Keeps the folder as {@code run}, and as {@code then} what the release goes on to make of it.
   */
  private static void recordFixture(String line, Path scratch, Path target)
      throws IOException, InterruptedException {
    Path run = scratch.resolve("run");
    String[] parts = line.split(" +stop ", 2);
    String command = parts[0] + " --seed 1 --threads 1 --out @run";
    if (parts.length == 1) {
      run(command, scratch);
    } else {
      Path sign = run.resolve(line.startsWith("sample") ? "checkpoint/modes.json" : "run.json");
      AtomicInteger left = new AtomicInteger(Integer.parseInt(parts[1]));
      stopWhen(() -> Files.exists(sign) && left.getAndDecrement() <= 0, command, scratch);
    }
    try (ZipOutputStream zip = zip(target)) {
      for (Path file : files(run)) {
        if (!file.toString().endsWith(".html")) {
          add(zip, slashed(scratch.relativize(file)), Files.readAllBytes(file));
        }
      }
      finish(line, scratch);
      for (Path file : files(run)) {
        String name = slashed(run.relativize(file));
        if (name.matches("(premia|forecast|replications|forecasts)\\.csv")) {
          add(zip, "then/" + name, Files.readAllBytes(file));
        }
      }
    }
  }

  /** Finishes a fixture that was stopped, and then analyses a run, or adds to a study. */
  static void finish(String line, Path scratch) {
    boolean stopped = line.contains(" stop ");
    if (stopped || line.startsWith("backtest")) {
      run("resume @run", scratch);
    }
    if (line.matches("(sample|fit) .*")) {
      run("premia @run " + PREMIA, scratch);
      run("forecast @run " + FORECAST, scratch);
    } else if (line.startsWith("study") && !stopped) {
      run("resume @run --replications 6", scratch);
    }
  }

  /** The thread counts as interrupted once the condition holds, so the stop needs no clock. */
  private static void stopWhen(BooleanSupplier condition, String command, Path scratch)
      throws InterruptedException {
    PrintStream err = new PrintStream(new ByteArrayOutputStream(), true, UTF_8);
    AtomicInteger status = new AtomicInteger();
    Thread thread =
        new Thread(() -> status.set(Main.run(words(command, scratch), err, err))) {
          private boolean stopped;

          @Override
          public boolean isInterrupted() {
            stopped = stopped || condition.getAsBoolean();
            return stopped;
          }
        };
    thread.start();
    thread.join();
    if (status.get() != 1) {
      throw new AssertionError(command + " was not stopped");
    }
  }

  private static void recordApi(Path checkout, Path target) throws IOException {
    List<String> types = new ArrayList<>();
    for (String row : Files.readAllLines(checkout.resolve("docs/api.md"))) {
      if (row.startsWith("| `org.tenor")) {
        List<String> names = List.of(row.replaceAll("[|`,]", " ").strip().split(" +"));
        names.stream().skip(1).forEach(n -> types.add(names.get(0).replace('.', '/') + "/" + n));
      }
    }
    Path classes = checkout.resolve("target/launcher/classes");
    try (ZipOutputStream jar = zip(target)) {
      for (Path file : files(classes)) {
        String name = slashed(classes.relativize(file));
        if (types.contains(name.replaceAll("(\\$[A-Z]\\w*)*\\.class", ""))) {
          add(jar, name, Files.readAllBytes(file));
        }
      }
    }
  }

  private static String run(String command) {
    return run(command, FOLDER);
  }

  /** Runs a command that must succeed, in which {@code @name} is a folder in the scratch one. */
  static String run(String command, Path scratch) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    if (Main.run(words(command, scratch), out, new PrintStream(err, true, UTF_8)) != 0) {
      throw new AssertionError("tenor " + command + " failed: " + err.toString(UTF_8));
    }
    return out.toString(UTF_8);
  }

  private static List<String> words(String command, Path scratch) {
    return Stream.of(command.replace("DATA", "examples/data/us-treasury-zero.csv").split(" +"))
        .map(word -> word.startsWith("@") ? scratch.resolve(word.substring(1)).toString() : word)
        .map(
            word ->
                word.matches("\\w+\\.(toml|csv)")
                    ? FOLDER.resolve("inputs/" + word).toString()
                    : word)
        .toList();
  }

  /** A CSV file's lines, without Stan's comments. */
  static List<String> rows(Path file) throws IOException {
    return Files.readAllLines(file).stream().filter(line -> !line.startsWith("#")).toList();
  }

  static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  /** Unpacks a fixture's {@code run} and {@code then}. */
  public static void unpack(Path release, String name, Path scratch) throws IOException {
    try (ZipFile zip = new ZipFile(zipOf(release, name).toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        Path file = scratch.resolve(entry.getName());
        Files.createDirectories(file.getParent());
        try (InputStream in = zip.getInputStream(entry)) {
          Files.copy(in, file);
        }
      }
    }
  }

  private static ZipOutputStream zip(Path file) throws IOException {
    Files.createDirectories(file.getParent());
    return new ZipOutputStream(Files.newOutputStream(file));
  }

  private static void add(ZipOutputStream zip, String name, byte[] bytes) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTime(0);
    zip.putNextEntry(entry);
    zip.write(bytes);
  }

  private static String slashed(Path path) {
    return path.toString().replace('\\', '/');
  }
}
