package org.tenor;

import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.tenor.analysis.checks.ModelFit;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.report.CountriesPage;
import org.tenor.report.Picture;
import org.tenor.report.Report;
import org.tenor.run.CountriesFolder;
import org.tenor.run.CountriesRun;
import org.tenor.run.Handout;
import org.tenor.run.OutputFolder;
import org.tenor.run.Run;
import org.tenor.run.StoredRun;
import org.tenor.workflow.Recipes;
import org.tenor.workflow.RunWorkbook;
import org.tenor.workflow.Trust;

/** {@code tenor export}: a run's tables as one workbook, and its main charts as files. */
public final class ExportTask extends Task<ExportTask> {
  private enum Format {
    XLSX,
    SVG,
    PNG
  }

  private static final Option<List<Format>> FORMAT =
      Option.list(
          "format",
          Option.choice("format", Format.class, "").parser(),
          "Any of xlsx, svg and png (default: all three).");

  private static final Option<Boolean> ALL =
      Option.flag(
          "all", "Every table and chart, the estimation's too, and not only those for a reader.");

  /** The command's own options. */
  public static final List<Option<?>> OPTIONS = List.of(FORMAT, ALL, Trust.UNCONVERGED);

  private static final String WORKBOOK = "tables.xlsx";
  private final Path source;

  ExportTask(Path source) {
    this.source = source;
  }

  /** Writes the files into the task's folder, and returns them. The run is only read. */
  public List<Path> run() {
    own().check(OPTIONS, "export");
    Path path =
        folder().orElseThrow(() -> new InputException("an export needs a folder: give --out"));
    List<Format> formats = own().get(FORMAT, List.of(Format.values()));
    Handout.check(path, forced(), formats.contains(Format.XLSX) ? List.of(WORKBOOK) : List.of());
    Job job = job();
    Contents contents = CountriesFolder.holdsOne(source) ? ofCountries(job) : ofRun(job);
    Map<String, OutputFolder.Content<OutputStream>> files = new LinkedHashMap<>();
    if (formats.contains(Format.XLSX)) {
      files.put(WORKBOOK, contents.workbook);
    }
    boolean drawn = formats.contains(Format.SVG) || formats.contains(Format.PNG);
    Map<String, Picture> pictures = drawn ? named(contents.pictures.get()) : Map.of();
    for (Map.Entry<String, Picture> entry : pictures.entrySet()) {
      String name = entry.getKey();
      Picture picture = entry.getValue();
      if (formats.contains(Format.SVG)) {
        files.put(name + ".svg", out -> out.write(picture.svg().getBytes(StandardCharsets.UTF_8)));
      }
      if (formats.contains(Format.PNG)) {
        files.put(name + ".png", picture::writePng);
      }
    }
    if (formats.contains(Format.PNG)) {
      Picture.requireFont();
    }
    return Handout.write(path, forced(), files, job);
  }

  private record Contents(
      OutputFolder.Content<OutputStream> workbook, Supplier<Map<String, List<Picture>>> pictures) {}

  private Contents ofRun(Job job) {
    Run run =
        ModelFit.addedTo(new Recipes(new StoredRun(source), AnalysisTask.ALL, job).restored(), job);
    Trust.in(run, source, own()).forEach(job.listener()::warning);
    boolean all = own().get(ALL, false);
    Function<Report, Map<String, List<Picture>>> chosen =
        all ? Report::pictures : Report::mainPictures;
    return new Contents(
        out -> RunWorkbook.write(run, all, out), () -> chosen.apply(Report.of(run, job.threads())));
  }

  private Contents ofCountries(Job job) {
    CountriesRun run =
        Tenor.countries(source)
            .options(own())
            .threads(job.threads())
            .listener(job.listener())
            .openTrusted();
    return new Contents(out -> RunWorkbook.write(run, out), new CountriesPage(run)::pictures);
  }

  /** Each chart under its section and its title, and a number if those are not enough. */
  private static Map<String, Picture> named(Map<String, List<Picture>> sections) {
    Map<String, Picture> named = new LinkedHashMap<>();
    Map<String, Integer> namesakes = new HashMap<>();
    sections.forEach(
        (section, pictures) -> {
          for (Picture picture : pictures) {
            String stem = stem(section) + "_" + stem(picture.title());
            int number = namesakes.merge(stem, 1, Integer::sum);
            named.put(number == 1 ? stem : stem + "_" + number, picture);
          }
        });
    return named;
  }

  private static String stem(String title) {
    String words =
        title.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
    return words.isEmpty() ? "chart" : words.substring(0, Math.min(80, words.length()));
  }
}
