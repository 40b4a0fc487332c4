package org.bdmeta.simulate;

import static org.bdmeta.Reference.number;
import static org.bdmeta.Refusals.assertMentions;
import static org.bdmeta.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.bdmeta.Reference;
import org.bdmeta.estimate.Coefficient;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.bdmeta.estimate.Progress;
import org.junit.jupiter.api.Test;

class SimulationTest {
  private static final int PAPER_RUNS = 1000;
  private static final Simulation SMALL =
      Simulation.withDefaults()
          .withModels(List.of(DataModel.setting(1), DataModel.setting(6)))
          .withSizes(List.of(5, 12))
          .withRuns(100);

  /** The manual's figure is for -Dbdmeta.runs=20000. */
  @Test
  void meetsThePapersTablesWithinThreeOfItsStandardErrors() {
    int runs = Integer.getInteger("bdmeta.runs", 5000);
    List<Performance> results = Simulation.withDefaults().withRuns(runs).run(Progress.IGNORED);
    assertEquals(0, results.stream().mapToLong(Performance::failed).sum());
    List<NamedCsvRecord> cells = Reference.rows("paper-tables.csv");
    assertEquals(162, cells.size());
    for (NamedCsvRecord cell : cells) {
      Average ours = counterpart(cell, results);
      double papersError = ours.standardError() * Math.sqrt((double) runs / PAPER_RUNS);
      assertEquals(number(cell, "value"), ours.mean(), 3 * papersError, cell.getFields()::toString);
    }
  }

  @Test
  void seedAloneDecidesTheOutput() {
    Simulation all = SMALL.withMethods(Method.ALL);
    List<Performance> alone = all.withThreads(1).run(Progress.IGNORED);
    assertEquals(alone, all.withThreads(5).run(Progress.IGNORED));
    assertNotEquals(alone, all.withSeed(2).run(Progress.IGNORED));
  }

  @Test
  void cellDoesNotDependOnWhatElseIsSimulated() {
    List<Performance> all = SMALL.run(Progress.IGNORED);
    Simulation lastCell =
        SMALL
            .withModels(List.of(DataModel.setting(6)))
            .withSizes(List.of(12))
            .withMethods(List.of(Method.BD));
    assertEquals(List.of(all.get(all.size() - 1)), lastCell.run(Progress.IGNORED));
  }

  @Test
  void firstRunIsTheDataSetThatTheModelDraws() {
    Coefficient pooled =
        MetaAnalysis.withDefaults()
            .fit(DataModel.setting(1).draw(5, 9).toStudies(), Method.DL)
            .pooled();
    Performance first = SMALL.withRuns(1).withSeed(9).run(Progress.IGNORED).get(0);
    assertEquals(pooled.estimate() + 2, first.bias().mean());
    assertEquals(Math.pow(pooled.estimate() + 2, 2), first.mse().mean(), 1e-15);
    assertEquals(pooled.interval().width(), first.width().mean());
    assertEquals(Double.NaN, first.bias().standardError());
  }

  /** With large studies and no heterogeneity FE is exact, at any level. */
  @Test
  void coverageAndItsErrorAreThoseOfABinomial() {
    Performance fixed =
        SMALL
            .withModels(List.of(DataModel.setting(1).with(Parameter.LAMBDA, 1e5)))
            .withMethods(List.of(Method.FE))
            .withAnalysis(MetaAnalysis.withDefaults().withLevel(0.8))
            .withRuns(10_000)
            .run(Progress.IGNORED)
            .get(0);
    assertEquals(0.8, fixed.coverage().mean(), 3 * 0.004);
    assertEquals(0.004, fixed.coverage().standardError(), 1e-4);
    assertEquals(Math.sqrt(fixed.mse().mean()) / 100, fixed.bias().standardError(), 1e-6);
  }

  @Test
  void failedFitsAreCountedWithTheirReason() {
    List<Performance> results =
        SMALL
            .withSizes(List.of(3))
            .withMethods(List.of(Method.BDH, Method.DL))
            .run(Progress.IGNORED);
    assertEquals(100, results.get(0).failed());
    assertEquals(100, results.get(0).runs());
    assertMentions(results.get(0).failure(), "BDH has 5 parameters");
    assertEquals(Double.NaN, results.get(0).bias().mean());
    assertEquals(0, results.get(1).failed());
  }

  @Test
  void progressRisesToTheTotal() {
    List<Long> left = new ArrayList<>();
    SMALL.run((done, total) -> left.add(total - done));
    assertTrue(left.get(0) > 300 && left.get(0) < 400);
    assertEquals(0, left.get(left.size() - 1));
    assertEquals(left.stream().distinct().sorted((a, b) -> Long.compare(b, a)).toList(), left);
  }

  @Test
  void interruptionEndsIt() {
    Simulation endless = SMALL.withRuns(Integer.MAX_VALUE);
    assertThrows(
        CancellationException.class,
        () -> endless.run((done, total) -> Thread.currentThread().interrupt()));
    assertTrue(Thread.interrupted());
  }

  @Test
  void impossibleDesignsAreNamed() {
    assertRefused(() -> SMALL.withRuns(0), "runs is 0");
    assertRefused(() -> SMALL.withSizes(List.of(1)), "m is 1");
    assertRefused(() -> SMALL.withMethods(List.of()), "methods is empty");
  }

  private static Average counterpart(NamedCsvRecord cell, List<Performance> results) {
    Performance found =
        results.stream()
            .filter(row -> row.setting() == number(cell, "setting") && row.m() == number(cell, "m"))
            .filter(row -> row.method().name().equals(cell.getField("method")))
            .findFirst()
            .orElseThrow();
    return switch (cell.getField("measure")) {
      case "bias" -> found.bias();
      case "mse" -> found.mse();
      default -> found.tau2();
    };
  }
}
