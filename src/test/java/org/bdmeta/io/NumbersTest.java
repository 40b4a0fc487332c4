package org.bdmeta.io;

import static org.bdmeta.io.Fixtures.READER;
import static org.bdmeta.io.Fixtures.assertMentions;
import static org.bdmeta.io.Fixtures.read;
import static org.bdmeta.io.Fixtures.refusal;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdmeta.data.Role;
import org.bdmeta.data.StudyTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  private static double[] effects(StudyReader reader, String... cells) {
    String rows = Stream.of(cells).map(cell -> "A;" + cell + ";1\n").collect(Collectors.joining());
    return read(reader, "study;yi;sei\n" + rows).table().column(Role.YI);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "−1.5|-1.5",
        "–1,5|-1.5",
        "+.5|0.5",
        "5.|5",
        "0,123|0.123",
        "1234,567|1234.567",
        "1,234.5|1234.5",
        "1.234,5|1234.5",
        "1,234,567|1234567",
        "1.234.567|1234567",
        "1 234,5|1234.5",
        "1\u202F234|1234",
        "1'234.5|1234.5",
        "−1’234|-1234",
        "1,5E−3|0.0015",
        "１２．５|12.5",
        "1·234|1.234"
      })
  void readsEachSpelling(String cell, double expected) {
    assertArrayEquals(new double[] {expected}, effects(READER, cell));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " ", "NA", "nr", "N/A", "#N/A", ".", "-", "NaN", "Not reported"})
  void keepsTheRowOfAMissingValue(String cell) {
    assertArrayEquals(new double[] {1, Double.NaN}, effects(READER, "1", cell));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "12a",
        "1d",
        "0x10",
        "5²",
        "<0.1",
        "12%",
        "1,2,3",
        "1 2",
        "12 (3)",
        "3–5",
        "1,23.4",
        "1.234.5",
        "Inf",
        "1e999",
        "#DIV/0!",
        "01.05.2020",
        "+"
      })
  void namesABadCell(String cell) {
    refusal(
        () -> effects(READER, "1", cell),
        "Line 3, study 'A'",
        "column 'yi'",
        "'" + cell + "'",
        "NA");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,234", "1.234", "−12,345"})
  void neverGuessesAtThreeDigits(String cell) {
    refusal(
        () -> effects(READER, "7", cell), "Line 3", "ambiguous", "--decimal ','", "dec = \".\"");
  }

  @Test
  void theOptionSettlesThreeDigits() {
    assertArrayEquals(
        new double[] {1.234, 1001}, effects(READER.withDecimalMark(','), "1,234", "1.001"));
    assertArrayEquals(
        new double[] {1234, 1.001}, effects(READER.withDecimalMark('.'), "1,234", "1.001"));
    refusal(() -> effects(READER.withDecimalMark('.'), "1,5"), "Line 2", "does not fit");
  }

  @Test
  void otherCellsSettleThreeDigits() {
    assertArrayEquals(new double[] {1.234, 0.5}, effects(READER, "1,234", "0,5"));
    StudyFile file = read("ri\tni\n0.5\t1,234\n");
    assertArrayEquals(new double[] {1234}, file.table().column(Role.NI));
    assertMentions(file.messages(), "'1,234'", "thousands");
    assertMentions(read("yi;sei\n1.234;0,5\n").warnings(), "'1.234'", "thousands");
  }

  @Test
  void commasBetweenCellsImplyADecimalPointButNoThousands() {
    assertArrayEquals(new double[] {1.234}, read("yi,sei\n1.234,2\n").table().column(Role.YI));
    refusal(() -> read("yi,sei\n\"1,234\",2\n"), "ambiguous");
  }

  @Test
  void aSampleSizeIsNotTakenForAFraction() {
    refusal(() -> read("ri,ni\n0.5,12.345\n"), "column 'ni'", "ambiguous");
  }

  @Test
  void refusesTwoDecimalMarksInAColumn() {
    refusal(() -> effects(READER, "1.5", "2,5"), "Line 3", "line 2", "one decimal mark");
  }

  @Test
  void anImpossibleValueNamesItsPlaceInTheFile() {
    StudyTable table = read("Title\n\nAuthor,Effect,SE\n\"A\nB\",1,1\nC,2,0\n").table();
    refusal(table::toStudies, "Line 6, study 'C'", "'SE'");
  }
}
