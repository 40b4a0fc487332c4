package org.bdmeta.r;

import org.bdmeta.estimate.Fit;
import org.bdmeta.estimate.OutlierTest;
import org.bdmeta.estimate.Progress;
import org.bdmeta.r.wire.Message;
import org.bdmeta.r.wire.Operations;
import org.bdmeta.report.OutlierTables;

/** The outlier test and the outlier probabilities of a robust fit. */
final class Outliers {
  private Outliers() {}

  static void addTo(Operations operations) {
    operations
        .addWithProgress("test_outliers", Outliers::test)
        .add("outlier_probs", Outliers::probabilities);
  }

  private static Message test(Message request, Progress progress) {
    Fit fit = Inputs.fit(request);
    OutlierTest test = fit.testOutliers(request.integer("R"), progress);
    return Tables.toMessage(OutlierTables.ofTest(fit, test))
        .put("sims", test.simulated().stream().mapToDouble(Double::doubleValue).toArray());
  }

  private static Message probabilities(Message request) {
    return Tables.toMessage(OutlierTables.ofProbabilities(Inputs.fit(request)));
  }
}
