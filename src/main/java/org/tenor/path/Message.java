package org.tenor.path;

import static org.tenor.math.Three.ENTRIES;
import static org.tenor.math.Three.N;

import java.util.Arrays;

/** A quadratic in one site's coordinates w: pull · w − ½ w′ curvature w. */
final class Message {
  final double[] pull = new double[N];
  final double[] curvature = new double[ENTRIES];

  static Message[] many(int count) {
    Message[] messages = new Message[count];
    Arrays.setAll(messages, k -> new Message());
    return messages;
  }

  void clear() {
    Arrays.fill(pull, 0);
    Arrays.fill(curvature, 0);
  }

  /** Becomes another, times independent normal densities. */
  void combine(Message other, double[] means, double[] precisions) {
    for (int k = 0; k < ENTRIES; k++) {
      curvature[k] = other.curvature[k];
    }
    for (int i = 0; i < N; i++) {
      pull[i] = other.pull[i] + precisions[i] * means[i];
      curvature[i * (N + 1)] += precisions[i];
    }
  }

  void add(Message other) {
    for (int k = 0; k < ENTRIES; k++) {
      curvature[k] += other.curvature[k];
    }
    for (int i = 0; i < N; i++) {
      pull[i] += other.pull[i];
    }
  }

  /** Leaves in each row its coordinate's terms with the later coordinates integrated out. */
  void eliminate() {
    double[] c = curvature;
    double inverse = 1 / c[8];
    double first = c[6] * inverse;
    double second = c[7] * inverse;
    c[3] -= second * c[6];
    c[4] -= second * c[7];
    pull[1] -= second * pull[2];
    double share = c[3] / c[4];
    c[0] -= first * c[6] + share * c[3];
    pull[0] -= first * pull[2] + share * pull[1];
  }
}
