package org.tenor.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Opens pages in headless Chromium, at a laptop's width and a phone's, with every fold open. */
final class Browser {
  private static final List<Integer> WIDTHS = List.of(1100, 360);
  private static final String FLAGS =
      "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
          + " --disable-component-update --disable-sync --dump-dom";

  private Browser() {}

  /** A line for each fault, and {@code NAME WIDTH: N charts} for each page that was inspected. */
  static List<String> inspect(Map<String, String> pages, Path scratch)
      throws IOException, InterruptedException {
    Optional<String> chromium = find();
    assumeTrue(chromium.isPresent(), "put chromium on PATH, or name it in TENOR_CHROMIUM");
    Path harness = Files.writeString(scratch.resolve("harness.html"), harness(pages));
    List<String> command = new ArrayList<>(List.of(chromium.get()));
    command.addAll(List.of(FLAGS.split(" ", -1)));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.add("--user-data-dir=" + scratch.resolve("profile"));
    command.add(harness.toUri().toString());
    Path dom = scratch.resolve("dom.html");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("Chromium finished").isTrue();
    } finally {
      process.destroyForcibly();
    }
    String text = Files.readString(dom);
    assertThat(text).contains("<pre>");
    return text.substring(text.indexOf("<pre>") + 5, text.indexOf("</pre>")).lines().toList();
  }

  /** Frames give exact widths, which a window does not, and leave the pages as they are. */
  private static String harness(Map<String, String> pages) throws IOException {
    StringBuilder out = new StringBuilder("<!DOCTYPE html><meta charset=utf-8><body>");
    pages.forEach(
        (name, html) -> {
          for (int width : WIDTHS) {
            out.append("<iframe title=\"" + name + " " + width + "\" height=800 width=" + width);
            out.append(" srcdoc=\"" + Html.escape(html) + "\"></iframe>");
          }
        });
    try (InputStream script = Browser.class.getResourceAsStream("inspect.js")) {
      return out
          + "<script>"
          + new String(script.readAllBytes(), StandardCharsets.UTF_8)
          + "</script>";
    }
  }

  private static Optional<String> find() {
    return Optional.ofNullable(System.getenv("TENOR_CHROMIUM"))
        .or(
            () ->
                Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                    .flatMap(
                        folder ->
                            Stream.of("chromium", "chromium-browser", "google-chrome")
                                .map(name -> Path.of(folder, name)))
                    .filter(Files::isExecutable)
                    .map(Path::toString)
                    .findFirst());
  }
}
