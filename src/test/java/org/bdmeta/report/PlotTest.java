package org.bdmeta.report;

import static org.bdmeta.Refusals.assertMentions;
import static org.bdmeta.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.geom.Rectangle2D;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.bdmeta.data.EffectSize;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Role;
import org.bdmeta.data.Studies;
import org.bdmeta.data.StudyTable;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.bdmeta.estimate.Progress;
import org.bdmeta.report.internal.Lettering;
import org.bdmeta.simulate.DataModel;
import org.bdmeta.simulate.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class PlotTest {
  private static final MetaAnalysis ANALYSIS = MetaAnalysis.withDefaults();
  private static final List<Method> ALL = Method.ALL;

  /** Fails on a mark outside the plot, or on text that touches other text. */
  private static final class Inspector implements Canvas {
    final Map<Rectangle2D, String> texts = new LinkedHashMap<>();
    final List<double[]> polygons = new ArrayList<>();
    private final Rectangle2D page;

    Inspector(Plot plot) {
      page = new Rectangle2D.Double(0, 0, plot.width(), plot.height());
      plot.drawOn(this);
    }

    @Override
    public void line(double[] x, double[] y, Stroke stroke) {
      IntStream.range(0, x.length).forEach(i -> assertTrue(page.contains(x[i], y[i])));
    }

    @Override
    public void polygon(double[] x, double[] y, String fill) {
      line(x, y, null);
      polygons.add(x);
    }

    @Override
    public void text(double x, double y, String text, Font font) {
      double size = font.size();
      double length = Lettering.ems(text) * size;
      Rectangle2D box =
          font.upward()
              ? new Rectangle2D.Double(x - 0.8 * size, y - length / 2, size, length)
              : new Rectangle2D.Double(x - font.anchor() * length, y - 0.8 * size, length, size);
      assertTrue(page.contains(box), () -> text + " is cut off");
      texts.forEach((other, words) -> assertFalse(other.intersects(box), text + " on " + words));
      texts.put(box, text);
    }

    String words() {
      return String.join("\n", texts.values());
    }

    double centreOf(String label) {
      return texts.entrySet().stream()
          .filter(text -> text.getValue().equals(label))
          .findFirst()
          .orElseThrow()
          .getKey()
          .getCenterX();
    }
  }

  private static StudyTable awkward(int m, double unit) {
    List<EffectSize> sizes = DataModel.setting(6).draw(m, 1).effectSizes();
    double[] errors = sizes.stream().mapToDouble(size -> unit * size.standardError()).toArray();
    errors[1] *= 1000;
    String[] labels = new String[m];
    labels[0] = "A long label ".repeat(9) + "W".repeat(60);
    labels[1] = "王芳".repeat(30);
    return StudyTable.empty()
        .with(Role.YI, sizes.stream().mapToDouble(size -> unit * size.effect()).toArray())
        .with(Role.SEI, errors)
        .with(Role.DF, sizes.stream().mapToDouble(EffectSize::degreesOfFreedom).toArray())
        .withLabels(labels);
  }

  @ParameterizedTest
  @CsvSource({
    "2, 1, MD",
    "9, 1, MD",
    "100, 1, MD",
    "9, 1e-8, MD",
    "9, 1e8, MD",
    "9, 1, OR",
    "2, 1, OR",
    "9, 0.1, ZCOR"
  })
  void nothingOverlapsOrIsCutOff(int m, double unit, Measure measure) {
    Studies studies = awkward(m, unit).withMeasure(measure).toStudies();
    assertMentions(new Inspector(Plot.forest(ANALYSIS, studies, ALL)).words(), "GS: ", "王芳");
    assertMentions(
        new Inspector(Plot.profile(ANALYSIS, studies, Studies.INTERCEPT)).words(), "NB: ");
    assertMentions(
        new Inspector(Plot.jointRegion(ANALYSIS, studies, Studies.INTERCEPT)).words(), "tau²");
  }

  @Test
  void coverageHasAPanelForEachSetting() {
    Simulation simulation =
        Simulation.withDefaults().withRuns(5).withSizes(List.of(2, 9, 100)).withMethods(ALL);
    Plot plot = Plot.coverage(Table.ofSimulation(simulation.run(Progress.IGNORED)), 0.95);
    assertMentions(new Inspector(plot).words(), "Setting 1", "Setting 6", "BDH");
  }

  @Test
  void aDiamondSpansItsIntervalOnTheAxis() {
    Studies studies = Studies.of(new double[] {1, 2, 3, 2}, new double[] {1, 1, 1, 1});
    Inspector plot = new Inspector(Plot.forest(ANALYSIS, studies, List.of(Method.FE)));
    double zero = plot.centreOf("0");
    double one = plot.centreOf("1") - zero;
    double[] diamond = plot.polygons.get(plot.polygons.size() - 1);
    assertEquals(2 - 1.959964 / 2, (diamond[0] - zero) / one, 1e-6);
    assertEquals(2 + 1.959964 / 2, (diamond[2] - zero) / one, 1e-6);
    assertMentions(plot.words(), "2.00 [1.02, 2.98]", "25.0");
  }

  @Test
  void oneVeryWideIntervalDoesNotSquashTheOthers() {
    Studies studies = Studies.of(new double[] {1, 2, 3, 900}, new double[] {1, 1, 1, 1e4});
    Inspector plot = new Inspector(Plot.forest(ANALYSIS, studies, List.of(Method.FE)));
    assertTrue(plot.centreOf("4") - plot.centreOf("0") > 150);
  }

  @Test
  void groupsAndModeratorsAreShownAndWhatIsLeftOutIsSaid() {
    StudyTable table = awkward(9, 1).withModerator("dose", 1, 2, 3, 4, 5, 6, Double.NaN, 8, 9);
    List<String> keys = Arrays.asList("a", "a", "a", "a", "a", "a", "a", "lone", null);
    assertMentions(
        new Inspector(Plot.forest(ANALYSIS, table.groupBy(keys), Method.PAPER)).words(),
        "means of the moderators",
        "NB could not be fitted",
        "missing value: Study 7",
        "Too few studies",
        "missing group: Study 9");
  }

  @Test
  void labelsStayTextInSvg() throws Exception {
    String[] labels = {"=1+1", "<b>&</text><script>", "\"a\", 'b' 王芳", "bell\u0007\ud800]]>"};
    Studies studies = awkward(4, 1).withLabels(labels).toStudies();
    String svg = Plot.forest(ANALYSIS, studies, Method.PAPER).toSvg();
    Document parsed =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)));
    assertMentions(
        parsed.getDocumentElement().getTextContent(), labels[0], labels[1], labels[2], "bell  ]]>");
    assertEquals(0, parsed.getElementsByTagName("script").getLength());
  }

  @Test
  void aForestTooTallToReadIsRefused() {
    Studies studies = DataModel.setting(1).draw(5001, 1).toStudies();
    assertRefused(() -> Plot.forest(ANALYSIS, studies, Method.PAPER), "5000 rows");
  }
}
