package org.bdmeta.estimate;

import java.util.List;
import org.bdmeta.data.Studies;

/** FE: τ² is taken to be 0, and the interval is Wald's with z. */
final class FixedEffect extends KnownVarianceSolution {
  FixedEffect(Studies studies, LinearModel model) {
    super(studies, model, model.onGrid(0));
  }

  @Override
  double degreesOfFreedom() {
    return Distributions.NORMAL;
  }

  @Override
  Interval tau2Interval(Level level) {
    return Interval.UNDEFINED;
  }

  @Override
  void addNotes(List<String> notes) {
    notes.add(Notes.TAU2_ASSUMED_ZERO);
  }
}
