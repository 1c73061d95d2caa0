package org.tenor.observe;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.data.YieldPanel;
import org.tenor.model.Observable;
import org.tenor.model.Readings;

/**
 * {@code --surveys}: forecasts as noisy readings of the model's physical expectations, as in Kim
 * and Orphanides (2012). Yields alone barely show those, and they decide the term premium.
 */
public final class Surveys implements Observable {
  /** {@code --surveys}. */
  public static final Option<List<String>> FILES =
      Option.files(
          "surveys", "Forecasts that anchor expectations: SPF workbooks, or typed tables.");

  static final int MOST_SERIES = 40;

  static final Option<List<String>> SERIES =
      Option.list(
          "survey-series",
          name -> name,
          "The surveys' series to use (default: all that are typed; of the SPF, two and four quarters and ten years ahead).");

  static final Option<PersistentErrors.Kind> ERRORS =
      Option.choice(
          "survey-errors",
          PersistentErrors.Kind.class,
          "Whether the surveys' errors persist (default: ar1).");

  @Override
  public String name() {
    return SurveyAnswer.SCHEMA.name();
  }

  @Override
  public List<Option<?>> options() {
    return List.of(FILES, SERIES, ERRORS);
  }

  @Override
  public boolean isChosen(Options options) {
    return options().stream().anyMatch(options::has);
  }

  @Override
  public Table read(Options options, Consumer<String> warning) {
    List<String> files =
        options
            .find(FILES)
            .orElseThrow(
                () -> new InputException("--survey-series and --survey-errors need --surveys"));
    return SurveyAnswer.SCHEMA.table(SurveyFiles.read(String.join(",", files), options, warning));
  }

  @Override
  public SurveyReadings on(Table table, Options options, YieldPanel panel) {
    return on(table, options, panel, List.of());
  }

  @Override
  public SurveyReadings on(Table table, Options options, YieldPanel panel, List<Table> all) {
    Optional<Table> prices =
        all.stream().filter(other -> other.name().equals(new Prices().name())).findFirst();
    return new SurveyReadings(SurveyAnswer.SCHEMA.rows(table), options, panel, prices);
  }

  @Override
  public Table withValues(Table table, Readings readings, double[] values) {
    List<SurveyAnswer> drawn = new ArrayList<>();
    for (SurveyAnswer a : ((SurveyReadings) readings).answers()) {
      if (a.variable().equals(SurveyAnswer.YOY)) {
        throw new InputException(
            "forecasts of inflation-yoy rest on past prices, and cannot be simulated: use inflation");
      }
      drawn.add(
          new SurveyAnswer(
              a.date(),
              a.variable(),
              a.from(),
              a.to(),
              100 * values[drawn.size()],
              SurveyAnswer.Basis.CONTINUOUS,
              a.series(),
              a.spare()));
    }
    return SurveyAnswer.SCHEMA.table(drawn);
  }
}
