package org.bdmeta.io;

import static org.bdmeta.io.Fixtures.READER;
import static org.bdmeta.io.Fixtures.STROKE;
import static org.bdmeta.io.Fixtures.assertMentions;
import static org.bdmeta.io.Fixtures.read;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import net.jqwik.api.constraints.Size;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Role;

class FuzzTest {
  private static final List<String> SAMPLES =
      List.of(
          STROKE,
          "sep=;\nstudy;ri;ni;yi;vi;site\nA;0,5;28;0,5493;0,04;x\nB;0;1.003;0;0,001;y\n",
          "Study,Response,Outcome,Degrees,site\n"
              + "1,effect size,1,5,x\n"
              + "1,variance,2,5,x\n"
              + "2,effect size,3,6,y\n"
              + "2,variance,4,6,y\n",
          RevManTest.VERSION_5 + RevManTest.SECOND_OUTCOME,
          RevManTest.WEB);
  private static final List<String> INSERTS =
      List.of(
          "", ",", ";", "\t", " ", "\"", "\n", "\r", ".", "-", "0", "9", "e", "NA", "\0", "−", "王",
          "\uFEFF", "yi", "1,234", "<", ">");
  private static final List<StudyReader> READERS =
      List.of(
          READER,
          READER.withOtherColumns(),
          READER.withGroups("site"),
          READER.withGroups("Subgroup Number"),
          READER.withModerators(List.of("study")),
          READER.withMeasure(Measure.SMD).withDecimalMark(','),
          READER.withColumn(Role.YI, "GIV Mean"),
          READER.withSeparator(' '));
  private static final byte[] WORKBOOK =
      Workbooks.of(workbook -> Workbooks.sheet(workbook, "Data", STROKE));

  @Property(tries = 4000, seed = "1")
  void damagedTextIsReadOrRefused(@ForAll Random random) {
    String text = damage(pick(SAMPLES, random), random);
    assertReadOrRefused(pick(READERS, random), text.getBytes(StandardCharsets.UTF_8));
  }

  @Property(tries = 300, seed = "2")
  void damagedSheetsAreReadOrRefused(@ForAll Random random) {
    assertReadOrRefused(READER, Workbooks.edited(WORKBOOK, xml -> damage(xml, random)));
  }

  @Property(tries = 500, seed = "3")
  void anyBytesAreReadOrRefused(@ForAll byte[] bytes) {
    assertReadOrRefused(READER, bytes);
  }

  @Property(tries = 500, seed = "4")
  void aNumberInAnyLocaleIsReadRightOrCalledAmbiguous(
      @ForAll @Size(min = 1, max = 4)
          List<@DoubleRange(min = -2e6, max = 2e6) @Scale(3) Double> values,
      @ForAll Random random) {
    var format =
        java.text.NumberFormat.getInstance(
            Locale.forLanguageTag(pick(List.of("en", "de", "fr", "de-CH", "sv"), random)));
    String rows =
        values.stream().map(value -> format.format(value) + ";1\n").collect(Collectors.joining());
    try {
      assertArrayEquals(
          values.stream().mapToDouble(value -> value).toArray(),
          read("yi;sei\n" + rows).table().column(Role.YI),
          1e-9);
    } catch (InvalidInputException e) {
      assertMentions(List.of(e.getMessage()), "ambiguous");
    }
  }

  private static void assertReadOrRefused(StudyReader reader, byte[] bytes) {
    try {
      StudyFile file = read(reader, bytes);
      assertTrue(file.table().size() > 0);
      file.groups().ifPresent(groups -> assertEquals(file.table().size(), groups.size()));
    } catch (InvalidInputException e) {
      assertTrue(e.getMessage().endsWith("."), e.getMessage());
    }
  }

  private static String damage(String text, Random random) {
    StringBuilder damaged = new StringBuilder(text);
    for (int edits = random.nextInt(5); edits > 0; edits--) {
      int at = random.nextInt(damaged.length());
      damaged.replace(at, at + random.nextInt(4), pick(INSERTS, random));
    }
    return damaged.toString();
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
