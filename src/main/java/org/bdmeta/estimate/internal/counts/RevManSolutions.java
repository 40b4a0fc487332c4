package org.bdmeta.estimate.internal.counts;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.internal.model.FitNotes;
import org.bdmeta.estimate.internal.model.KnownVarianceSolution;
import org.bdmeta.estimate.internal.model.SharedFits;
import org.bdmeta.estimate.internal.model.Solution;
import org.bdmeta.estimate.internal.wald.Tau2Estimator;
import org.bdmeta.estimate.internal.wald.WaldRule;
import org.bdmeta.estimate.internal.wald.WaldSolution;
import org.bdmeta.internal.numeric.Distributions;

/** REVMAN: the model that a review published, always with a z interval. */
public final class RevManSolutions {
  private RevManSolutions() {}

  /** The studies must have RevMan's own effects, and its model. */
  public static Solution of(SharedFits shared) {
    return switch (shared.studies.revManModel().orElseThrow()) {
      case FE -> new WaldSolution(shared, Tau2Estimator.ZERO, WaldRule.Z);
      case DL -> new WaldSolution(shared, Tau2Estimator.DL, WaldRule.Z);
      case REML -> new WaldSolution(shared, Tau2Estimator.REML, WaldRule.Z);
      case MH -> MantelHaenszelSolution.asInRevMan(shared);
      case DL_MH -> new AboutMantelHaenszel(shared, MantelHaenszelSolution.asInRevMan(shared).q());
    };
  }

  /** A sentence that names the model. */
  public static String describe(Studies studies) {
    boolean isPeto = studies.measure().equals(Optional.of(Measure.PETO));
    String model =
        switch (studies.revManModel().orElseThrow()) {
          case FE ->
              isPeto ? "fixed effect, Peto's method (FE)" : "fixed effect, inverse variance (FE)";
          case MH -> "fixed effect, Mantel-Haenszel (MH)";
          case DL -> "random effects, DerSimonian-Laird (DL)";
          case DL_MH ->
              "random effects, DerSimonian-Laird about the Mantel-Haenszel estimate (DL-MH)";
          case REML -> "random effects, restricted maximum likelihood (REML)";
        };
    return "RevMan's model is " + model + ".";
  }

  /** DL, with Q taken about the Mantel-Haenszel estimate. */
  private static final class AboutMantelHaenszel extends KnownVarianceSolution {
    private final double q;

    AboutMantelHaenszel(SharedFits shared, double q) {
      super(shared.studies, shared.model(), Tau2Estimator.derSimonianLaird(shared.model(), q));
      this.q = q;
    }

    @Override
    public OptionalDouble ownCochranQ() {
      return OptionalDouble.of(q);
    }

    @Override
    public double degreesOfFreedom() {
      return Distributions.NORMAL;
    }

    @Override
    public void addNotes(List<String> notes) {
      if (fit.t() == 0) {
        notes.add(FitNotes.TAU2_IS_ZERO);
      }
    }
  }
}
