package org.tenor.data.yields;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.PanelReader;

/** Gets one curve from files of any format: text, workbooks, and archives of those. */
final class QuoteFiles {
  private QuoteFiles() {}

  static Quotes read(List<Path> files, Options options) {
    List<Quotes> parts = new ArrayList<>();
    for (Path file : files) {
      Remarks remarks = Remarks.on(file);
      byte[] bytes = FileBytes.read(file, remarks);
      try {
        parts.add(
            FileBytes.isZip(bytes) && !Archive.isWorkbook(bytes, remarks)
                ? ofArchive(bytes, options, remarks)
                : ofFile(bytes, files.size() == 1 ? "" : title(file.toString()), options, remarks));
      } catch (NoYields e) {
        throw remarks.refusal("no yields found: %s", String.valueOf(e.getMessage()));
      }
    }
    return Quotes.joined(
        parts, new Remarks(files.stream().map(Path::toString).collect(Collectors.joining(", "))));
  }

  private static Quotes ofFile(byte[] bytes, String title, Options options, Remarks remarks) {
    if (FileBytes.isWorkbook(bytes)) {
      try (Workbook book = new Workbook(bytes, remarks)) {
        return SheetChoice.read(book, options, remarks);
      }
    }
    if (options.has(PanelReader.SHEET)) {
      throw remarks.refusal("--sheet applies only to a workbook");
    }
    return SheetReader.read(DelimitedText.read(bytes, remarks), title, options, remarks);
  }

  private static Quotes ofArchive(byte[] bytes, Options options, Remarks remarks) {
    List<Quotes> parts = new ArrayList<>();
    List<String> reasons = new ArrayList<>();
    List<String> leftOut = new ArrayList<>();
    Archive.forEachTable(
        bytes,
        remarks,
        (name, member) -> {
          try {
            parts.add(ofFile(member, title(name), options, remarks.onMember(name)));
          } catch (NoYields e) {
            leftOut.add(Remarks.excerpt(name));
            reasons.add(Remarks.excerpt(name) + ": " + e.getMessage());
          }
        });
    if (parts.isEmpty()) {
      throw new NoYields(
          reasons.isEmpty() ? "the archive holds no CSV file or workbook" : Text.list(reasons, 3));
    }
    Quotes quotes = Quotes.joined(parts, remarks);
    if (!leftOut.isEmpty()) {
      quotes.remarks().notice("No yields were found in %s.", Text.list(leftOut, 3));
    }
    return quotes;
  }

  /** Among several files, a name such as {@code us-10y.csv} may be all that gives a maturity. */
  private static String title(String file) {
    String name = file.replaceAll("(?s).*[/\\\\]", "").replaceAll("\\.[^.]*$", "");
    MaturityLabel label = MaturityLabel.of(name);
    return label == null || label.unit() == null ? "" : name;
  }
}
