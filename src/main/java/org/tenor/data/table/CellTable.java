package org.tenor.data.table;

import java.util.List;
import java.util.function.Supplier;
import org.tenor.base.Options;

/**
 * One table of a user's file.
 *
 * @param member its file's name within a zip, or empty
 * @param name its sheet's name, or empty
 * @param alone whether it is the only sheet, or the one that was asked for
 * @param parts those of the file's name that are left to pick columns
 * @param cells reads it
 */
public record CellTable(
    Input input,
    String member,
    String name,
    boolean alone,
    List<String> parts,
    Supplier<Sheet> cells,
    Remarks remarks) {
  /** A file's name without its folders and its ending. */
  static String stem(String file) {
    return file.replaceAll("(?s).*[/\\\\]", "").replaceAll("\\.[^.]*$", "");
  }

  /** The name of the file or member that holds it, without its folders and its ending. */
  public String stem() {
    return stem(member.isEmpty() ? input.path.toString() : member);
  }

  /** The options that bind it, with the columns that its parts pick. */
  public Options options() {
    return parts.isEmpty() ? input.options() : input.options().with(Input.COLUMNS, parts);
  }

  /** The columns that the user picked, if any. */
  public List<String> picked() {
    return options().get(Input.COLUMNS, List.of());
  }

  /** Where it is within its file. */
  public String place() {
    return remarks.source().substring(input.remarks().source().length()).replaceFirst("^, ", "");
  }
}
