package org.bdmeta.estimate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

/** Every method's result follows a change of origin, unit, sign or order. */
class InvarianceTest {
  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
  void followsAShift(@ForAll long seed, @ForAll boolean moderated) {
    Sample sample = Sample.random(seed, 3, moderated);
    assertFollows(sample, sample.mapped(y -> y + 1000, 1), 1000, 1);
  }

  @Property(tries = 200, seed = "2", shrinking = ShrinkingMode.OFF)
  void followsTheUnit(
      @ForAll long seed,
      @ForAll boolean moderated,
      @ForAll @IntRange(min = -8, max = 8) int power) {
    Sample sample = Sample.random(seed, 3, moderated);
    double unit = Math.pow(10, power);
    assertFollows(sample, sample.mapped(y -> y * unit, unit), 0, unit);
  }

  @Property(tries = 150, seed = "3", shrinking = ShrinkingMode.OFF)
  void followsTheSign(@ForAll long seed, @ForAll boolean moderated) {
    Sample sample = Sample.random(seed, 3, moderated);
    assertFollows(sample, sample.mapped(y -> -y, 1), 0, -1);
  }

  @Property(tries = 150, seed = "4", shrinking = ShrinkingMode.OFF)
  void ignoresTheOrder(@ForAll long seed, @ForAll boolean moderated) {
    Sample sample = Sample.random(seed, 3, moderated);
    assertFollows(sample, sample.reversed(), 0, 1);
  }

  private static void assertFollows(Sample original, Sample changed, double shift, double factor) {
    for (Method method : original.methods()) {
      Fit before = original.fit(method);
      Fit after = changed.fit(method);
      double share = method == Method.BDH ? 1e-4 : 1e-6;
      double tau2Scale = before.tau2() + Math.pow(before.coefficients().get(0).standardError(), 2);
      assertEquals(
          before.tau2(), after.tau2() / (factor * factor), share * tau2Scale, method + " tau2");
      for (int term = 0; term < before.coefficients().size(); term++) {
        Coefficient expected = before.coefficients().get(term);
        Coefficient found = after.coefficients().get(term);
        double origin = term == 0 ? shift : 0;
        double lower = (found.interval().lower() - origin) / factor;
        double upper = (found.interval().upper() - origin) / factor;
        double tolerance = share * expected.interval().width();
        String name = method + " " + expected.term();
        assertEquals(expected.estimate(), (found.estimate() - origin) / factor, tolerance, name);
        assertEquals(expected.interval().lower(), Math.min(lower, upper), tolerance, name);
        assertEquals(expected.interval().upper(), Math.max(lower, upper), tolerance, name);
        double pValue = after.test(found.term(), origin, Alternative.TWO_SIDED).pValue();
        assertEquals(expected.pValue(), pValue, 10 * share, name);
      }
    }
  }
}
