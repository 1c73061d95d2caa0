package org.tenor.data.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.tenor.base.Text;

/**
 * Walks through a file's tables, down through a zip and its workbooks, as far as its parts allow.
 */
final class TableWalk {
  private final Input input;
  private final Consumer<CellTable> action;
  private int count;

  TableWalk(Input input, Consumer<CellTable> action) {
    this.input = input;
    this.action = action;
  }

  void visit() {
    Remarks remarks = input.remarks();
    byte[] bytes = input.bytes();
    List<String> members = FileBytes.isZip(bytes) ? ZipFolder.members(bytes, remarks) : List.of();
    if (!FileBytes.isZip(bytes) || ZipFolder.isWorkbook(members, remarks)) {
      visit(bytes, "", input.parts, remarks);
      return;
    }
    List<String> asked = named(members, input.parts);
    List<String> parts = input.parts.subList(asked.isEmpty() ? 0 : 1, input.parts.size());
    List<String> read =
        asked.isEmpty() ? members.stream().filter(ZipFolder::isTable).toList() : asked;
    Limits.check(read.size(), Limits.TABLES, "tables", remarks);
    remarks.leftOut(
        "Left out",
        members.stream()
            .filter(name -> asked.isEmpty() && !read.contains(name))
            .map(Remarks::excerpt)
            .toList());
    ZipFolder.forEach(
        bytes,
        read,
        remarks,
        (name, member) -> visit(member, name, parts, remarks.on(Remarks.excerpt(name))));
  }

  private void visit(byte[] bytes, String member, List<String> parts, Remarks remarks) {
    Optional<String> sheet = input.options().find(Input.SHEET);
    if (!FileBytes.isWorkbook(bytes)) {
      if (sheet.isPresent()) {
        throw remarks.refusal("--sheet applies only to a workbook");
      }
      action.accept(
          new CellTable(
              input,
              member,
              "",
              true,
              parts,
              () -> DelimitedText.read(bytes, input, remarks),
              remarks));
      return;
    }
    try (Workbook book = new Workbook(bytes, remarks)) {
      List<String> all = book.sheets(/* hiddenToo= */ true);
      List<String> byPart = named(all, parts);
      List<String> asked = byPart.isEmpty() ? named(all, sheet.stream().toList()) : byPart;
      if (asked.isEmpty() && sheet.isPresent()) {
        throw remarks.refusal("no sheet '%s'; it has %s", sheet.get(), Text.list(all, 12));
      }
      List<String> read = asked.isEmpty() ? book.sheets(/* hiddenToo= */ false) : asked;
      count += read.size();
      Limits.check(count, Limits.TABLES, "tables", remarks);
      input
          .remarks()
          .leftOut(
              "Hidden sheets left out",
              all.stream().filter(name -> asked.isEmpty() && !read.contains(name)).toList());
      for (String name : read) {
        Remarks own = remarks.on("sheet '" + Remarks.excerpt(name) + "'");
        action.accept(
            new CellTable(
                input,
                member,
                name,
                read.size() == 1,
                parts.subList(byPart.isEmpty() ? 0 : 1, parts.size()),
                () -> book.sheet(name, own),
                own));
      }
    }
  }

  /** Those that the first part names, or numbers from 1; none unless it names only such. */
  private static List<String> named(List<String> names, List<String> parts) {
    List<String> found = new ArrayList<>();
    boolean whole = !parts.isEmpty() && !withName(names, parts.get(0)).isEmpty();
    for (String item :
        parts.isEmpty() || whole
            ? parts.stream().limit(1).toList()
            : List.of(parts.get(0).split(",", -1))) {
      if (!found.addAll(withName(names, item.strip()))) {
        return List.of();
      }
    }
    return found;
  }

  private static List<String> withName(List<String> names, String asked) {
    List<String> found =
        names.stream()
            .filter(
                name ->
                    name.strip().equalsIgnoreCase(asked.strip())
                        || name.endsWith("/" + asked)
                        || (ZipFolder.isTable(name)
                            && CellTable.stem(name).equalsIgnoreCase(asked)))
            .toList();
    boolean numbered =
        found.isEmpty()
            && asked.matches("[1-9]\\d{0,3}")
            && Integer.parseInt(asked) <= names.size();
    return numbered ? List.of(names.get(Integer.parseInt(asked) - 1)) : found;
  }
}
