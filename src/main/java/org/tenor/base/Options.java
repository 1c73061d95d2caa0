package org.tenor.base;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The options that a user gave, as typed. Values come out only through an {@link Option}, which
 * gives them their type.
 *
 * @param typed the text of each option by its name, in the order given
 */
public record Options(Map<String, String> typed) {
  /** No options: every default applies. */
  public static final Options NONE = new Options(Map.of());

  /** Copies the map. */
  public Options {
    typed = Collections.unmodifiableMap(new LinkedHashMap<>(typed));
  }

  /** These options and one more, whose value is written as a user would type it. */
  public Options with(String name, Object value) {
    Map<String, String> more = new LinkedHashMap<>(typed);
    more.put(name, asTyped(value));
    return new Options(more);
  }

  /** These options and one more. */
  public <T> Options with(Option<T> option, T value) {
    return with(option.name(), value);
  }

  /** These options, overridden by the others. */
  public Options with(Options others) {
    Map<String, String> more = new LinkedHashMap<>(typed);
    more.putAll(others.typed);
    return new Options(more);
  }

  /** The option's value, if it was given. */
  public <T> Optional<T> find(Option<T> option) {
    return Optional.ofNullable(typed.get(option.name())).map(option::parse);
  }

  /** The option's value, or the default. */
  public <T> T get(Option<T> option, T fallback) {
    return find(option).orElse(fallback);
  }

  /** Whether the option was given. */
  public boolean has(Option<?> option) {
    return typed.containsKey(option.name());
  }

  /** Only those of the options that are listed. */
  public Options only(Collection<? extends Option<?>> listed) {
    Map<String, String> kept = new LinkedHashMap<>(typed);
    kept.keySet().retainAll(names(listed));
    return new Options(kept);
  }

  /** All but the listed options. */
  public Options without(Collection<? extends Option<?>> listed) {
    Map<String, String> kept = new LinkedHashMap<>(typed);
    names(listed).forEach(kept::remove);
    return new Options(kept);
  }

  /** Refuses any option that {@code owner} does not take, and any value that does not parse. */
  public void check(Collection<? extends Option<?>> known, String owner) {
    for (String name : without(known).typed.keySet()) {
      String taken = known.isEmpty() ? "none" : "--" + String.join(", --", names(known));
      throw new InputException("--%s does not apply to %s, which takes %s", name, owner, taken);
    }
    for (Option<?> option : known) {
      Optional.ofNullable(typed.get(option.name())).ifPresent(option::parse);
    }
  }

  private static List<String> names(Collection<? extends Option<?>> options) {
    return options.stream().<String>map(Option::name).distinct().toList();
  }

  private static String asTyped(Object value) {
    if (value instanceof Collection<?> items) {
      return items.stream().map(Options::asTyped).collect(Collectors.joining(","));
    }
    if (value instanceof Double number) {
      return Text.exact(number);
    }
    return value instanceof Enum<?> constant ? Text.word(constant) : value.toString();
  }

  /** The same, with each file that they name taken from beside another file, if it is there. */
  public Options beside(Path file, Collection<? extends Option<?>> known) {
    Options found = this;
    for (Option<?> option : known) {
      String text = typed.get(option.name());
      if (text != null && option.label().contains("FILE")) {
        List<String> names =
            besideIfThere(file, text).equals(text) ? List.of(text.split(",", -1)) : List.of(text);
        found =
            found.with(
                option.name(), names.stream().map(name -> besideIfThere(file, name)).toList());
      }
    }
    return found;
  }

  private static String besideIfThere(Path file, String name) {
    try {
      Path beside = file.resolveSibling(name.strip());
      Path whole = file.resolveSibling(name.strip().replaceAll("(?s)#.*", ""));
      return Files.isRegularFile(beside) || (Files.isRegularFile(whole) && !name.contains(","))
          ? beside.toString()
          : name;
    } catch (InvalidPathException noFile) {
      return name;
    }
  }
}
