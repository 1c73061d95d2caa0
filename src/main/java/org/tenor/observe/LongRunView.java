package org.tenor.observe;

import java.util.List;
import java.util.function.Consumer;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.data.YieldPanel;
import org.tenor.model.LongRun;
import org.tenor.model.Model;
import org.tenor.model.Observable;
import org.tenor.model.Readings;
import org.tenor.model.TermStructure;
import org.tenor.model.physical.DriftingEndpoint;
import org.tenor.statespace.Cell;
import org.tenor.statespace.ErrorLaw;
import org.tenor.statespace.Measurement;

/**
 * {@code --long-run-rate}: a belief about where the short rate settles. The posterior, or a fit's
 * likelihood, is multiplied by its normal density, which is one more reading of the model. Where
 * the endpoint drifts, the belief is about the last date's.
 */
public final class LongRunView implements Observable {
  /** {@code --long-run-rate}. */
  public static final Option<View> OPTION =
      new Option<>(
          "long-run-rate",
          "MEAN:SD",
          "A normal prior, in percent, on the rate at which the short rate settles, such as 3:0.5.",
          View::parse);

  /** A belief, in percent. */
  public record View(double mean, double sd) {
    /** Reads {@code MEAN:SD}, or throws {@link IllegalArgumentException}. */
    public static View parse(String text) {
      String[] parts = text.split(":", -1);
      if (parts.length != 2) {
        throw new IllegalArgumentException("expected a mean and an sd in percent, such as 3:0.5");
      }
      View view = new View(Option.parseNumber(parts[0]), Option.parseNumber(parts[1]));
      if (view.sd < 0.01 || Math.abs(view.mean) > 100) {
        throw new IllegalArgumentException(
            "expected percent, with an sd of 0.01 or more, such as 3:0.5");
      }
      return view;
    }
  }

  @Override
  public String name() {
    return LongRun.NAME;
  }

  @Override
  public List<Option<?>> options() {
    return List.of(OPTION);
  }

  @Override
  public boolean isChosen(Options options) {
    return options.has(OPTION);
  }

  @Override
  public Table read(Options options, Consumer<String> warning) {
    View view = options.find(OPTION).orElseThrow();
    return new Table(name(), "mean", "sd").add(view.mean, view.sd);
  }

  @Override
  public Readings on(Table table, Options options, YieldPanel panel) {
    boolean drifts = new DriftingEndpoint().isChosen(options);
    Cell cell = new Cell(drifts ? panel.size() - 1 : 0, 0, 0, table.number(0, "mean") / 100);
    return new Belief(List.of(cell), table.number(0, "sd") / 100);
  }

  @Override
  public Table withValues(Table table, Readings readings, double[] values) {
    return new Table(name(), "mean", "sd").add(100 * values[0], table.number(0, "sd"));
  }

  private record Belief(List<Cell> cells, double sd) implements Readings {
    @Override
    public Measurement measurement(TermStructure curve) {
      return LongRun.ofStates(curve);
    }

    @Override
    public ErrorLaw errors(double[] own) {
      return ErrorLaw.independent(sd * sd);
    }

    @Override
    public void require(Model model, TermStructure curve) {
      LongRun.requireLinear(model, curve, "--long-run-rate");
    }
  }
}
