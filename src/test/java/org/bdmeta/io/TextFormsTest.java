package org.bdmeta.io;

import static org.bdmeta.io.Fixtures.READER;
import static org.bdmeta.io.Fixtures.STROKE;
import static org.bdmeta.io.Fixtures.assertMentions;
import static org.bdmeta.io.Fixtures.assertStroke;
import static org.bdmeta.io.Fixtures.labels;
import static org.bdmeta.io.Fixtures.read;
import static org.bdmeta.io.Fixtures.refusal;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Named.named;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.bdmeta.data.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFormsTest {
  static Stream<Object> savedForms() {
    String semicolons = STROKE.replace(',', ';');
    return Stream.of(
        named("clean", STROKE),
        named("semicolons", semicolons),
        named("tabs", STROKE.replace(',', '\t')),
        named("bars", STROKE.replace(',', '|')),
        named("colons", STROKE.replace(',', ':')),
        named("aligned with spaces", STROKE.replace(",", "   ")),
        named("sep line", "sep=;\r\n" + semicolons),
        named("sep line with a rare separator", "\"sep=%\"\n" + STROKE.replace(',', '%')),
        named("decimal commas", semicolons.replaceAll(";(\\d+)", ";$1,0")),
        named("quoted decimal commas", STROKE.replaceAll(",(\\d+)", ",\"$1,00\"")),
        named("semicolons with points", semicolons.replaceAll(";(\\d+)", ";$1.0")),
        named("exponents", STROKE.replaceAll(",(\\d+)", ",$10E-1")),
        named("all quoted", STROKE.replaceAll("[^,\n]+", "\"$0\"")),
        named("spaces around quotes", STROKE.replaceAll("[^,\n]+", " \"$0\" ")),
        named("quoted with tabs", STROKE.replaceAll("[^,\n]+", "\"$0\"").replace(',', '\t')),
        named("stray spaces", STROKE.replace(",", "\u00A0, \u200B")),
        named("kept as text", STROKE.replaceAll(",(\\d+)", ",'$1")),
        named("kept as a formula", STROKE.replaceAll(",(\\d+)", ",=\"$1\"")),
        named("capitals", STROKE.replaceFirst(".*", "STUDY,N1I,M1I,SD1I,N2I,M2I,SD2I")),
        named("CRLF", STROKE.replace("\n", "\r\n")),
        named("CR", STROKE.replace('\n', '\r')),
        named("no last line end", STROKE.strip()),
        named("titles", "Effect and SE by study\nSource: a review, 1999; part 2\n\n" + STROKE),
        named("empty rows", STROKE.replace("\n", "\n\n,,,,,,\n  \n")),
        named("trailing separators", STROKE.replace("\n", ",\n")),
        named("unnamed first column", STROKE.replaceAll("(?m)^(?=.)", ",")),
        named("row of units", STROKE.replaceFirst("\n", "\n,-,-,-,-,-,-\n")),
        named("footnote", STROKE + "Length of stay in days\n"),
        named("totals", STROKE + "Total,548,348,194,610,491,241\n"),
        named(
            "two header rows",
            STROKE.replaceFirst(".*", ",Treatment,,,Control,,\nStudy,N,Mean,SD,N,Mean,SD")));
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void readsTheStrokeData(String text) {
    assertStroke(read(text));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-32LE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "windows-1252,false"
  })
  void readsEachEncoding(String encoding, boolean marked) {
    Charset charset = Charset.forName(encoding);
    String text = (marked ? "\uFEFF" : "") + STROKE;
    assertStroke(read(READER, text.getBytes(charset)));
    assertEquals(
        "Umeå", read(READER, text.replace("Umea", "Umeå").getBytes(charset)).table().label(7));
  }

  @Test
  void saysWhenItAssumesACodePage() {
    byte[] bytes = STROKE.replace("Umea", "Умео").getBytes(Charset.forName("windows-1251"));
    assertMentions(read(READER, bytes).messages(), "windows-1252", "--encoding", "encoding =");
    assertEquals("Умео", read(READER.withEncoding("cp1251"), bytes).table().label(7));
    refusal(() -> read(READER.withEncoding("UTF-8"), bytes), "Line 9 is not valid UTF-8");
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR"})
  void ignoresTheLocale(String tag) {
    String text = "STUDY;YI;SEI\nI;1,5;0,5\ni;1.000,5;MISSING\n";
    StudyFile expected = read(text);
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag(tag));
      StudyFile file = read(text);
      assertArrayEquals(new double[] {1.5, 1000.5}, file.table().column(Role.YI));
      assertEquals(expected.messages(), file.messages());
      assertMentions(file.warnings(), "repeated", "'i'");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void keepsLabelsAsText() {
    StudyFile file =
        read(
            "study,yi,sei\n"
                + "=1+1,1,1\n"
                + "<b>&,1,1\n"
                + "\"Li, \"\"B\"\"\",1,1\n"
                + "王伟,1,1\n"
                + "007,1,1\n"
                + "\"A\n"
                + "B\",1,1\n");
    assertEquals(List.of("=1+1", "<b>&", "Li, \"B\"", "王伟", "007", "A B"), labels(file));
  }

  @Test
  void readsTheRowNumbersOfWriteTable() {
    StudyFile file = read("\"study\" \"yi\" \"sei\"\n\"1\" \"A b\" 0.5 2\n\"2\" \"C\" 0.7 3\n");
    assertEquals(List.of("A b", "C"), labels(file));
    assertArrayEquals(new double[] {0.5, 0.7}, file.table().column(Role.YI));
  }

  @Test
  void takesAGivenSeparator() {
    assertStroke(read(READER.withSeparator('¦'), STROKE.replace(',', '¦')));
    refusal(() -> read(STROKE.replace(',', '¦')), "--sep", "sep =");
  }

  @Test
  void saysWhatItSkips() {
    StudyFile file = read("Stroke units\n" + STROKE + "Total,548,348,194,610,491,241\nIn days\n");
    assertMentions(file.messages(), "line 1 ('Stroke units')");
    assertMentions(file.warnings(), "totals", "line 12");
    assertMentions(file.warnings(), "line 13 ('In days')");
    assertMentions(read(STROKE + "Gesamt,548,348,194,610,491,241\n").warnings(), "'Gesamt'", "sum");
    assertMentions(
        read("paper,yi,sei\nA,1,1\nOverall,1,1\n").warnings(), "may be totals", "line 3");
  }

  @Test
  void refusesQuotesThatSwallowRows() {
    refusal(() -> read(STROKE.replace("Newcastle", "\"Newcastle")), "Line 8", "never closed");
    refusal(
        () -> read(STROKE.replace("Newcastle", "\"").replace("Umea", "\"")),
        "Line 8",
        "following rows");
    refusal(() -> read(STROKE.replace("Umea", "\"Umea\" 2")), "Line 9", "closing double quote");
  }

  @Test
  void noticesShiftedCells() {
    assertMentions(read("id,yi,sei,year\n1,2,1999\n").warnings(), "line 2", "cells");
    refusal(
        () -> read(STROKE.replace("Umea,110", "Umea,1,100")), "Line 9, study 'Umea'", "8 cells");
    refusal(() -> read("yi,sei\n1,5,1\n2,5,1\n"), "Line 2", "3 cells");
    refusal(() -> read("study yi sei year\nA 1 2 1999\nB 1 2001\n"), "Line 3", "NA");
    assertMentions(
        read("study,yi,sei,note\nA,1,2,\nB,1,5,2,\n").warnings(), "line 3 ('B')", "cells");
    assertMentions(
        read("study,yi,sei,year\nA,1,2,1999\nB,1,2001\n").warnings(), "line 3 ('B')", "cells");
  }

  @Test
  void namesWhatIsNoTable(@TempDir Path folder) {
    refusal(() -> read(""), "empty");
    refusal(() -> read("study,yi,sei\n"), "no studies");
    refusal(() -> read("%PDF-1.7"), "PDF");
    refusal(() -> read(READER, new byte[100]), "neither text nor xlsx");
    refusal(() -> READER.read(folder), "folder");
    refusal(() -> READER.read(folder.resolve("absent.csv")), "absent.csv", "no such file");
  }
}
