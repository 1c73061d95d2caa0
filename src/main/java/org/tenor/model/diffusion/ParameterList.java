package org.tenor.model.diffusion;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.tenor.math.Range;
import org.tenor.model.Parameter;
import org.tenor.model.Parameter.Role;

/** Lays a model's parameters out in one array, and remembers where each group went. */
final class ParameterList {
  private final List<Parameter> parameters = new ArrayList<>();

  /** Where a vector of parameters lies among the values. One that is left out reads as zeros. */
  record Slots(int first, int count) {
    double get(double[] values, int index) {
      return count == 0 ? 0 : values[first + index];
    }

    void set(double[] values, int index, double value) {
      if (count > 0) {
        values[first + index] = value;
      }
    }
  }

  /** The slots that the next vector of this length will get. */
  Slots next(int count) {
    return new Slots(parameters.size(), count);
  }

  Slots vector(String name, int count, Role role, Range range) {
    return vector(name, count, role, (values, i) -> range);
  }

  Slots vector(String name, int count, Role role, BiFunction<double[], Integer, Range> range) {
    Slots slots = next(count);
    for (int i = 0; i < count; i++) {
      Integer index = i;
      add(new Parameter(Parameter.indexed(name, i, count), role, v -> range.apply(v, index)));
    }
    return slots;
  }

  /** Adds one parameter, and returns its position. */
  int add(Parameter parameter) {
    parameters.add(parameter);
    return parameters.size() - 1;
  }

  List<Parameter> toList() {
    return List.copyOf(parameters);
  }
}
