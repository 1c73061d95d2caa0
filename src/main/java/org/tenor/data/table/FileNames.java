package org.tenor.data.table;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.tenor.base.InputException;

/** Takes apart a list of names such as {@code world.xlsx#Brazil#CPI,GDP,us.csv}. */
public final class FileNames {
  private static final Pattern OF_A_FILE =
      Pattern.compile("(?is)[^#=]*\\.(csv|tsv|txt|dat|prn|xls[xm]?|zip)(#.*)?");

  private FileNames() {}

  /** After a {@code #}, commas set columns apart, until something is named like a file. */
  static List<String> split(String names) {
    List<String> files = new ArrayList<>();
    int start = 0;
    for (int at = names.indexOf(','); at >= 0; at = names.indexOf(',', at + 1)) {
      String before = names.substring(start, at).strip();
      String after = names.substring(at + 1).replaceAll("(?s),.*", "").strip();
      boolean ends = exists(before) || OF_A_FILE.matcher(before).matches();
      if (ends
          && (fileIn(before).equals(before)
              || exists(after)
              || OF_A_FILE.matcher(after).matches())) {
        files.add(before);
        start = at + 1;
      }
    }
    files.add(names.substring(start).strip());
    if (files.size() > Limits.TABLES) {
      throw new InputException("more than the limit of %,d files", Limits.TABLES);
    }
    return new File(names).exists() ? List.of(names) : files;
  }

  /** A file's own name may hold a {@code #}. */
  static String fileIn(String name) {
    for (int end = name.length(); end > 0; end = name.lastIndexOf('#', end - 1)) {
      if (new File(name.substring(0, end)).exists()
          && (end == name.length() || !new File(name.substring(0, end)).isDirectory())) {
        return name.substring(0, end);
      }
    }
    return name.replaceAll("(?s)#[^/\\\\]*$|(?<=\\.\\w{3,4})#.*", "");
  }

  /** Whether a name is of one file that exists, or of a part of it. */
  public static boolean exists(String name) {
    return new File(fileIn(name)).exists();
  }

  /** What follows the file's own name. A second {@code #} in a row numbers a column. */
  static List<String> parts(String name) {
    return List.of(name.substring(fileIn(name).length()).split("(?<![,=#])#", -1));
  }
}
