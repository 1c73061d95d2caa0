package org.tenor.run;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.Dating;
import org.tenor.data.Frequency;
import org.tenor.data.YieldPanel;
import org.tenor.data.bonds.BondPanel;
import org.tenor.model.PanelModel;
import org.tenor.model.Resolution;

/**
 * A problem's {@link Resolution}, as {@code run.json} holds it.
 *
 * @param inputs the SHA-256 of each table in {@code inputs/}, by its name
 * @param frequency where {@code data.csv} alone would be read with another
 */
record SavedProblem(
    Options guesses,
    Map<String, String> inputs,
    @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<Frequency> frequency,
    @JsonSetter(nulls = Nulls.AS_EMPTY) List<String> warnings) {
  static final String FOLDER = "inputs";

  static SavedProblem of(PanelModel problem) {
    Map<String, String> digests = new TreeMap<>();
    inputsOf(problem).forEach(t -> digests.put(t.name(), Text.sha256(t.toCsv())));
    Options dating =
        problem.resolution().inputs().isEmpty() ? Options.NONE : Options.NONE.with(Dating.RULE, 2);
    return new SavedProblem(
        dating.with(problem.resolution().guesses()),
        digests,
        Optional.of(problem.panel().frequency()).filter(Frequency::isLongWeek),
        problem.resolution().warnings());
  }

  /** Writes the panel, and each further series' table. */
  static void writeData(OutputFolder folder, PanelModel problem) {
    folder.write(problem.panel().toTable());
    for (Table input : inputsOf(problem)) {
      folder.writeText(file(input.name()), input::write);
    }
  }

  /** Each further series' table, and that of any bonds. */
  static List<Table> inputsOf(PanelModel problem) {
    return Stream.concat(
            problem.resolution().inputs().stream(),
            problem.panel().bonds().map(BondPanel::toStored).stream())
        .toList();
  }

  Resolution read(FolderReader reader) {
    return new Resolution(
        guesses,
        inputs.keySet().stream()
            .filter(name -> !name.equals(BondPanel.STORED))
            .map(name -> read(name, reader))
            .toList(),
        warnings);
  }

  /** The stored yields, with their frequency and any bonds. */
  YieldPanel completed(YieldPanel yields, FolderReader reader) {
    YieldPanel panel = frequency.map(yields::at).orElse(yields);
    return inputs.containsKey(BondPanel.STORED)
        ? panel.showing(BondPanel.fromStored(read(BondPanel.STORED, reader)))
        : panel;
  }

  private Table read(String name, FolderReader reader) {
    return reader.read(
        file(name),
        file -> {
          Table table = Table.read(name, new StringReader(Files.readString(file)));
          if (!Text.sha256(table.toCsv()).equals(inputs.get(name))) {
            throw new IOException("it is not what the run began with");
          }
          return table;
        });
  }

  static String file(String name) {
    return FOLDER + "/" + name + ".csv";
  }
}
