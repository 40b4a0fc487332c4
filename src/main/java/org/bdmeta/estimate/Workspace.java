package org.bdmeta.estimate;

import org.bdmeta.data.Studies;
import org.bdmeta.estimate.internal.model.SharedFits;
import org.bdmeta.estimate.internal.profile.NormalLikelihood;

/** One set of studies, with the work that methods share on it. For one thread. */
final class Workspace {
  final Studies studies;
  final Settings settings;
  final SharedFits shared;
  private NormalLikelihood normal;
  private boolean isChecked;

  Workspace(Studies studies, Settings settings) {
    this.studies = studies;
    this.settings = settings;
    shared = new SharedFits(studies);
  }

  /** This workspace if the studies are the very same, and otherwise one for them. */
  @SuppressWarnings("ReferenceEquality")
  Workspace on(Studies others) {
    return others == studies ? this : new Workspace(others, settings);
  }

  /** As {@link Studies#checkEstimable}, once. */
  void checkEstimable() {
    if (!isChecked) {
      studies.checkEstimable();
      isChecked = true;
    }
  }

  boolean isKnownEstimable() {
    return isChecked;
  }

  boolean isOneStudy() {
    return studies.size() == 1 && !studies.hasModerators();
  }

  NormalLikelihood normal() {
    if (normal == null) {
      normal = new NormalLikelihood(shared);
    }
    return normal;
  }
}
