package org.tenor.data.yields;

/** A sheet holds no table of yields. That ends the reading of a file, but not of a workbook. */
final class NoYields extends RuntimeException {
  NoYields(String reason) {
    super(reason);
  }
}
