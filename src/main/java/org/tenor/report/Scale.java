package org.tenor.report;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;

/** The range of an axis, and round places on it for labels. */
record Scale(double low, double high) {
  private static final List<String> MONTHS =
      List.of("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ", -1));

  /** A label and its place. */
  record Tick(double value, String label) {}

  /** A range that holds both numbers, with a share of it to spare at each end that is not zero. */
  static Scale around(double least, double most, double spare) {
    if (!Double.isFinite(most - least)) {
      return new Scale(0, 1);
    }
    double size = Math.max(Math.abs(least), Math.abs(most));
    if (most - least <= 1e-9 * size || size < 1e-100) {
      double reach = size < 1e-100 ? 1 : 0.05 * size;
      return new Scale(least - reach, most + reach);
    }
    double margin = spare * (most - least);
    return new Scale(least == 0 ? 0 : least - margin, most + margin);
  }

  /** A date in years, in which every month is a twelfth. */
  static double years(LocalDate date) {
    double months = date.getMonthValue() - 1 + (date.getDayOfMonth() - 1.0) / date.lengthOfMonth();
    return date.getYear() + months / 12;
  }

  /** How far along the axis a value lies, from 0 to 1. */
  double share(double value) {
    return (value - low) / (high - low);
  }

  /** Multiples of 1, 2 or 5 times a power of ten: two at least, and about so many at most. */
  List<Tick> numbers(int most) {
    double rough = (high - low) / most;
    int power = (int) Math.floor(Math.log10(rough));
    double unit = Math.pow(10, power);
    int multiple = rough <= unit ? 1 : rough <= 2 * unit ? 2 : rough <= 5 * unit ? 5 : 10;
    double step = multiple * unit;
    List<Tick> ticks = new ArrayList<>();
    for (long k = (long) Math.ceil(low / step - 1e-9); k <= high / step + 1e-9; k++) {
      BigDecimal value =
          multiple == 10
              ? BigDecimal.valueOf(k, -power - 1)
              : BigDecimal.valueOf(k * multiple, -power);
      String label = k == 0 ? "0" : value.toPlainString();
      if (label.length() > 8 && value.precision() < 4) {
        label = value.stripTrailingZeros().toString().replace('E', 'e');
      }
      ticks.add(new Tick(k * step, Figures.minus(label)));
    }
    return ticks.size() < 2 ? numbers(most + 1) : ticks;
  }

  /** Years, months or days, on an axis of {@link #years}. */
  List<Tick> dates(int most) {
    double months = 12 * (high - low);
    if (months > 6 * most) {
      return numbers(Math.min(most, (int) (high - low)));
    }
    if (months < 2) {
      return List.of(day(low), day(high));
    }
    int step = IntStream.of(1, 2, 3).filter(m -> months / m <= 0.7 * most).findFirst().orElse(6);
    return IntStream.rangeClosed((int) Math.ceil(12 * low), (int) (12 * high))
        .filter(month -> month % step == 0)
        .mapToObj(month -> new Tick(month / 12.0, MONTHS.get(month % 12) + " " + month / 12))
        .toList();
  }

  /** The plot's axis. It has no labels of its own, so that no font is ever measured. */
  NumberAxis axis() {
    NumberAxis axis =
        new NumberAxis() {
          @Override
          public List<NumberTick> refreshTicks(
              Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
            return List.of();
          }
        };
    axis.setVisible(false);
    axis.setRange(low, high);
    return axis;
  }

  private static Tick day(double years) {
    int month = (int) (12 * years + 1e-6);
    LocalDate first = LocalDate.of(month / 12, month % 12 + 1, 1);
    long day = 1 + Math.round((12 * years - month) * first.lengthOfMonth());
    return new Tick(years, day + " " + MONTHS.get(month % 12));
  }
}
