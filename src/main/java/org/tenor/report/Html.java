package org.tenor.report;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tenor.base.Table;
import org.tenor.base.Text;

/** A piece of a page. Every string that goes into one is text: none can become markup. */
public final class Html {
  /** Nothing. A section or a fold that holds only this is left out. */
  public static final Html EMPTY = new Html("");

  private static final int MOST_ROWS = 300;
  private static final Pattern NUMBER =
      Pattern.compile("|NA|[-+−<>]? ?(Inf|[\\d.,]+(e[-+]?\\d+)?%?)( \\(.*\\))?");

  private final String markup;
  private final List<Picture> pictures;
  private final List<Picture> unfolded;

  /** How much a note should worry its reader. */
  public enum Tone {
    GOOD,
    PLAIN,
    WARNING,
    BAD
  }

  /** A headline figure and what it is. */
  public record Fact(String value, String label) {}

  Html(String markup) {
    this(markup, List.of());
  }

  Html(String markup, List<Picture> pictures) {
    this(markup, pictures, pictures);
  }

  private Html(String markup, List<Picture> pictures, List<Picture> unfolded) {
    this.markup = markup;
    this.pictures = pictures;
    this.unfolded = unfolded;
  }

  /** The same, for charts that mean nothing away from their heading. */
  Html withoutPictures() {
    return new Html(markup);
  }

  List<Picture> pictures() {
    return pictures;
  }

  List<Picture> unfoldedPictures() {
    return unfolded;
  }

  /** The pieces, one after another. */
  public static Html join(List<Html> parts) {
    return new Html(
        parts.stream().map(Html::markup).collect(Collectors.joining()),
        parts.stream().flatMap(part -> part.pictures.stream()).toList(),
        parts.stream().flatMap(part -> part.unfolded.stream()).toList());
  }

  /** The pieces, one after another. */
  public static Html join(Html... parts) {
    return join(List.of(parts));
  }

  /** A paragraph. */
  public static Html paragraph(String text) {
    return new Html("<p>" + escape(text) + "</p>\n");
  }

  /** The sentences with which a page opens. */
  public static Html opening(List<String> sentences) {
    return new Html(
        "<p class=\"opening\">"
            + escape(String.join(" ", sentences)).replace(" bp", "&nbsp;bp")
            + "</p>\n");
  }

  /** Small print, such as how to read a table. */
  public static Html aside(String text) {
    return new Html("<p class=\"aside\">" + escape(text) + "</p>\n");
  }

  /** A heading within a section. */
  public static Html heading(String text) {
    return new Html("<h3>" + escape(text) + "</h3>\n");
  }

  /** A command or a file's content. */
  public static Html code(String text) {
    return new Html("<pre>" + escape(text) + "</pre>\n");
  }

  /** A bulleted list; nothing if there are no items. */
  public static Html list(List<String> items) {
    return join(items.stream().map(item -> new Html("<li>" + escape(item) + "</li>")).toList())
        .within("<ul>", "</ul>\n");
  }

  /** A box with a bold lead, a sentence after it, and a list below. */
  public static Html note(Tone tone, String lead, String text, List<String> items) {
    return join(
            new Html("<p><strong>" + escape(lead) + "</strong> " + escape(text) + "</p>"),
            list(items))
        .within("<div class=\"note " + Text.word(tone) + "\">", "</div>\n");
  }

  /** A box of warnings; nothing if there are none. */
  public static Html warnings(List<String> items) {
    return items.isEmpty() ? EMPTY : note(Tone.WARNING, "Read with care.", "", items);
  }

  /** A row of headline figures. */
  public static Html facts(List<Fact> facts) {
    StringBuilder out = new StringBuilder();
    for (Fact fact : facts) {
      out.append("<div><b>").append(escape(fact.value())).append("</b>");
      out.append(escape(fact.label())).append("</div>");
    }
    return new Html(out.toString()).within("<div class=\"facts\">", "</div>\n");
  }

  /** Details that open on a click; the hint stands beside the title in grey. */
  public static Html fold(String title, String hint, Html... content) {
    String summary = escape(title) + " <span>" + escape(hint) + "</span>";
    Html body = join(content);
    return new Html(body.markup, body.pictures, List.of())
        .within("<details><summary>" + summary + "</summary>", "</details>\n");
  }

  /** A key to the colours that several charts share. */
  public static Html legend(List<String> names, List<Colour> colours) {
    StringBuilder out = new StringBuilder();
    for (int k = 0; k < names.size(); k++) {
      out.append("<span><i style=\"color:").append(colours.get(k).css()).append("\"></i>");
      out.append(escape(names.get(k))).append("</span>");
    }
    return new Html(out.toString()).within("<div class=\"legend\">", "</div>\n");
  }

  /** Charts two abreast, and one above the other on a phone. */
  public static Html pairs(List<Html> charts) {
    return join(charts).within("<div class=\"pairs\">", "</div>\n");
  }

  /** Small charts, up to four abreast. */
  public static Html panels(List<Html> charts) {
    return join(charts).within("<div class=\"panels\">", "</div>\n");
  }

  /**
   * A table that scrolls sideways where it is too wide. Numbers get four significant digits: give a
   * cell as text for any other form. Empty columns are left out.
   */
  public static Html table(Table table) {
    if (table.size() == 0) {
      return EMPTY;
    }
    int rows = Math.min(table.size(), MOST_ROWS);
    List<String> columns =
        table.columns().stream()
            .filter(c -> IntStream.range(0, rows).anyMatch(i -> !table.text(i, c).isEmpty()))
            .toList();
    String[][] cells = new String[columns.size()][rows];
    String[] style = new String[columns.size()];
    StringBuilder out = new StringBuilder("<div class=\"scroll\"><table><thead><tr>");
    for (int j = 0; j < cells.length; j++) {
      String column = columns.get(j);
      List<String> shown = IntStream.range(0, rows).mapToObj(i -> cell(table, i, column)).toList();
      boolean numeric = j > 0 && shown.stream().allMatch(NUMBER.asMatchPredicate());
      cells[j] = shown.stream().map(c -> numeric ? number(c) : escape(c)).toArray(String[]::new);
      boolean prose = shown.stream().anyMatch(text -> text.length() > 48);
      style[j] = numeric ? ">" : prose ? " class=\"prose\">" : " class=\"text\">";
      out.append("<th").append(style[j]).append(escape(column)).append("</th>");
    }
    out.append("</tr></thead><tbody>\n");
    for (int i = 0; i < rows; i++) {
      out.append("<tr>");
      for (int j = 0; j < cells.length; j++) {
        out.append("<td").append(style[j]).append(cells[j][i]).append("</td>");
      }
      out.append("</tr>\n");
    }
    Html whole = new Html(out.append("</tbody></table></div>\n").toString());
    String cut = Text.format("The first %d of %,d rows.", rows, table.size());
    return rows == table.size() ? whole : join(whole, aside(cut));
  }

  /** Whether it is nothing. */
  public boolean isEmpty() {
    return markup.isEmpty();
  }

  /** The markup. */
  public String markup() {
    return markup;
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** With true minus signs, and anything in brackets after it in grey. */
  private static String number(String text) {
    String signed = escape(text).replace('-', '−');
    return signed.replace(" (", " <small>(") + (signed.contains(" (") ? "</small>" : "");
  }

  private Html within(String opening, String closing) {
    return isEmpty() ? EMPTY : new Html(opening + markup + closing, pictures, unfolded);
  }

  static String cell(Table table, int row, String column) {
    return table.isNumber(row, column)
        ? Figures.significant(table.number(row, column), 4)
        : table.text(row, column);
  }
}
