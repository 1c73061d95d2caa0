package org.tenor.data.table;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Looks into a .zip, and counts what it unpacks, since the sizes that it declares can be false. */
final class ZipFolder {
  private static final Pattern TABLE =
      Pattern.compile("(?is)(.*/)?(?!\\._|read_?me)[^/]*\\.(csv|tsv|txt|dat|prn|xls[xm]?)");

  private ZipFolder() {}

  /** The names of its files. */
  static List<String> members(byte[] bytes, Remarks remarks) {
    try (ZipFile zip = open(bytes)) {
      checkUnpacked(entries(zip).stream().mapToLong(ZipArchiveEntry::getSize).sum(), remarks);
      return entries(zip).stream()
          .map(ZipArchiveEntry::getName)
          .filter(name -> !name.matches("(?s).*/|__MACOSX/.*"))
          .toList();
    } catch (IOException e) {
      throw damaged(remarks);
    }
  }

  /** Whether an archive of these files is itself an .xlsx workbook. */
  static boolean isWorkbook(List<String> members, Remarks remarks) {
    if (members.contains("mimetype")) {
      throw remarks.refusal("an OpenDocument file; save it as .xlsx or CSV");
    }
    return members.stream().anyMatch(name -> name.matches("(?is)\\[content_types].xml|xl/.*"));
  }

  static boolean isTable(String member) {
    return TABLE.matcher(member).matches();
  }

  /** Hands over the name and the bytes of each of these members. */
  static void forEach(
      byte[] bytes, List<String> members, Remarks remarks, BiConsumer<String, byte[]> action) {
    long total = 0;
    try (ZipFile zip = open(bytes)) {
      for (ZipArchiveEntry entry : entries(zip)) {
        if (members.contains(entry.getName())) {
          try (InputStream in = zip.getInputStream(entry)) {
            byte[] member = FileBytes.drain(in, remarks.on(Remarks.excerpt(entry.getName())));
            total += member.length;
            checkUnpacked(total, remarks);
            action.accept(entry.getName(), member);
          }
        }
      }
    } catch (IOException e) {
      throw damaged(remarks);
    }
  }

  /**
   * Copies a workbook without compression, and refuses one that is past the limits before a library
   * holds it. POI's own guard, which is set for the whole JVM, refuses any part that packs a
   * hundredfold, as the ECB's styles do.
   */
  static void unpackWorkbook(byte[] bytes, Path copy, Remarks remarks) throws IOException {
    long total = 0;
    byte[] buffer = new byte[1 << 16];
    try (ZipFile zip = open(bytes);
        ZipOutputStream out =
            new ZipOutputStream(
                new BufferedOutputStream(Files.newOutputStream(copy), buffer.length))) {
      out.setLevel(Deflater.NO_COMPRESSION);
      for (ZipArchiveEntry entry : entries(zip)) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        // Rows are streamed, but shared strings, styles and any one cell are held whole.
        boolean streamed = entry.getName().contains("worksheets/");
        long held = 0;
        try (InputStream in = zip.getInputStream(entry)) {
          for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            total += count;
            held = streamed && endsARow(buffer, count) ? 0 : held + count;
            checkUnpacked(total, remarks);
            Limits.checkMemory(4 * held, remarks);
            out.write(buffer, 0, count);
          }
        }
      }
    }
  }

  private static void checkUnpacked(long bytes, Remarks remarks) {
    Limits.check(
        bytes / Limits.MEGABYTE, Limits.UNPACKED_BYTES / Limits.MEGABYTE, "MB unpacked", remarks);
  }

  private static boolean endsARow(byte[] xml, int length) {
    for (int i = 0; i + 3 < length; i++) {
      if (xml[i] == 'r' && xml[i + 1] == 'o' && xml[i + 2] == 'w' && xml[i + 3] == '>') {
        return true;
      }
    }
    return false;
  }

  private static ZipFile open(byte[] bytes) throws IOException {
    try {
      return ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get();
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new IOException(e);
    }
  }

  private static List<ZipArchiveEntry> entries(ZipFile zip) {
    List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
    entries.sort(Comparator.comparing(ZipArchiveEntry::getName));
    return entries;
  }

  private static RuntimeException damaged(Remarks remarks) {
    return remarks.refusal("a damaged or locked workbook or archive; download or save it again");
  }
}
