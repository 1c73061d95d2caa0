package org.tenor.base;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A named, typed setting. It is declared once, by the code that reads it, and the command line, run
 * files, study files and {@code run.json} all know it by that name.
 *
 * @param name the name without its dashes, such as {@code risk-price}
 * @param label what the help shows for the value; empty for a flag
 * @param help one sentence, which states the default
 * @param parser reads the text, and throws {@link IllegalArgumentException} if it cannot
 */
public record Option<T>(String name, String label, String help, Function<String, T> parser) {

  /** An option that is on or off. */
  public static Option<Boolean> flag(String name, String help) {
    return new Option<>(
        name,
        "",
        help,
        text ->
            switch (text) {
              case "true" -> true;
              case "false" -> false;
              default -> throw new IllegalArgumentException("expected true or false");
            });
  }

  /** A whole number from {@code least} to {@code most}. */
  public static Option<Integer> integer(String name, int least, int most, String help) {
    return new Option<>(
        name,
        "N",
        help,
        text -> {
          if (!text.matches("-?\\d{1,10}")
              || Long.parseLong(text) < least
              || Long.parseLong(text) > most) {
            throw new IllegalArgumentException(
                "expected a whole number from " + least + " to " + most);
          }
          return Integer.valueOf(text);
        });
  }

  /** A finite number. */
  public static Option<Double> number(String name, String help) {
    return new Option<>(name, "X", help, Option::parseNumber);
  }

  /** Any text. */
  public static Option<String> text(String name, String label, String help) {
    return new Option<>(name, label, help, text -> text);
  }

  /** One of an enum's constants, typed as {@link Text#word} writes them. */
  public static <E extends Enum<E>> Option<E> choice(String name, Class<E> type, String help) {
    List<E> constants = List.of(type.getEnumConstants());
    List<String> words = constants.stream().map(Text::word).toList();
    return new Option<>(
        name,
        String.join("|", words),
        help,
        text -> {
          if (!words.contains(text)) {
            throw new IllegalArgumentException("expected one of " + String.join(", ", words));
          }
          return constants.get(words.indexOf(text));
        });
  }

  /** Items separated by commas. */
  public static <T> Option<List<T>> list(String name, Function<String, T> item, String help) {
    return new Option<>(
        name,
        "LIST",
        help,
        text -> {
          List<T> items = new ArrayList<>();
          Arrays.stream(text.split(",", -1)).forEach(part -> items.add(item.apply(part.strip())));
          return List.copyOf(items);
        });
  }

  /** The names of files, separated by commas. */
  public static Option<List<String>> files(String name, String help) {
    return new Option<>(name, "FILE,...", help, list(name, file -> file, help).parser);
  }

  /** A parser that keeps the text, once another has accepted it. */
  public static Function<String, String> checkedBy(Consumer<String> parser) {
    return text -> {
      parser.accept(text);
      return text;
    };
  }

  /** Reads a finite number with a decimal point, or throws {@link IllegalArgumentException}. */
  public static double parseNumber(String text) {
    if (!text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
        || Double.isInfinite(Double.parseDouble(text))) {
      throw new IllegalArgumentException("expected a number, not '" + text + "'");
    }
    return Double.parseDouble(text);
  }

  /** Whether the option takes no value on the command line. */
  public boolean isFlag() {
    return label.isEmpty();
  }

  T parse(String text) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new InputException("--%s %s: %s", name, text, String.valueOf(e.getMessage()));
    }
  }
}
