package org.tenor.data.yields;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.regex.Pattern;

/** Finds a text file's encoding: UTF-8, UTF-16, Shift-JIS or Windows-1252. */
final class Decoding {
  private static final int SAMPLE_BYTES = 1 << 16;

  /** An accent and the letter after it often make a valid kanji, but not kana or these words. */
  private static final Pattern JAPANESE = Pattern.compile("[\\u3041-\\u30ff年月日金利率]");

  private Decoding() {}

  /** The bytes as text, without a byte-order mark. */
  static BufferedReader open(byte[] bytes, Charset charset) {
    int mark = 0;
    if (new String(bytes, 0, Math.min(4, bytes.length), charset).startsWith("\uFEFF")) {
      mark = charset.equals(UTF_8) ? 3 : 2;
    }
    return new BufferedReader(
        new InputStreamReader(new ByteArrayInputStream(bytes, mark, bytes.length - mark), charset));
  }

  static Charset of(byte[] bytes, Remarks remarks) {
    int sample = Math.min(bytes.length, SAMPLE_BYTES);
    int[] zeros = new int[2];
    for (int i = 0; i < sample; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > sample / 4) {
      return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
    }
    if (zeros[0] + zeros[1] > 0) {
      throw remarks.refusal("not a text file or a workbook; save the yields as CSV");
    }
    if (new String(bytes, 0, Math.min(3, sample), UTF_8).equals("\uFEFF")
        || isValid(bytes, UTF_8)) {
      return UTF_8;
    }
    Charset shiftJis = Charset.forName("windows-31j");
    boolean japanese =
        isValid(bytes, shiftJis) && JAPANESE.matcher(new String(bytes, 0, sample, shiftJis)).find();
    return japanese ? shiftJis : Charset.forName("windows-1252");
  }

  private static boolean isValid(byte[] bytes, Charset charset) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(SAMPLE_BYTES);
    CoderResult result;
    do {
      result = decoder.decode(in, out.clear(), /* endOfInput= */ true);
    } while (result.isOverflow());
    return !result.isError();
  }
}
