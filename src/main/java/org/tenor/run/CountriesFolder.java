package org.tenor.run;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tenor.base.Table;
import org.tenor.countries.Countries;
import org.tenor.countries.Country;
import org.tenor.countries.CountryDraws;
import org.tenor.countries.JointPosterior;
import org.tenor.data.YieldPanel;
import org.tenor.model.Model;
import org.tenor.model.ModelPrior;
import org.tenor.model.Resolution;
import org.tenor.posterior.SamplerOptions;
import org.tenor.prior.Priors;

/** The files of a run of several countries. */
public final class CountriesFolder {
  /** The page. */
  public static final String PAGE = "report.html";

  /** The files that no user's may stand in the way of. */
  public static final List<String> NAMES =
      List.of(
          RunJson.NAME,
          PAGE,
          "summary.csv",
          "states.csv",
          "premia.csv",
          "spillovers.csv",
          "common.csv",
          "responses.csv",
          "forecast.csv");

  private final FolderReader reader;
  private final CountriesRun.Settings settings;
  private final Countries model;

  /** Reads the model and the settings, and changes nothing. */
  public CountriesFolder(Path folder) {
    reader = new FolderReader(folder);
    settings = RunJson.read(folder, CountriesRun.Settings.class, List.of(CountriesRun.COMMAND));
    model =
        reader.read(
            RunJson.NAME,
            file ->
                new Countries(
                    settings.countries().stream().map(this::country).toList(), settings.options()));
  }

  /** Whether a folder holds such a run. */
  public static boolean holdsOne(Path folder) {
    return RunJson.head(folder)
        .filter(head -> head.command().equals(CountriesRun.COMMAND))
        .isPresent();
  }

  /** Its record. */
  public CountriesRun.Settings settings() {
    return settings;
  }

  /** The model, on the data and with the priors that the run began with. */
  public Countries model() {
    return model;
  }

  /** What a chain has saved; before the run's end, that may be nothing. */
  public CountryDraws chain(int number) {
    CountryDraws none = new CountryDraws(model, chains());
    return settings.finished() || reader.has(chainFile(number))
        ? reader.read(chainFile(number), file -> none.read(Files.readAllBytes(file)))
        : none;
  }

  /** The number of chains. */
  public int chains() {
    return settings.options().get(SamplerOptions.CHAINS, 1);
  }

  /** A table, if the folder still has it. */
  public Optional<Table> table(String name) {
    return Optional.of(name).filter(own -> reader.has(own + ".csv")).map(reader::table);
  }

  /** Writes all that a resumed run needs. */
  public static void begin(OutputFolder folder, Countries model, CountriesRun.Settings settings) {
    for (Country country : model.all()) {
      folder.writeText(SavedProblem.file(country.name()), country.panel().toTable()::write);
      folder.writeText(
          priorFile(country.name()), out -> out.write(country.prior().priors().toToml()));
    }
    RunJson.write(folder, settings);
  }

  /** Writes a chain's checkpoint. */
  public static void save(OutputFolder folder, CountryDraws chain, int number) {
    folder.writeBytes(chainFile(number), chain::write);
  }

  /** Writes a chain's draws as a plain table, for other programs. */
  public static void writeDraws(OutputFolder folder, JointPosterior posterior, int number) {
    String[] names =
        posterior.model().variables().stream().map(Countries.Variable::full).toArray(String[]::new);
    Table table = new Table("draws", names);
    posterior
        .chains()
        .get(number)
        .rows()
        .forEach(row -> table.add(Arrays.stream(row).boxed().toArray()));
    folder.writeText(StanCsv.name(number), table::write);
  }

  private Country country(CountriesRun.Member member) {
    String name = member.name();
    YieldPanel panel =
        reader.read(
            SavedProblem.file(name),
            file -> {
              YieldPanel own =
                  YieldPanel.fromTable(Table.read(name, new StringReader(Files.readString(file))));
              if (!CountriesRun.Member.digestOf(own).equals(member.digest())) {
                throw new IOException("it is not what the run began with");
              }
              return own;
            });
    Priors priors =
        reader.read(priorFile(name), file -> Priors.parse(file.toString(), Files.readString(file)));
    Model resolved =
        Country.model(name, settings.options())
            .resolvedAs(new Resolution(member.guesses(), List.of()), panel);
    return new Country(name, new ModelPrior(resolved.on(panel), priors));
  }

  private static String priorFile(String country) {
    return "priors/" + country + ".toml";
  }

  private static String chainFile(int number) {
    return "chains/chain-" + (number + 1) + ".bin";
  }
}
