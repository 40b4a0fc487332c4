package org.bdmeta.estimate.internal.wald;

import java.util.List;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.internal.model.FitNotes;
import org.bdmeta.estimate.internal.model.KnownVarianceSolution;
import org.bdmeta.estimate.internal.model.Level;
import org.bdmeta.estimate.internal.model.LinearModel;
import org.bdmeta.internal.numeric.Distributions;
import org.bdmeta.internal.numeric.Range;

/** FE: τ² is taken to be 0, and the interval is Wald's with z. */
public final class FixedEffect extends KnownVarianceSolution {
  public FixedEffect(Studies studies, LinearModel model) {
    super(studies, model, model.onGrid(0));
  }

  @Override
  public double degreesOfFreedom() {
    return Distributions.NORMAL;
  }

  @Override
  public Range tau2Interval(Level level) {
    return Range.UNDEFINED;
  }

  @Override
  public void addNotes(List<String> notes) {
    notes.add(FitNotes.TAU2_ASSUMED_ZERO);
  }
}
