package org.bdmeta.estimate.internal.robust;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.bdmeta.estimate.Coefficient;
import org.bdmeta.estimate.Fit;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A quick sample of what {@link SearchCheck#main} runs at length. */
class RobustSearchTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 11})
  void mixtureAgreesWithTheSlowSearch(int seed) {
    assertEquals(List.of(), SearchCheck.faults(HardInput.random(seed), true));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 5})
  void studentAgreesWithTheSlowSearch(int seed) {
    assertEquals(List.of(), SearchCheck.faults(HardInput.random(seed), false));
  }

  /** Each has a maximum so slight that it lies between the grid's shapes, or beside the normal. */
  @ParameterizedTest
  @CsvSource({"358, false", "2195, true", "4943, true", "6846, true", "8778, true"})
  void findsSlightMaxima(int seed, boolean isMixture) {
    assertEquals(List.of(), SearchCheck.faults(HardInput.random(seed, 0), isMixture));
  }

  @ParameterizedTest
  @EnumSource(names = {"TDIST", "MIXTURE"})
  void dependsOnNeitherUnitNorOrigin(Method method) {
    for (int seed = 0; seed < 24; seed++) {
      HardInput input = HardInput.random(seed);
      double factor = new double[] {1e-7, -1, 3e8}[seed % 3];
      double shift = 1234 * factor;
      Fit fit = MetaAnalysis.withDefaults().fit(input.studies(), method);
      Fit other = MetaAnalysis.withDefaults().fit(input.restated(factor, shift).studies(), method);
      assertEquals(
          fit.logLikelihood().orElseThrow() - input.y().length * Math.log(Math.abs(factor)),
          other.logLikelihood().orElseThrow(),
          1e-7);
      assertEquals(notesBesideTheTestOfZero(fit), notesBesideTheTestOfZero(other));
      for (int term = 0; term < input.terms(); term++) {
        Coefficient before = fit.coefficients().get(term);
        Coefficient after = other.coefficients().get(term);
        double origin = term == 0 ? shift : 0;
        double lower = factor > 0 ? after.interval().lower() : after.interval().upper();
        double tolerance = 1e-6 * before.interval().width();
        assertEquals(before.estimate(), (after.estimate() - origin) / factor, tolerance);
        assertEquals(before.interval().lower(), (lower - origin) / factor, tolerance);
        assertEquals(
            before.interval().width(), after.interval().width() / Math.abs(factor), tolerance);
        assertEquals(before.standardError(), after.standardError() / Math.abs(factor), tolerance);
      }
    }
  }

  /** Where 0 lies is the one thing that a new origin must change. */
  private static long notesBesideTheTestOfZero(Fit fit) {
    return fit.notes().stream().filter(note -> !note.contains("0 lies in a gap")).count();
  }
}
