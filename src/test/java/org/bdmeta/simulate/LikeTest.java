package org.bdmeta.simulate;

import static org.bdmeta.Refusals.assertMentions;
import static org.bdmeta.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.bdmeta.data.Role;
import org.bdmeta.data.Studies;
import org.bdmeta.data.StudyTable;
import org.bdmeta.estimate.Method;
import org.bdmeta.estimate.Progress;
import org.junit.jupiter.api.Test;

class LikeTest {
  private static final double[] EFFECTS = {-3, 1, 4};
  private static final double[] ERRORS = {1, 2, 0.5};
  private static final LikeModel MODEL =
      LikeModel.of(Studies.of(EFFECTS, ERRORS, new double[] {10, 25, 60}));
  private static final Simulation SHORT = Simulation.withDefaults().withRuns(200);
  private static final Simulation FIXED = SHORT.withMethods(List.of(Method.FE)).withRuns(40_000);

  @Test
  void knownVariancesGiveTheFixedEffectItsExactProperties() {
    LikeModel model = LikeModel.of(Studies.of(EFFECTS, ERRORS)).withTau2(0);
    Performance result = first(FIXED, model);
    double variance = 1 / (1 + 0.25 + 4);
    assertWithinError(0, result.bias());
    assertWithinError(variance, result.mse());
    assertWithinError(0.95, result.coverage());
    assertEquals(2 * 1.959964 * Math.sqrt(variance), result.width().mean(), 1e-6);
  }

  /** Half the pairs mix z = −1 and 1 at weights 4 to 1, for a mean z of −0.6; the others cancel. */
  @Test
  void correlationBiasesInverseVarianceWeightsByTheExactAmount() {
    LikeModel model =
        LikeModel.of(Studies.of(new double[] {0, 0}, new double[] {1, 2}))
            .withTau2(9)
            .withCorrelations(List.of(0.5));
    assertWithinError(3 * 0.5 * -0.6 / 2, first(FIXED, model).bias());
  }

  @Test
  void givenEtaDecidesWhichVariancesAreAlike() {
    Studies studies =
        StudyTable.empty()
            .with(Role.YI, EFFECTS)
            .with(Role.SEI, ERRORS)
            .with(Role.DF, 10, 25, 60)
            .with(Role.ETA, 1, 4, 0.25)
            .toStudies();
    LikeResult result = SHORT.run(LikeModel.of(studies), Progress.IGNORED);
    assertMentions(result.notes().toString(), "rho has no effect");
    assertEquals(result.cells().get(4).performance(), result.cells().get(9).performance());
  }

  @Test
  void seedAloneDecidesEachCell() {
    LikeResult alone = SHORT.withThreads(1).run(MODEL, Progress.IGNORED);
    assertEquals(alone, SHORT.withThreads(5).run(MODEL, Progress.IGNORED));
    assertNotEquals(alone, SHORT.withSeed(2).run(MODEL, Progress.IGNORED));
    assertEquals(
        alone.cells().get(9).performance(),
        first(SHORT.withMethods(List.of(Method.BD)), MODEL.withCorrelations(List.of(0.5))));
  }

  @Test
  void progressCountsAllRunsAndAnInterruptEndsThem() {
    List<Long> left = new ArrayList<>();
    SHORT.run(MODEL, (done, total) -> left.add(total - done));
    assertEquals(left.stream().sorted((a, b) -> Long.compare(b, a)).distinct().toList(), left);
    assertEquals(0, left.get(left.size() - 1));
    assertThrows(
        CancellationException.class,
        () -> SHORT.run(MODEL, (done, total) -> Thread.currentThread().interrupt()));
    assertTrue(Thread.interrupted());
  }

  @Test
  void refusesWhatItCannotSimulate() {
    StudyTable table = StudyTable.empty().with(Role.YI, EFFECTS).with(Role.SEI, ERRORS);
    assertRefused(
        () -> LikeModel.of(table.withModerator("dose", 1, 2, 4).toStudies()), "moderators");
    assertRefused(() -> first(SHORT.withMethods(List.of(Method.MH)), MODEL), "MH cannot");
    assertRefused(() -> MODEL.withTau2(Double.NaN), "tau2 is NaN");
    assertRefused(() -> MODEL.withCorrelations(List.of(-1.1)), "rho is -1.1");
    assertRefused(() -> MODEL.withCorrelations(List.of()), "rho is empty");
  }

  private static Performance first(Simulation simulation, LikeModel model) {
    return simulation.run(model, Progress.IGNORED).cells().get(0).performance();
  }

  private static void assertWithinError(double expected, Average actual) {
    assertEquals(expected, actual.mean(), 4 * actual.standardError());
  }
}
