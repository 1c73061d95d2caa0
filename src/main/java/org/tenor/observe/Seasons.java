package org.tenor.observe;

import java.time.LocalDate;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tenor.data.Dating;

/**
 * Takes the seasons out of inflation, by the means of each calendar month or quarter in the years
 * around. An index and the same index times any fixed seasonal pattern then give the same figures.
 */
final class Seasons {
  /** A pattern drifts, but a mean of fewer years would take much of the noise with it. */
  private static final int YEARS_EACH_SIDE = 7;

  private static final int FEWEST_YEARS = 3;

  private Seasons() {}

  /** Figures stay as they are where a season has been seen fewer than three times. */
  static Releases removed(Releases growth) {
    int seasons = 12 / growth.months();
    NavigableMap<LocalDate, Double> adjusted = new TreeMap<>();
    growth
        .values()
        .forEach(
            (date, value) -> {
              Map<Integer, DoubleSummaryStatistics> around =
                  growth
                      .values()
                      .subMap(
                          date.minusYears(YEARS_EACH_SIDE).withDayOfYear(1),
                          Dating.endOf(date.plusYears(YEARS_EACH_SIDE), 12).plusDays(1))
                      .entrySet()
                      .stream()
                      .collect(
                          Collectors.groupingBy(
                              figure -> season(figure.getKey(), growth),
                              TreeMap::new,
                              Collectors.summarizingDouble(Map.Entry::getValue)));
              double pattern = 0;
              if (around.values().stream()
                      .filter(season -> season.getCount() >= FEWEST_YEARS)
                      .count()
                  == seasons) {
                pattern =
                    Objects.requireNonNull(around.get(season(date, growth))).getAverage()
                        - around.values().stream()
                                .mapToDouble(DoubleSummaryStatistics::getAverage)
                                .sum()
                            / seasons;
              }
              adjusted.put(date, value - pattern);
            });
    return new Releases(growth.name(), adjusted, growth.months());
  }

  private static int season(LocalDate date, Releases growth) {
    return (date.getMonthValue() - 1) / growth.months();
  }
}
