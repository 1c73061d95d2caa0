package org.tenor.model;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.math.Dense;
import org.tenor.prior.Priors;
import org.tenor.statespace.Cell;
import org.tenor.statespace.ErrorLaw;
import org.tenor.statespace.Measurement;

/**
 * The panel's own yields: a series for each maturity, with the pricing errors. A date that has
 * bonds has no cells here, since its yields were made from them.
 */
final class NominalYields implements Readings {
  private static final double USUAL_SD = 0.001;

  private final Model model;
  private final YieldPanel panel;
  private final ErrorForm form;
  private final List<ErrorModel> departures;
  private final double[] maturities;
  private final Stacked parameters = new Stacked();

  NominalYields(Model model, YieldPanel panel) {
    this.model = model;
    this.panel = panel;
    form = model.errors();
    departures = model.extras().errorModels();
    maturities = Maturity.years(panel.maturities());
    parameters.add(form.parameters(maturities.length));
    departures.forEach(departure -> parameters.add(departure.parameters(form, panel)));
  }

  @Override
  public List<Cell> cells() {
    List<Cell> cells = new ArrayList<>();
    for (int t = 0; t < panel.size(); t++) {
      LocalDate date = panel.dates().get(t);
      boolean ofBonds = panel.bonds().filter(bonds -> !bonds.on(date).isEmpty()).isPresent();
      for (int j = 0; j < maturities.length && !ofBonds; j++) {
        if (!Double.isNaN(panel.yieldAt(t, j))) {
          cells.add(new Cell(t, j, j, panel.yieldAt(t, j)));
        }
      }
    }
    return cells;
  }

  @Override
  public List<Parameter> parameters() {
    return parameters.all();
  }

  @Override
  public double[] start() {
    return Dense.flatten(
        Stream.concat(
                Stream.of(form.level(maturities.length, USUAL_SD)),
                departures.stream().map(departure -> departure.start(model, panel)))
            .toArray(double[][]::new));
  }

  @Override
  public Priors defaultPriors() {
    return departures.stream()
        .map(departure -> departure.defaultPriors(model, panel))
        .reduce(Priors.named("errors").orElseThrow(), Priors::with);
  }

  @Override
  public Measurement measurement(TermStructure curve) {
    return curve.yields(maturities);
  }

  @Override
  public ErrorLaw errors(double[] own) {
    double[] variances = new double[maturities.length];
    for (int j = 0; j < variances.length; j++) {
      variances[j] = form.variance(own, j, maturities[j]);
    }
    ErrorLaw law = ErrorLaw.independent(variances);
    for (int k = 0; k < departures.size(); k++) {
      law = departures.get(k).apply(law, parameters.part(k + 1, own), panel);
    }
    return law;
  }
}
