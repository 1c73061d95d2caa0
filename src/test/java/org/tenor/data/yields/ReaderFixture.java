package org.tenor.data.yields;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.tenor.base.Options;
import org.tenor.data.PanelReader;
import org.tenor.data.Reading;

/** Lets a test read text or bytes as a file. Options are written {@code name=value}. */
abstract class ReaderFixture {
  @TempDir Path folder;

  Reading read(String text, String... options) {
    return read(text.getBytes(UTF_8), options);
  }

  Reading read(byte[] bytes, String... options) {
    try {
      return PanelReader.read(Files.write(folder.resolve("yields.csv"), bytes), options(options));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Options options(String... typed) {
    Options options = Options.NONE;
    for (String option : typed) {
      String[] parts = option.split("=", 2);
      options = options.with(parts[0], parts[1]);
    }
    return options;
  }

  /** All notices and warnings. */
  static String said(Reading reading) {
    return String.join("\n", reading.notices()) + "\n" + String.join("\n", reading.warnings());
  }

  static String csv(Reading reading) {
    StringBuilder text = new StringBuilder();
    try {
      reading.panel().toTable().write(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
