package org.tenor.run.migrate;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.Dating;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Brings a folder's {@code run.json} from an earlier format to today's, in memory. The folder is
 * only read, and gets the new format when a command next writes that file.
 *
 * @param json is changed in place
 * @param settings gives the digest of the settings in such a tree
 */
public record Migration(Path folder, ObjectNode json, Function<ObjectNode, String> settings) {
  /** How the warnings began that came from a sampler, and cannot be worked out from the draws. */
  private static final List<String> SAMPLERS_REMARKS =
      List.of(
          "The chains never reached mode",
          "If more draws do not help",
          "Heavy tails and changing volatility tie");

  private static final String FEW_ACCEPTED = "Only \\d+% of fresh proposals.*";

  /** The columns of {@code modes.csv} before the parameters'. */
  private static final int MODE_HEADINGS = 4;

  /** Takes each step from the given format on. */
  public void from(int format) {
    String command = json.path("command").asString();
    boolean isRun = command.equals("sample") || command.equals("fit");
    if (format < 2 && isRun) {
      changeSettings(this::recordGuesses);
      recordAnalyses();
    }
    if (format < 2 && command.equals("backtest")) {
      ModelColumn.countAdded(json, folder.resolve("forecasts.csv"));
    }
    if (format < 3 && isRun && !json.path("problem").path("inputs").isEmpty()) {
      changeSettings(this::recordDating);
    }
    if (format < 3 && command.equals("sample")) {
      recordEngine();
    }
    if (format < 3 && !isRun && !json.has("takes_defaults")) {
      json.put("takes_defaults", false);
    }
  }

  /**
   * Format 1 guessed its portfolios at each opening, as is still done, and never widened a prior.
   */
  private void recordGuesses() {
    ObjectNode problem = json.putObject("problem");
    problem.putObject("inputs");
    ObjectNode guesses = problem.putObject("guesses");
    if (json.path("options").path("model").asString("").equals("gaussian")) {
      guesses.put("widening", 1);
    }
  }

  /** Format 2 placed further series by the first rule of {@link Dating}, and did not say so. */
  private void recordDating() {
    ObjectNode guesses = json.withObject("problem").withObject("guesses");
    if (!guesses.has(Dating.RULE.name())) {
      guesses.put(Dating.RULE.name(), 1);
    }
  }

  /** The digest follows the change only if it was sound, so that an edited run is still refused. */
  private void changeSettings(Runnable change) {
    boolean sound = settings.apply(json).equals(json.path("settings_sha256").asString(""));
    change.run();
    if (sound) {
      json.put("settings_sha256", settings.apply(json));
    }
  }

  /**
   * Format 1 has no digests of its tables, but a spreadsheet shows by its separators or its dates.
   */
  private void recordAnalyses() {
    ObjectNode digests = json.putObject("analysis_sha256");
    for (JsonNode name : json.path("analyses")) {
      table(name.asString())
          .filter(table -> table.columns().size() > 1 && hasIsoDates(table))
          .ifPresent(table -> digests.put(table.name(), Text.sha256(table.toCsv())));
    }
  }

  private static boolean hasIsoDates(Table table) {
    return table.size() == 0
        || table.columns().stream()
            .filter(List.of("date", "origin")::contains)
            .allMatch(column -> table.text(0, column).matches("\\d{4}-\\d\\d-\\d\\d"));
  }

  /** Up to format 2, a run was opened by building its sampler again. */
  private void recordEngine() {
    ObjectNode engine = json.putObject("engine").put("kernels", 0);
    ArrayNode modes = engine.putArray("modes");
    table("modes").filter(Migration::holdsModes).ifPresent(table -> addModes(table, modes));
    ArrayNode remarks = engine.putArray("remarks");
    json.path("warnings")
        .valueStream()
        .map(JsonNode::asString)
        .filter(
            text ->
                text.matches(FEW_ACCEPTED) || SAMPLERS_REMARKS.stream().anyMatch(text::startsWith))
        .forEach(remarks::add);
    json.path("chain_details").forEach(chain -> chain.asObject().put("inherited", 0));
  }

  private static boolean holdsModes(Table table) {
    List<String> columns = table.columns();
    return columns.size() > MODE_HEADINGS
        && columns
            .subList(1, MODE_HEADINGS)
            .equals(List.of("log_mass", "share_of_draws", "best_fitted"))
        && columns.stream()
            .filter(column -> !column.equals("best_fitted"))
            .allMatch(column -> Arrays.stream(table.numbers(column)).allMatch(Double::isFinite));
  }

  private static void addModes(Table table, ArrayNode modes) {
    for (int row = 0; row < table.size(); row++) {
      ObjectNode mode = modes.addObject();
      mode.put("log_mass", table.number(row, "log_mass"));
      mode.put("share_of_draws", table.number(row, "share_of_draws"));
      ArrayNode values = mode.putArray("values");
      for (String parameter : table.columns().subList(MODE_HEADINGS, table.columns().size())) {
        values.add(table.number(row, parameter));
      }
    }
  }

  /** Empty if the user has deleted or spoilt it, which never kept a run from opening. */
  private Optional<Table> table(String name) {
    try (Reader in = Files.newBufferedReader(folder.resolve(name + ".csv"))) {
      return Optional.of(Table.read(name, in));
    } catch (IOException | RuntimeException lost) {
      return Optional.empty();
    }
  }
}
