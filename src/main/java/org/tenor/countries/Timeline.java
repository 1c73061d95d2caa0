package org.tenor.countries;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.tenor.base.InputException;
import org.tenor.base.Text;
import org.tenor.data.Frequency;
import org.tenor.data.YieldPanel;
import org.tenor.math.Quantiles;

/**
 * The periods from the first country's first date to the last one's last. Dates are matched by the
 * week, month or quarter that they fall in, since markets close on different days.
 */
public final class Timeline {
  private static final int FEWEST_SHARED = 24;

  private final List<Country> countries;
  private final Frequency frequency;
  private final long origin;
  private final int size;
  private final List<String> warnings = new ArrayList<>();

  /** Refuses samples that cannot be set side by side. */
  Timeline(List<Country> countries) {
    this.countries = countries;
    frequency = countries.get(0).panel().frequency();
    countries.forEach(this::requireFrequency);
    origin = countries.stream().mapToLong(own -> period(own, 0)).min().orElseThrow();
    size = countries.stream().mapToInt(own -> first(own) + own.panel().size()).max().orElseThrow();
    for (int a = 0; a < countries.size(); a++) {
      for (int b = 0; b < a; b++) {
        compare(countries.get(b), countries.get(a));
      }
    }
    for (Country country : countries) {
      if (after(country) > 0) {
        warnings.add(
            Text.format(
                "The yields of %s end on %s, so its forecasts start from what the model infers for %s.",
                country.name(), last(country), lastDate()));
      }
    }
  }

  /** The time step. */
  public Frequency frequency() {
    return frequency;
  }

  /** The number of periods. */
  public int size() {
    return size;
  }

  /** The period of a country's first date. Its others follow one by one. */
  public int first(Country country) {
    return (int) (period(country, 0) - origin);
  }

  /** The periods that follow a country's last date. */
  public int after(Country country) {
    return size - first(country) - country.panel().size();
  }

  /** The last date of any country, from which forecasts start. */
  public LocalDate lastDate() {
    return countries.stream().map(Timeline::last).max(Comparator.naturalOrder()).orElseThrow();
  }

  List<String> warnings() {
    return warnings;
  }

  private static LocalDate last(Country country) {
    return country.panel().dates().get(country.panel().size() - 1);
  }

  private long period(Country country, int date) {
    long period = frequency.periodOf(country.panel().dates().get(date));
    return frequency == Frequency.WEEKLY ? Math.floorDiv(period, 7) : period;
  }

  private void requireFrequency(Country country) {
    Frequency own = country.panel().frequency();
    if (own != frequency) {
      Frequency coarsest =
          countries.stream()
              .map(other -> other.panel().frequency())
              .min(Comparator.comparingInt(Frequency::perYear))
              .orElseThrow();
      throw new InputException(
          "the yields of %s are %s, and those of %s %s: add --frequency %s",
          countries.get(0).name(),
          Text.word(frequency),
          country.name(),
          Text.word(own),
          Text.word(coarsest.isDaily() ? Frequency.WEEKLY : coarsest));
    }
    if (countries.stream().allMatch(other -> other.panel().frequency().isDaily())) {
      throw new InputException(
          "daily yields close at different hours around the world, which would hide what they share:"
              + " add --frequency weekly or monthly");
    }
    for (int t = 0; t < country.panel().size(); t++) {
      if (country.panel().isObserved(t) && period(country, t) != period(country, 0) + t) {
        throw new InputException(
            "%s: %s is out of step with the calendar, by which countries are matched: give one date in each %s period",
            country.name(), country.panel().dates().get(t), Text.word(frequency));
      }
    }
  }

  private void compare(Country one, Country other) {
    YieldPanel a = one.panel();
    YieldPanel b = other.panel();
    int shift = first(one) - first(other);
    double[] daysApart =
        IntStream.range(Math.max(0, -shift), Math.min(a.size(), b.size() - shift))
            .filter(t -> a.isObserved(t) && b.isObserved(t + shift))
            .mapToDouble(t -> ChronoUnit.DAYS.between(a.dates().get(t), b.dates().get(t + shift)))
            .toArray();
    if (daysApart.length < FEWEST_SHARED) {
      throw new InputException(
          "%s (%s to %s) and %s (%s to %s) have %s dates in common, and every two countries need %d",
          one.name(),
          a.dates().get(0),
          last(one),
          other.name(),
          b.dates().get(0),
          last(other),
          daysApart.length == 0 ? "no" : "only " + daysApart.length,
          FEWEST_SHARED);
    }
    if (a.gaps(b).max().orElse(1) == 0) {
      throw new InputException(
          "%s and %s have the same yields: give each country its own file",
          one.name(), other.name());
    }
    double usual = Math.abs(Quantiles.of(daysApart, 0.5));
    if (usual > 365 * frequency.step() / 4) {
      warnings.add(
          Text.format(
              "The dates of %s and %s are matched by period, but usually lie %.0f days apart. If the yields do too, their spillovers are understated.",
              one.name(), other.name(), usual));
    }
  }
}
