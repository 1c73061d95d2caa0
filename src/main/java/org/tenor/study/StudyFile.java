package org.tenor.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Refusals;
import org.tenor.base.Text;
import org.tenor.base.Toml;
import org.tenor.estimate.Estimators;
import org.tenor.model.Model;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * A study file, read and checked.
 *
 * @param variables the names, or their stems, that are recorded; all if it is empty
 */
record StudyFile(
    String title, int replications, List<String> variables, List<Study.Case<?>> cases) {

  /** What the truth is. */
  enum Kind {
    /** A model at given values. */
    MONTE_CARLO,
    /** A model at values drawn from its prior. */
    CALIBRATION,
    /** A bare vector autoregression. */
    AUTOREGRESSION
  }

  /**
   * A case's tables: the file's, with what the case itself changes.
   *
   * @param stated see {@link Plan#stated}
   */
  record Setting(
      Options model, JsonNode truth, Options design, JsonNode prior, UnaryOperator<Model> stated) {}

  private static final int USUAL_REPLICATIONS = 100;
  private static final Option<Kind> KIND = Option.choice("kind", Kind.class, "");
  private static final Option<String> TITLE = Option.text("title", "TEXT", "");
  private static final Option<List<String>> VARIABLES = Option.list("variables", name -> name, "");
  private static final Option<String> NAME = new Option<>("name", "NAME", "", StudyFile::name);
  private static final List<String> SETTING = List.of("model", "truth", "design", "prior");
  private static final List<String> TOP =
      List.of("title", "kind", "replications", "seed", "variables", "estimator", "case");

  static StudyFile parse(String source, String text, Options given, UnaryOperator<Model> stated) {
    JsonNode top = Toml.parse(source, text);
    return Refusals.within(source, () -> parse(top, source, given, stated));
  }

  private static StudyFile parse(
      JsonNode top, String source, Options given, UnaryOperator<Model> stated) {
    requireKnownKeys(top, TOP);
    Options head = Toml.options(only(top, List.of("title", "kind", "replications", "variables")));
    List<JsonNode> estimators = tables(top, "estimator");
    if (estimators.isEmpty()) {
      throw new InputException(
          "no [[estimator]]: add one, with a line such as method = \"kalman\"");
    }
    List<String> names = distinct(estimators.stream().map(StudyFile::estimatorName).toList());
    List<String> wanted = chosen(given, Study.ESTIMATORS, names);
    List<JsonNode> caseTables =
        top.has("case") ? tables(top, "case") : List.of(JsonNodeFactory.instance.objectNode());
    List<String> caseNames = distinct(caseTables.stream().map(StudyFile::caseName).toList());
    List<String> wantedCases = chosen(given, Study.CASES, caseNames);
    List<Study.Case<?>> cases = new ArrayList<>();
    for (JsonNode table : caseTables) {
      String name = caseName(table);
      if (wantedCases.contains(name)) {
        Supplier<Study.Case<?>> read =
            () -> {
              requireKnownKeys(table, List.of("name", "estimators"));
              Options own = Toml.options(only(table, List.of("estimators")));
              List<String> here = chosen(own, Study.ESTIMATORS, names);
              List<JsonNode> used =
                  estimators.stream()
                      .filter(e -> here.contains(estimatorName(e)))
                      .filter(e -> wanted.contains(estimatorName(e)))
                      .toList();
              Kind kind = head.get(KIND, Kind.MONTE_CARLO);
              return toCase(
                  name, experiment(kind, setting(top, table, source, stated), used), used, given);
            };
        cases.add(name.isEmpty() ? read.get() : Refusals.within("case " + name, read));
      }
    }
    int asked = head.with(given).get(Study.REPLICATIONS, USUAL_REPLICATIONS);
    int longest =
        cases.stream()
            .flatMap(one -> one.contenders().stream())
            .mapToInt(Study.Contender::limit)
            .max()
            .orElseThrow(
                () -> new InputException("the chosen cases have none of these estimators"));
    return new StudyFile(
        head.get(TITLE, source.replaceAll(".*[/\\\\]", "")),
        Math.min(asked, longest),
        head.get(VARIABLES, List.of()),
        cases);
  }

  boolean records(String variable) {
    return variables.isEmpty() || variables.stream().anyMatch(name -> names(name, variable));
  }

  /** Whether a name is a variable's own, or the stem of its indices. */
  static boolean names(String name, String variable) {
    return variable.equals(name) || variable.startsWith(name + ".");
  }

  private static Experiment<?> experiment(Kind kind, Setting setting, List<JsonNode> estimators) {
    return switch (kind) {
      case MONTE_CARLO -> PanelExperiment.atValues(setting);
      case CALIBRATION ->
          PanelExperiment.fromPrior(
              setting, estimators.isEmpty() ? Options.NONE : Toml.options(estimators.get(0)));
      case AUTOREGRESSION -> new VarExperiment(setting);
    };
  }

  private static <D> Study.Case<D> toCase(
      String name, Experiment<D> experiment, List<JsonNode> estimators, Options given) {
    List<Study.Contender<D>> contenders = new ArrayList<>();
    for (JsonNode table : estimators) {
      Options all = Toml.options(table.deepCopy().asObject().without("prior"));
      Options own = all.without(List.of(NAME, Study.REPLICATIONS));
      Options limits = given.get(Study.IN_FULL, false) ? Options.NONE : all;
      contenders.add(
          Refusals.within(
              "estimator " + estimatorName(table),
              () ->
                  new Study.Contender<>(
                      estimatorName(table),
                      limits.get(Study.REPLICATIONS, Integer.MAX_VALUE),
                      experiment.estimator(own, table.path("prior")))));
    }
    return new Study.Case<>(name, experiment, contenders);
  }

  private static Setting setting(
      JsonNode top, JsonNode changes, String source, UnaryOperator<Model> stated) {
    return new Setting(
        Toml.options(merged(top, changes, "model")).beside(Path.of(source), Model.allOptions()),
        merged(top, changes, "truth"),
        Toml.options(merged(top, changes, "design")),
        merged(top, changes, "prior"),
        stated);
  }

  private static JsonNode merged(JsonNode top, JsonNode changes, String key) {
    ObjectNode merged = JsonNodeFactory.instance.objectNode();
    for (JsonNode table : List.of(top.path(key), changes.path(key))) {
      if (table.isObject()) {
        merged.setAll(table.asObject());
      } else if (!table.isMissingNode()) {
        throw new InputException("%s must be a table, headed [%s]", key, key);
      }
    }
    return merged;
  }

  private static List<JsonNode> tables(JsonNode top, String key) {
    JsonNode array = top.path(key);
    if (top.has(key) && !(array.isArray() && array.valueStream().allMatch(JsonNode::isObject))) {
      throw new InputException("each %s must be a table, headed [[%s]]", key, key);
    }
    return array.valueStream().toList();
  }

  private static JsonNode only(JsonNode table, List<String> keys) {
    return table.deepCopy().asObject().retain(keys);
  }

  private static void requireKnownKeys(JsonNode table, List<String> own) {
    List<String> known = Stream.concat(own.stream(), SETTING.stream()).toList();
    for (String key : table.propertyNames()) {
      if (!known.contains(key)) {
        throw new InputException("unknown key %s; expected %s", key, String.join(", ", known));
      }
    }
  }

  private static List<String> chosen(Options given, Option<List<String>> option, List<String> all) {
    List<String> chosen = given.get(option, all);
    for (String name : chosen) {
      if (!all.contains(name)) {
        throw new InputException(
            "there is no %s among the %s (%s)", name, option.name(), Text.list(all, 20));
      }
    }
    return chosen;
  }

  private static List<String> distinct(List<String> names) {
    for (String name : names) {
      if (names.indexOf(name) != names.lastIndexOf(name)) {
        throw new InputException("two tables are called \"%s\": give each its own name", name);
      }
    }
    return names;
  }

  private static String estimatorName(JsonNode table) {
    Options options = Toml.options(only(table, List.of("name", "method")));
    if (!options.has(Estimators.METHOD)) {
      throw new InputException("an [[estimator]] has no method");
    }
    return options.get(NAME, options.get(Estimators.METHOD, ""));
  }

  private static String caseName(JsonNode table) {
    return Toml.options(only(table, List.of("name"))).get(NAME, "");
  }

  private static String name(String text) {
    if (!text.matches("[\\p{L}\\p{N}][^,\\p{Cc}]{0,59}")) {
      throw new IllegalArgumentException(
          "expected up to 60 characters with no comma, the first a letter or digit");
    }
    return text;
  }
}
