package org.tenor.countries;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tenor.base.Job;
import org.tenor.diagnostics.Mixing;
import org.tenor.diagnostics.Summary;
import org.tenor.model.PanelModel;
import org.tenor.model.Refined;
import org.tenor.model.Scenario;
import org.tenor.model.Specification;
import org.tenor.model.TermStructure;
import org.tenor.prior.Priors;

/** The joint model's draws. */
public record JointPosterior(Countries model, List<CountryDraws> chains) {
  /** The draws that have paths, chain after chain; evenly spread, if they are more than so many. */
  public List<Scenario> scenarios(int most) {
    List<Scenario> all = chains.stream().flatMap(chain -> chain.scenarios().stream()).toList();
    int count = Math.min(most, all.size());
    return IntStream.range(0, count).mapToObj(k -> all.get(k * all.size() / count)).toList();
  }

  /** One variable, as {@code [chain][draw]}. */
  public double[][] draws(int variable) {
    return chains.stream()
        .map(chain -> chain.rows().stream().mapToDouble(row -> row[variable]).toArray())
        .toArray(double[][]::new);
  }

  /** Each variable's summary, under its full name. */
  public List<Summary> summaries(Job job) {
    List<Countries.Variable> variables = model.variables();
    return job.map(variables.size(), k -> Summary.of(variables.get(k).full(), draws(k), 0));
  }

  boolean hasMixed() {
    return IntStream.range(0, model.variables().size()).allMatch(k -> Mixing.of(draws(k)).passes());
  }

  /** A country's own problem, but with the joint model's values and all countries' factors. */
  public PanelModel seenFrom(int country) {
    Country own = model.all().get(country);
    Specification joint =
        new Refined(own.problem().specification(), List.of()) {
          @Override
          public TermStructure at(double[] values) {
            return model.curve(country, values);
          }

          @Override
          protected Priors defaultPriors(Priors ofBase) {
            return ofBase;
          }
        };
    return own.ofYields(joint);
  }

  /** The scenarios, cut to a country's own dates. */
  public List<Scenario> atDatesOf(int country) {
    Country own = model.all().get(country);
    int first = model.timeline().first(own);
    int end = first + own.panel().size();
    return scenarios(Integer.MAX_VALUE).stream()
        .map(draw -> new Scenario(draw.values(), Arrays.copyOfRange(draw.path(), first, end)))
        .toList();
  }
}
