package org.tenor.run;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.Dating;
import org.tenor.data.Frequency;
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
    problem.resolution().inputs().forEach(t -> digests.put(t.name(), Text.sha256(t.toCsv())));
    Options dating = digests.isEmpty() ? Options.NONE : Options.NONE.with(Dating.RULE, 2);
    return new SavedProblem(
        dating.with(problem.resolution().guesses()),
        digests,
        Optional.of(problem.panel().frequency()).filter(Frequency::isLongWeek),
        problem.resolution().warnings());
  }

  /** Writes the panel, and each further series' table. */
  static void writeData(OutputFolder folder, PanelModel problem) {
    folder.write(problem.panel().toTable());
    for (Table input : problem.resolution().inputs()) {
      folder.writeText(file(input.name()), input::write);
    }
  }

  Resolution read(FolderReader reader) {
    List<Table> tables = new ArrayList<>();
    inputs.forEach(
        (name, digest) ->
            tables.add(
                reader.read(
                    file(name),
                    file -> {
                      Table table = Table.read(name, new StringReader(Files.readString(file)));
                      if (!Text.sha256(table.toCsv()).equals(digest)) {
                        throw new IOException("it is not what the run began with");
                      }
                      return table;
                    })));
    return new Resolution(guesses, tables, warnings);
  }

  static String file(String name) {
    return FOLDER + "/" + name + ".csv";
  }
}
