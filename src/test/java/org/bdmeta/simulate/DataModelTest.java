package org.bdmeta.simulate;

import static org.bdmeta.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.bdmeta.data.Role;
import org.bdmeta.data.StudyTable;
import org.junit.jupiter.api.Test;

class DataModelTest {
  private static final int STUDIES = 40_000;
  private static final DataModel EVEN_SIZES = DataModel.setting(1).with(Parameter.GAMMA_RATE, 1e6);

  /** In huge studies the summaries show the random effects themselves. */
  @Test
  void randomEffectsHaveThePapersCovariances() {
    DataModel model = DataModel.setting(6).with(Parameter.LAMBDA, 1e6).with(Parameter.VAR_V, 4);
    StudyTable table = model.draw(STUDIES, 1);
    double[] exposed = table.column(Role.M1I);
    double[] control = table.column(Role.M2I);
    double[] v = Arrays.stream(table.column(Role.SD1I)).map(sd -> 2 * Math.log(sd / 10)).toArray();
    Covariance covariance = new Covariance();
    assertEquals(158, StatUtils.mean(exposed), 0.03);
    assertEquals(160, StatUtils.mean(control), 0.03);
    assertEquals(0, StatUtils.mean(v), 0.03);
    assertEquals(3, StatUtils.variance(exposed), 0.07);
    assertEquals(2, StatUtils.variance(control), 0.05);
    assertEquals(4, StatUtils.variance(v), 0.09);
    assertEquals(0.7 * Math.sqrt(6), covariance.covariance(exposed, control), 0.05);
    assertEquals(0.7 * Math.sqrt(12), covariance.covariance(exposed, v), 0.07);
    assertEquals(0.7 * Math.sqrt(8), covariance.covariance(control, v), 0.06);
    assertEquals(1.571, model.tau2(), 5e-4);
  }

  @Test
  void eachArmHasItsOwnShareAndVariance() {
    StudyTable table =
        EVEN_SIZES.with(Parameter.P_EXPOSED, 0.2).with(Parameter.VAR_E1, 4).draw(STUDIES, 1);
    assertEquals(20, StatUtils.mean(table.column(Role.N1I)), 0.07);
    assertEquals(80, StatUtils.mean(table.column(Role.N2I)), 0.14);
    assertEquals(4, StatUtils.sumSq(table.column(Role.SD1I)) / STUDIES, 0.03);
    assertEquals(100, StatUtils.sumSq(table.column(Role.SD2I)) / STUDIES, 0.3);
  }

  /** The mean of exp(γ/2) is (1 − 1/(2·rate))^−shape. */
  @Test
  void sizesAreOverdispersedByTheGamma() {
    StudyTable table =
        EVEN_SIZES.with(Parameter.GAMMA_SHAPE, 3).with(Parameter.GAMMA_RATE, 5).draw(STUDIES, 1);
    assertEquals(50 / Math.pow(0.9, 3), StatUtils.mean(table.column(Role.N1I)), 0.25);
  }

  @Test
  void studiesWithFewerThanTwoInAnArmAreRedrawn() {
    StudyTable table = EVEN_SIZES.with(Parameter.LAMBDA, 2).draw(1000, 1);
    assertEquals(2, StatUtils.min(table.column(Role.N1I)));
    assertEquals(2, StatUtils.min(table.column(Role.N2I)));
  }

  /** Here γ/2 is 12 ± 0.38, so an arm has about 8e10 participants. */
  @Test
  void armsBeyondTheRangeOfAnIntKeepTheirSize() {
    DataModel model =
        DataModel.setting(1)
            .with(Parameter.LAMBDA, 1e6)
            .with(Parameter.GAMMA_SHAPE, 1000)
            .with(Parameter.GAMMA_RATE, 1000.0 / 24);
    StudyTable table = model.draw(STUDIES, 1);
    double[] first = table.column(Role.N1I);
    double[] second = table.column(Role.N2I);
    assertEquals(12, Math.log(StatUtils.geometricMean(first) / 5e5), 0.01);
    double[] standardisedGaps =
        IntStream.range(0, STUDIES)
            .mapToDouble(i -> (first[i] - second[i]) / Math.sqrt(first[i] + second[i]))
            .toArray();
    assertEquals(1, StatUtils.variance(standardisedGaps), 0.03);
  }

  @Test
  void impossibleModelsAreNamed() {
    assertRefused(() -> DataModel.setting(7), "setting is 7");
    assertRefused(() -> EVEN_SIZES.with(Parameter.VAR_V, Double.NaN), "var_v is NaN");
    assertRefused(() -> EVEN_SIZES.with(Parameter.RHO_V, 0.9).draw(5, 1), "rho_m", "rho_v");
    assertRefused(() -> EVEN_SIZES.with(Parameter.GAMMA_RATE, 1e-3).draw(5, 1), "gamma_rate");
    assertRefused(
        () -> EVEN_SIZES.with(Parameter.LAMBDA, 1).with(Parameter.P_EXPOSED, 1e-3).draw(5, 1),
        "Raise lambda");
    assertRefused(() -> Parameter.parse("tau"), "Unknown argument 'tau'", "var_v");
    assertEquals(Parameter.VAR_V, Parameter.parse("Var.V"));
  }
}
