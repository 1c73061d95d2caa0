package org.tenor.data.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;

/** Loads a file or standard input, within the limits, and refuses formats that are not read. */
final class FileBytes {
  private FileBytes() {}

  static byte[] read(Path file, Remarks remarks) {
    try {
      byte[] bytes = file.toString().equals("-") ? drain(System.in, remarks) : load(file, remarks);
      checkFormat(bytes, remarks);
      return bytes;
    } catch (NoSuchFileException e) {
      throw remarks.refusal("no such file");
    } catch (AccessDeniedException e) {
      throw remarks.refusal("no permission to read it");
    } catch (IOException e) {
      throw remarks.refusal("cannot be read: %s", String.valueOf(e.getMessage()));
    }
  }

  static boolean isWorkbook(byte[] bytes) {
    return isZip(bytes) || start(bytes).startsWith("\320\317\21\340");
  }

  static boolean isZip(byte[] bytes) {
    return start(bytes).startsWith("PK\3\4");
  }

  private static byte[] load(Path file, Remarks remarks) throws IOException {
    if (Files.isDirectory(file)) {
      throw remarks.refusal("a folder, not a file");
    }
    if (Files.isRegularFile(file)) {
      checkSize(Files.size(file), remarks);
      return Files.readAllBytes(file);
    }
    try (InputStream pipe = Files.newInputStream(file)) {
      return drain(pipe, remarks);
    }
  }

  static byte[] drain(InputStream in, Remarks remarks) throws IOException {
    long room = Math.min(Limits.FILE_BYTES, Runtime.getRuntime().maxMemory() / 4);
    byte[] bytes = in.readNBytes((int) room + 1);
    checkSize(bytes.length, remarks);
    return bytes;
  }

  private static void checkSize(long bytes, Remarks remarks) {
    long megabytes = (bytes + Limits.MEGABYTE - 1) / Limits.MEGABYTE;
    Limits.check(megabytes, Limits.FILE_BYTES / Limits.MEGABYTE, "MB", remarks);
    Limits.checkMemory(bytes, remarks);
  }

  private static void checkFormat(byte[] bytes, Remarks remarks) {
    String start = start(bytes);
    if (bytes.length == 0) {
      throw remarks.refusal("the file is empty");
    }
    if (start.startsWith("\37\213")) {
      throw remarks.refusal("a gzip archive; unpack it first");
    }
    if (start
        .toLowerCase(Locale.ROOT)
        .matches("(?s)\\s*(%pdf|<!doctype|<html|<\\?xml|\\[?\\{).*")) {
      throw remarks.refusal("a web page, PDF, XML or JSON; download the table as CSV or .xlsx");
    }
  }

  private static String start(byte[] bytes) {
    return new String(bytes, 0, Math.min(bytes.length, 64), ISO_8859_1);
  }
}
