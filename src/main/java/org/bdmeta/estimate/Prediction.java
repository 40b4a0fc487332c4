package org.bdmeta.estimate;

/**
 * The mean effect at given values of the moderators.
 *
 * @param confidenceInterval for the mean, by the fit's own method
 * @param predictionInterval for the true effect in a new study: estimate ± t(m − p − 1)·√(τ² +
 *     se²). It is undefined for FE, and with fewer than p + 2 studies.
 */
public record Prediction(
    double estimate,
    double standardError,
    Interval confidenceInterval,
    Interval predictionInterval) {}
