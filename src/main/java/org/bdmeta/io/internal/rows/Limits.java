package org.bdmeta.io.internal.rows;

import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;
import org.bdmeta.io.internal.messages.Wording;

/** How much the reader takes on. All are far above real use. */
public final class Limits {
  static final int ROWS = 10_000_000;
  static final int COLUMNS = 16_384;
  static final int CELL_LENGTH = 1_000_000;
  static final long FILE_BYTES = 2L << 30;
  static final long UNPACKED_BYTES = 512L << 20;

  /** The header must be among this many first rows that are not empty. */
  static final int HEAD_ROWS = 100;

  /** A double has 17, and a program that prints one exactly needs no more than this. */
  private static final int STORED_DIGITS = 1_100;

  private Limits() {}

  static void checkDigits(int digits) {
    if (digits > STORED_DIGITS) {
      throw new InvalidInputException(
          "A cell of the workbook holds more than "
              + STORED_DIGITS
              + " digits, which is the limit. Correct it, or save the sheet as CSV.");
    }
  }

  public static void checkRows(long rows) {
    if (rows > ROWS) {
      throw new InvalidInputException(
          "The file has more than " + ROWS + " rows, which is the limit. Split it.");
    }
  }

  static void checkFileSize(long bytes) {
    if (bytes > FILE_BYTES) {
      throw new InvalidInputException(
          "The file is larger than " + (FILE_BYTES >> 30) + " GiB, which is the limit. Split it.");
    }
  }

  static void checkUnpackedSize(long bytes) {
    if (bytes > UNPACKED_BYTES) {
      throw new InvalidInputException(
          "The workbook unpacks to more than "
              + (UNPACKED_BYTES >> 20)
              + " MiB, which is the limit. Save the sheet as CSV.");
    }
  }

  public static void checkOneAnalysis(int studies) {
    if (studies > Studies.MAX_STUDIES) {
      throw new InvalidInputException(
          "One analysis can have at most "
              + Studies.MAX_STUDIES
              + " studies, but the file has more. Split it into groups with "
              + Wording.BY
              + ".");
    }
  }
}
