package org.bdmeta.estimate.internal.profile;

/**
 * The maximum of the normal likelihood with the contrast held at θ: what the tests need of it.
 *
 * @param root r = sign(θ̂ − θ)·√D, where D is twice the loss of log-likelihood
 * @param end a value of 1 + t beyond every mode at θ
 * @param isFlat whether the curvature in t is so slight that it may vanish nearby: a pole of GS
 * @param bartlettC {@link NomaBartlett#correction}
 * @param skovgaardTerms {@link GuoloSkovgaard#logTermsAt}
 */
record ProfilePoint(
    double theta,
    double root,
    double t,
    double end,
    boolean isFlat,
    double bartlettC,
    double skovgaardTerms) {
  double scale() {
    return 1 + t;
  }
}
