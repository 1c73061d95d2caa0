package org.tenor.data.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Splits text whose cells are set apart by spaces. A full line is read word by word. A line with
 * blanks is read by where its words stand, which needs the columns to line up.
 */
final class AlignedText {
  private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"(?!\\S)|\\S++");

  /** The most words in one date, as in {@code Mon 31 Jan 2024 00:00}. */
  private static final int DATE_WORDS = 5;

  private static final int HEADER_LINES = 100;

  private record Word(String text, int start, int end) {}

  /** The stretches of a line that the rows of numbers fill. */
  private final List<Word> columns = new ArrayList<>();

  private int fullWidth;

  /** Whether the dates run across. */
  private boolean turned;

  private AlignedText(Iterable<String> lines, Remarks remarks) {
    Iterator<String> top = lines.iterator();
    for (int line = 0; line < HEADER_LINES && top.hasNext(); line++) {
      turned |= endsInDates(words(top.next(), remarks));
    }
    BitSet filled = new BitSet();
    for (String line : lines) {
      List<Word> words = words(line, remarks);
      if (isData(words)) {
        words.forEach(word -> filled.set(word.start(), word.end()));
        fullWidth = Math.max(fullWidth, words.size());
      }
    }
    int start = filled.nextSetBit(0);
    while (start >= 0) {
      columns.add(new Word("", start, filled.nextClearBit(start)));
      start = filled.nextSetBit(filled.nextClearBit(start));
    }
  }

  static void read(Iterable<String> lines, StoredSheet sheet, Remarks remarks) {
    AlignedText layout = new AlignedText(lines, remarks);
    int number = 0;
    for (String line : lines) {
      sheet.add(++number, layout.cells(line, number, remarks));
    }
  }

  private List<String> cells(String line, int number, Remarks remarks) {
    List<Word> words = words(line, remarks);
    boolean aligned = columns.size() >= Math.max(1, fullWidth);
    int width = Math.max(columns.size(), fullWidth);
    List<String> texts = words.stream().map(Word::text).collect(Collectors.toList());
    if (isData(words)) {
      if (texts.size() < width && !aligned) {
        throw remarks.refusalAt(
            "line " + number,
            "%d cells where other lines have %d, and the columns do not line up; write NA for a"
                + " missing yield",
            texts.size(),
            width);
      }
      return texts.size() == width ? texts : byPosition(words);
    }
    if (width == 0) {
      // Without dates, as in a file of draws, there are no columns to line up.
      return texts;
    }
    List<String> phrases = new ArrayList<>(Arrays.asList(line.strip().split("\\s{2,}", -1)));
    for (List<String> headings : List.of(phrases, texts)) {
      if (headings.size() == width) {
        return headings;
      }
    }
    long maturities = texts.stream().filter(text -> LengthLabel.of(text) != null).count();
    boolean header = 2 * maturities >= texts.size() || texts.stream().allMatch(DateText::isDate);
    if (texts.size() == width - 1 && (header || line.startsWith("\"") || line.startsWith(" "))) {
      // R and pandas give the row names no heading.
      texts.add(0, "");
      return texts;
    }
    if (!header && phrases.size() == 1) {
      return phrases;
    }
    if (texts.size() == width + 1 && startsWithTwoNames(texts)) {
      return texts.subList(1, texts.size());
    }
    if (aligned) {
      return byPosition(words);
    }
    if (header && texts.stream().filter(LengthLabel::hasUnit).count() > 2) {
      throw remarks.refusalAt(
          "line " + number, "%d headings for %d columns that do not line up", texts.size(), width);
    }
    return texts;
  }

  /** As in {@code # date 3m 6m} or {@code Trade date 3m 6m}. */
  private static boolean startsWithTwoNames(List<String> headings) {
    return headings.size() > 2
        && LengthLabel.of(headings.get(1)) == null
        && (headings.get(0).equals("#") || LengthLabel.of(headings.get(2)) != null);
  }

  private List<String> byPosition(List<Word> words) {
    List<String> cells = new ArrayList<>(columns.stream().map(Word::text).toList());
    int nearest = 0;
    for (Word word : words) {
      while (nearest + 1 < columns.size() && overlap(word, nearest + 1) >= overlap(word, nearest)) {
        nearest++;
      }
      if (overlap(word, nearest) <= 0 && LengthLabel.of(word.text()) != null) {
        // It heads a column with nothing in it.
        cells.add(word.text());
      } else {
        cells.set(nearest, cells.get(nearest) + " " + word.text());
      }
    }
    return cells;
  }

  /** The characters that a word shares with a column; if none, minus their distance. */
  private int overlap(Word word, int index) {
    Word column = columns.get(index);
    return Math.min(word.end(), column.end()) - Math.max(word.start(), column.start());
  }

  /** Whether a line starts with a date, or in a turned table with anything, and ends in values. */
  private boolean isData(List<Word> words) {
    long values = words.stream().map(Word::text).filter(AlignedText::isValue).count();
    if (values == 0 || 2 * values + 2 < words.size() || endsInDates(words)) {
      // A date whose yields are all blank.
      return !turned
          && !words.isEmpty()
          && DateText.isDate(words.get(0).text())
          && (words.size() == 1 || (words.size() == 2 && LengthLabel.hasUnit(words.get(1).text())));
    }
    return turned
        ? isValue(words.get(words.size() - 1).text()) && LengthLabel.of(words.get(0).text()) != null
        : words.stream().limit(3).anyMatch(word -> DateText.isDate(word.text()));
  }

  private static boolean isValue(String text) {
    return Numbers.isNumber(text) || Numbers.isMissing(text);
  }

  private static boolean endsInDates(List<Word> words) {
    return words.size() >= 3
        && words.subList(words.size() - 2, words.size()).stream()
            .allMatch(word -> word.text().length() > 4 && DateText.isDate(word.text()));
  }

  /** The words of a line, with those of a date, a maturity or a percentage kept together. */
  private static List<Word> words(String line, Remarks remarks) {
    List<Word> single = new ArrayList<>();
    Matcher match = WORD.matcher(line);
    while (match.find()) {
      String text = Words.clean(match.group(match.group(1) == null ? 0 : 1));
      single.add(new Word(text, match.start(), match.end()));
      Limits.check(single.size(), Limits.COLUMNS, "columns", remarks);
    }
    List<Word> words = new ArrayList<>();
    int first = 0;
    while (first < single.size()) {
      List<Word> together = single.subList(first, first + wordsOfCell(single, first));
      first += together.size();
      words.add(new Word(join(together), together.get(0).start(), single.get(first - 1).end()));
    }
    return words;
  }

  private static int wordsOfCell(List<Word> words, int first) {
    int most = 1;
    while (most < DATE_WORDS
        && first + most < words.size()
        && words.get(first + most).start() == words.get(first + most - 1).end() + 1) {
      most++;
    }
    for (int count = most; count > 1; count--) {
      List<Word> run = words.subList(first, first + count);
      boolean worded = run.stream().anyMatch(word -> isDateWord(word.text()));
      if (worded && DateText.isDate(join(run)) && !endsInDecimal(run)) {
        return count;
      }
    }
    if (most > 1 && most < DATE_WORDS && isOneHeading(words.subList(first, first + most))) {
      return most;
    }
    if (most > 1 && Numbers.isNumber(words.get(first).text())) {
      String next = Words.fold(words.get(first + 1).text());
      return next.equals("%") || TimeUnitWord.of(next) != null ? 2 : 1;
    }
    return 1;
  }

  /** Such as {@code Zero yield, 3 months}, but not {@code date 3m} or {@code 3m 1.5}. */
  private static boolean isOneHeading(List<Word> run) {
    return Character.isLetter(run.get(0).text().isEmpty() ? ' ' : run.get(0).text().charAt(0))
        && LengthLabel.of(run.get(0).text()) == null
        && run.stream()
            .map(Word::text)
            .noneMatch(w -> Heading.DATE.is(w) && TimeUnitWord.of(Words.fold(w)) == null)
        && !isValue(run.get(run.size() - 1).text())
        && LengthLabel.hasUnit(join(run));
  }

  private static boolean isDateWord(String text) {
    return !Numbers.isNumber(text)
        && (text.contains(":") || (!text.isEmpty() && Character.isLetter(text.charAt(0))));
  }

  private static boolean endsInDecimal(List<Word> run) {
    String last = run.get(run.size() - 1).text();
    return Numbers.isNumber(last) && !last.matches("\\d{2}|\\d{4}");
  }

  private static String join(List<Word> words) {
    return words.stream().map(Word::text).collect(Collectors.joining(" "));
  }
}
