package org.tenor.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.tenor.base.Options;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The run folder's values as JSON. JSON has no NaN or infinity, so those are written as null. */
final class Json {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .build();

  private Json() {}

  static JsonNode read(Path file) throws IOException {
    return MAPPER.readTree(Files.readAllBytes(file));
  }

  static void write(OutputFolder folder, String name, JsonNode tree) {
    String text = MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(tree);
    folder.writeText(name, out -> out.append(text).append('\n'));
  }

  static ObjectNode object() {
    return NODES.objectNode();
  }

  static JsonNode of(double value) {
    return Double.isFinite(value) ? NODES.numberNode(value) : NODES.nullNode();
  }

  static ArrayNode of(double[] values) {
    return NODES.arrayNode().addAll(Arrays.stream(values).mapToObj(Json::of).toList());
  }

  static ArrayNode of(double[][] rows) {
    return NODES.arrayNode().addAll(Arrays.stream(rows).map(Json::of).toList());
  }

  static ArrayNode of(List<String> texts) {
    return NODES.arrayNode().addAll(texts.stream().map(NODES::stringNode).toList());
  }

  /** Whole numbers and flags are written as such, so that scripts need not convert them. */
  static ObjectNode of(Options options) {
    ObjectNode node = object();
    options
        .typed()
        .forEach(
            (name, text) -> {
              if (text.matches("0|-?[1-9]\\d{0,14}")) {
                node.put(name, Long.parseLong(text));
              } else if (text.matches("true|false")) {
                node.put(name, Boolean.parseBoolean(text));
              } else {
                node.put(name, text);
              }
            });
    return node;
  }

  static double number(JsonNode node) {
    return node.isNull() ? Double.NaN : node.doubleValue();
  }

  static double[] numbers(JsonNode node) {
    return node.valueStream().mapToDouble(Json::number).toArray();
  }

  static double[][] rows(JsonNode node) {
    return node.valueStream().map(Json::numbers).toArray(double[][]::new);
  }

  static List<String> texts(JsonNode node) {
    return node.valueStream().map(JsonNode::stringValue).toList();
  }

  static Options options(JsonNode node) {
    Options options = Options.NONE;
    for (Map.Entry<String, JsonNode> entry : node.properties()) {
      options = options.with(entry.getKey(), entry.getValue().asString());
    }
    return options;
  }
}
