package org.tenor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.countries.Countries;
import org.tenor.countries.Country;
import org.tenor.countries.CountryDraws;
import org.tenor.countries.CountrySampling;
import org.tenor.countries.JointPosterior;
import org.tenor.data.PanelReader;
import org.tenor.defaults.Defaults;
import org.tenor.model.Model;
import org.tenor.model.ModelPrior;
import org.tenor.observe.PersistentErrors;
import org.tenor.prior.Priors;
import org.tenor.report.CountriesPage;
import org.tenor.run.CountriesFolder;
import org.tenor.run.CountriesRun;
import org.tenor.run.OutputFolder;
import org.tenor.run.RunJson;
import org.tenor.run.Source;
import org.tenor.workflow.Setup;

/** {@code tenor countries}: one model of several countries' curves. */
public final class CountriesTask extends Task<CountriesTask> {
  /** The options of the command. Those of the data and of the model hold for every country. */
  public static final List<Option<?>> OPTIONS =
      Stream.of(
              PanelReader.OPTIONS,
              List.of(
                  Option.text(Model.NAME.name(), "NAME", "Each country's model: only gaussian."),
                  Model.FACTORS,
                  Model.ERRORS,
                  PersistentErrors.OPTION,
                  Country.VIEWS,
                  Countries.CROSS_SD,
                  Countries.SEPARATE,
                  SampleTask.PRIOR),
              CountrySampling.OPTIONS)
          .<Option<?>>flatMap(List::stream)
          .toList();

  private static final Pattern NAMED = Pattern.compile("(?s)([A-Za-z][\\w-]{0,19})=(.+)");

  private final List<String> files;

  CountriesTask(List<String> files) {
    this.files = files;
  }

  /** Estimates the model, and works out its premia, spillovers and forecasts. */
  public CountriesRun run() {
    own().check(OPTIONS, CountriesRun.COMMAND);
    Map<String, Path> named = named(files);
    if (named.size() < 2 || named.size() > Countries.MOST) {
      throw new InputException(
          "a joint model takes from 2 to %d countries, not %d", Countries.MOST, named.size());
    }
    Priors priors = own().find(SampleTask.PRIOR).map(SampleTask::priors).orElse(Priors.NONE);
    Map<Country, Source> sources = new LinkedHashMap<>();
    named.forEach(
        (name, file) -> {
          Model asked = Country.model(name, own());
          Dataset data = Dataset.read(file, own().only(PanelReader.OPTIONS), asked);
          Setup setup = Setup.thinned(asked, data.panel(), data.source(), Options.NONE);
          Model model = Defaults.ofPosterior(setup.model(), setup.panel(), Options.NONE);
          sources.put(
              new Country(name, new ModelPrior(model.on(setup.panel()), priors)), setup.source());
        });
    return estimate(this, sources, own(), Map.of(), job());
  }

  /** Each {@code NAME=FILE}, in the order of the names. */
  static Map<String, Path> named(List<String> typed) {
    Map<String, Path> files = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String word : typed) {
      Matcher parts = NAMED.matcher(word);
      if (!parts.matches() || parts.group(1).equalsIgnoreCase(Countries.ALL)) {
        throw new InputException(
            "%s: expected NAME=FILE, as in us=yields.csv; a name begins with a letter, has up to 20 letters, digits, - and _, and is not %s",
            word, Countries.ALL);
      }
      if (files.put(parts.group(1), Path.of(parts.group(2))) != null) {
        throw new InputException(
            "%s is named twice: give each country one file, or several between commas",
            parts.group(1));
      }
    }
    return files;
  }

  /** A new run, in the task's folder if it has one. */
  static CountriesRun estimate(
      Task<?> task,
      Map<Country, Source> sources,
      Options options,
      Map<String, Options> analyses,
      Job job) {
    Countries model = new Countries(List.copyOf(sources.keySet()), options);
    CountrySampling sampling = new CountrySampling(model, options);
    task.folder().ifPresent(path -> OutputFolder.check(path, task.forced(), CountriesFolder.NAMES));
    List<CountriesRun.Member> members = new ArrayList<>();
    List<String> warnings = new ArrayList<>(model.warnings());
    sources.forEach(
        (country, source) -> {
          members.add(CountriesRun.Member.of(country, source));
          source.notices().forEach(notice -> job.listener().notice(country.name() + ": " + notice));
          source.warnings().forEach(warning -> warnings.add(country.name() + ": " + warning));
        });
    warnings.forEach(job.listener()::warning);
    CountriesRun.Settings settings =
        new CountriesRun.Settings(
            CountriesRun.COMMAND,
            false,
            false,
            job.seed(),
            model.options().with(sampling.options()),
            members,
            analyses,
            List.of(),
            warnings);
    if (task.folder().isEmpty()) {
      return CountriesRunTask.Analysis.concluded(sampling.run(job), settings, job);
    }
    try (OutputFolder folder =
        OutputFolder.claim(task.folder().get(), task.forced(), CountriesFolder.NAMES)) {
      CountriesFolder.begin(folder, model, settings);
      return sample(
          folder, sampling, number -> new CountryDraws(model, sampling.chains()), settings, job);
    }
  }

  /** Runs the chains to their end, and writes all results. */
  static CountriesRun sample(
      OutputFolder folder,
      CountrySampling sampling,
      IntFunction<CountryDraws> saved,
      CountriesRun.Settings settings,
      Job job) {
    JointPosterior posterior =
        sampling.run(job, saved, (chain, number) -> CountriesFolder.save(folder, chain, number));
    CountriesRun run = CountriesRunTask.Analysis.concluded(posterior, settings, job);
    IntStream.range(0, sampling.chains())
        .forEach(k -> CountriesFolder.writeDraws(folder, posterior, k));
    write(folder, run, run.tables().values());
    return run;
  }

  /** Writes some tables, the page and, last, the record. */
  static void write(OutputFolder folder, CountriesRun run, Collection<Table> tables) {
    tables.forEach(folder::write);
    folder.writeText(CountriesFolder.PAGE, out -> out.write(new CountriesPage(run).page().html()));
    RunJson.write(folder, run.settings());
  }
}
