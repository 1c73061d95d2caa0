package org.tenor.workflow;

import java.util.Comparator;
import java.util.List;
import org.tenor.analysis.checks.CampbellShiller;
import org.tenor.analysis.checks.Discounted;
import org.tenor.analysis.checks.ModelChecks;
import org.tenor.analysis.checks.PricingGap;
import org.tenor.analysis.checks.RealFit;
import org.tenor.analysis.checks.SurveyFit;
import org.tenor.analysis.checks.VolatilityCheck;
import org.tenor.analysis.compare.Rivals;
import org.tenor.analysis.countries.Spillovers;
import org.tenor.analysis.forecast.LiftOffTimes;
import org.tenor.analysis.forecast.Outlook;
import org.tenor.analysis.forecast.Policy;
import org.tenor.analysis.forecast.Simulations;
import org.tenor.analysis.forecast.WhatIf;
import org.tenor.analysis.premia.Anchors;
import org.tenor.analysis.premia.Announcements;
import org.tenor.analysis.premia.Breakeven;
import org.tenor.analysis.premia.Changes;
import org.tenor.analysis.premia.ExcessReturns;
import org.tenor.analysis.premia.Loadings;
import org.tenor.analysis.premia.Premia;
import org.tenor.analysis.premia.PremiumDraws;
import org.tenor.analysis.premia.Responses;
import org.tenor.analysis.premia.Revisions;
import org.tenor.base.Schema;
import org.tenor.base.Table;
import org.tenor.diagnostics.Summary;
import org.tenor.estimate.StateTable;
import org.tenor.run.FitCheck;

/**
 * A table that tenor writes, with what it holds and its units. Where the model decides some
 * columns, only the others are listed.
 */
public record Catalogue(String name, List<String> columns, String holds) {
  /** The tables of a run. */
  public static final List<Catalogue> TABLES =
      List.of(
          of(
              Summary.table(List.of()),
              "Each variable's posterior. Rates among the parameters are decimals a year."),
          of(
              "estimates",
              "variable,estimate,se",
              "The classical estimate. Rates among the parameters are decimals a year."),
          of(
              StateTable.SCHEMA,
              "The short rate and other rates in percent a year, and the factors in the model's units."),
          of("fitted", "date,maturity,observed,fitted,residual", "Yields, in percent a year."),
          of(
              "modes",
              "mode,log_mass,share_of_draws,best_fitted",
              "The posterior's modes, with each parameter's value there."),
          of(
              "data",
              "date",
              "The yields that were used, in percent a year, continuously compounded."),
          of(
              Premia.SCHEMA,
              "Yields split into expected short rates and a term premium, in percent a year, with 90% bands."),
          of(Changes.SCHEMA, "The change between two dates and its parts, in percentage points."),
          of(
              Announcements.SCHEMA,
              "What each announcement did, and all together, in percentage points, with 90% bands."),
          of(
              Revisions.SCHEMA,
              "How past premia differ from the earlier run's, in percentage points."),
          of(
              Anchors.SCHEMA,
              "How much of the premium's 90% band each anchor removes, in basis points."),
          of(
              Breakeven.SCHEMA,
              "Breakeven inflation and its parts, in percent a year, with 90% bands."),
          of(
              ExcessReturns.SCHEMA,
              "Expected log returns over a year, less the 1y yield, in percent."),
          of(
              Loadings.LOADINGS,
              "maturity,part,intercept",
              "Rates in percent as linear functions of the states."),
          of(
              Loadings.WEIGHTS,
              "factor,intercept",
              "The factors as linear functions of the yields in decimals."),
          of(PremiumDraws.AT_DATES, "draw,date", "The premium in every draw, in percent a year."),
          of(
              PremiumDraws.PATHS,
              "draw,date",
              "Draws of the premium's whole history, in percent a year."),
          of(Outlook.SCHEMA, "Forecasts of yields, in percent a year."),
          of(Outlook.FANS, "The fan charts, in percent a year."),
          of(
              LiftOffTimes.SCHEMA,
              "The chance that the short rate has left the bound by each date."),
          of(Policy.SCHEMA, "The expected short rate beside the forward rate, in percent a year."),
          of(WhatIf.SCHEMA, "Forecasts under the conditions, in percent a year."),
          of(WhatIf.FANS, "The scenario's fan charts, in percent a year."),
          of(WhatIf.GIVEN, "The scenario's conditions, and how unlikely they are."),
          of(Simulations.TABLE, "path,horizon,discount", "Simulated curves, in percent a year."),
          of(
              Simulations.DISCOUNTS,
              "Mean simulated discount factors beside the model's bond prices."),
          of(
              Responses.SCHEMA,
              "Responses to shocks of one sd, in percentage points or a series' own units. With several countries, a shock is of one point in a yield."),
          of(
              Spillovers.SHARES,
              "The share of each country's forecast variance that goes with each country's shocks, with 90% bands."),
          of(
              Spillovers.COMMON,
              "The share of one step's variance that the countries' first common component explains, with 90% bands."),
          of(
              SurveyFit.SCHEMA,
              "Survey forecasts beside the model's, in percent a year, continuously compounded."),
          of(RealFit.SCHEMA, "Real yields beside the model's, in percent a year."),
          of(
              Rivals.SCHEMA,
              "The latest premium and its change in other models and samples, in percent a year."),
          of(FitCheck.SCHEMA, "The tests behind the verdict on the model."),
          of(Discounted.SCHEMA, "Quotes that heavy-tailed errors discounted."),
          of(
              CampbellShiller.SCHEMA,
              "Slopes of Campbell-Shiller regressions, in the data and the model."),
          of(
              ModelChecks.MOMENTS,
              "The yields' means and sds in the data and the model, in percent a year."),
          of(
              VolatilityCheck.SERIES,
              "The sd of one step's change in a yield, in percentage points."),
          of(VolatilityCheck.FITS, "Regressions of measured volatility on the model's."),
          of(
              PricingGap.SCHEMA,
              "The gap between the run's prices and exact ones, in basis points."));

  /** What a table holds, for one that an estimator or an observable has added too. */
  static String holds(String table) {
    return TABLES.stream()
        .filter(entry -> table.equals(entry.name) || table.startsWith(entry.name + "-"))
        .max(Comparator.comparingInt(entry -> entry.name.length()))
        .map(Catalogue::holds)
        .orElse(
            table.startsWith("input_")
                ? "A further input, as it was read. Rates are in percent."
                : "A table of the estimator's own.");
  }

  private static Catalogue of(Schema<?> schema, String holds) {
    return of(schema.table(List.of()), holds);
  }

  private static Catalogue of(Table empty, String holds) {
    return new Catalogue(empty.name(), empty.columns(), holds);
  }

  private static Catalogue of(String name, String columns, String holds) {
    return new Catalogue(name, List.of(columns.split(",", -1)), holds);
  }
}
