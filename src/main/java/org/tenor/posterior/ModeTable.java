package org.tenor.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.mcmc.Mixture;
import org.tenor.model.ErrorForm;
import org.tenor.model.PanelModel;
import org.tenor.model.ParameterSpace;

/** The modes as users see them, set against where the chains went. */
final class ModeTable {
  private static final int DRAWS_CLASSIFIED = 250;

  /** A mode within this many log units of the heaviest holds enough mass to miss. */
  private static final double WEIGHTY = 3;

  private ModeTable() {}

  static List<Peak> peaks(SamplingPlan plan, List<Mode> modes, List<ChainOutput> chains) {
    ParameterSpace space = plan.prior().space();
    Mixture mixture = ChainFactory.mixture(ChainFactory.mattering(modes));
    double[] visits = new double[modes.size()];
    for (ChainOutput chain : chains) {
      int stride = Math.max(1, chain.rows().size() / DRAWS_CLASSIFIED);
      for (int s = 0; s < chain.rows().size(); s += stride) {
        visits[mixture.nearest(space.point(plan.values(chain.rows().get(s))))]++;
      }
    }
    return IntStream.range(0, modes.size())
        .mapToObj(
            k ->
                new Peak(
                    space.values(modes.get(k).point()),
                    modes.get(k).logMass() - modes.get(0).logMass(),
                    visits[k] / Arrays.stream(visits).sum()))
        .toList();
  }

  static Table of(PanelModel problem, List<Peak> peaks) {
    List<String> columns =
        new ArrayList<>(List.of("mode", "log_mass", "share_of_draws", "best_fitted"));
    columns.addAll(problem.names());
    Table table = new Table("modes", columns.toArray(String[]::new));
    for (Peak peak : peaks) {
      List<Object> row =
          new ArrayList<>(
              List.of(
                  table.size() + 1,
                  peak.logMass(),
                  peak.shareOfDraws(),
                  bestFitted(problem, peak.values())));
      Arrays.stream(peak.values()).forEach(row::add);
      table.add(row.toArray());
    }
    return table;
  }

  static List<String> warnings(SamplingPlan plan, List<Peak> peaks) {
    return IntStream.range(0, peaks.size())
        .filter(k -> peaks.get(k).logMass() > -WEIGHTY)
        .filter(k -> peaks.get(k).shareOfDraws() == 0 && !plan.sampler().crossesModes(plan))
        .mapToObj(
            k ->
                Text.format(
                    "The chains never reached mode %d, which holds much of the posterior: this"
                        + " sampler cannot cross between modes. Set its values in modes.csv beside the posterior's, or try --sampler joint.",
                    k + 1))
        .toList();
  }

  private static String bestFitted(PanelModel problem, double[] values) {
    if (problem.model().errors() != ErrorForm.PER_MATURITY) {
      return "";
    }
    double[] variances = problem.errorVariances(values);
    return IntStream.range(0, variances.length)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> variances[j]))
        .limit(problem.model().factors())
        .sorted()
        .map(j -> problem.panel().maturities().get(j).toString())
        .collect(Collectors.joining(" "));
  }
}
