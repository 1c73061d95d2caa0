package org.tenor.report;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tenor.base.PatientFiles;

/** A page: a title, a lead, and sections with links to them. */
public final class Page {
  private static final Template TEMPLATE = Mustache.compiler().compile(resource("page.mustache"));
  private static final String STYLE = resource("page.css");

  private final String title;
  private final String subtitle;
  private final Html lead;
  private final Map<String, Html> bodies = new LinkedHashMap<>();
  private String style = STYLE;
  private final List<Map<String, String>> sections = new ArrayList<>();

  /** Starts a page whose lead, such as a verdict, comes before everything else. */
  public Page(String title, String subtitle, Html lead) {
    this.title = title;
    this.subtitle = subtitle;
    this.lead = lead;
  }

  /** Adds a section, unless it is empty. */
  public Page section(String heading, Html... content) {
    Html body = Html.join(content);
    if (!body.isEmpty()) {
      bodies.put(heading, body);
      String id = "section-" + (sections.size() + 1);
      sections.add(Map.of("id", id, "heading", heading, "body", body.markup()));
    }
    return this;
  }

  /** Sets it tightly, to be printed on a sheet or two. */
  Page compact() {
    style = STYLE + resource("brief.css");
    return this;
  }

  Map<String, List<Picture>> pictures() {
    Map<String, List<Picture>> all = new LinkedHashMap<>();
    bodies.forEach((heading, body) -> all.put(heading, body.pictures()));
    return all;
  }

  Map<String, Html> bodies() {
    return bodies;
  }

  /** The whole document. */
  public String html() {
    return TEMPLATE.execute(
        Map.of(
            "title", title,
            "subtitle", subtitle,
            "style", style,
            "lead", lead.markup(),
            "sections", sections));
  }

  /** Writes the document. A file of that name is replaced only once the new one is whole. */
  public void writeTo(Path file) {
    Path partial = file.resolveSibling(file.getFileName() + ".partial");
    try {
      try {
        Files.write(partial, html().getBytes(StandardCharsets.UTF_8));
        PatientFiles.move(partial, file);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file, e);
    }
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + name, e);
    }
  }
}
